/* Text as people save and type it. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include "base/buffer.h"

/* Appends a text file's contents as UTF-8 with LF line ends. Takes a byte-order mark, UTF-16,
 * Latin-1, CR LF, CR and Ctrl-Z; a no-break space becomes a space. False if it is not text. */
bool text_decode(const uint8_t *bytes, size_t size, Buffer *text);

/* The next character of UTF-8 text, stepping over it. A stray byte reads as Latin-1. */
uint32_t text_next_character(const char **text);
void text_append_character(Buffer *text, uint32_t character);

/* A copy that is safe to show in a terminal: valid UTF-8, with spaces for control characters. */
NEVER_NULL char *text_printable(const char *text);
/* The same, but keeping line feeds. */
NEVER_NULL char *text_printable_lines(const char *text);

/* Ignoring ASCII letter case. */
bool text_equal(const char *a, const char *b);
bool text_starts_with(const char *text, const char *start);
int text_compare(const char *a, const char *b); /* like strcmp */

/* Cuts the text at its first separator, and gives what came before. NULL once all is taken. */
char *text_take_field(char **rest, char separator);

/* The whole of `text` as a number of at most `limit`. Hex may be written 1F, 0x1F, $1F or #1F;
 * a decimal number turns into hex after 0x. */
bool text_to_hex(const char *text, uint64_t limit, uint64_t *value);
bool text_to_number(const char *text, uint64_t limit, uint64_t *value);

/* What a browser saves when the link led to a page about the file, and not to the file. */
bool text_is_web_page(const char *text);

#endif
