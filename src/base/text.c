#include "base/text.h"

#include <string.h>

enum { CTRL_Z = 0x1A, NO_BREAK_SPACE = 0xA0, BYTE_ORDER_MARK = 0xFEFF };

typedef enum { UTF8, UTF16_LITTLE, UTF16_BIG } Encoding;

static Encoding guess_encoding(const uint8_t *bytes, size_t size)
{
    if (size < 2)
        return UTF8;
    if ((bytes[0] == 0xFF && bytes[1] == 0xFE) || (size >= 4 && bytes[0] && !bytes[1] && !bytes[3]))
        return UTF16_LITTLE;
    if ((bytes[0] == 0xFE && bytes[1] == 0xFF) || (size >= 4 && !bytes[0] && bytes[1] && !bytes[2]))
        return UTF16_BIG;
    return UTF8;
}

static uint32_t next_utf8(const uint8_t **at, size_t left)
{
    static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    const uint8_t *bytes = (*at)++;
    unsigned more = (bytes[0] >= 0xC0) + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    if (!more || more >= left || bytes[0] >= 0xF8)
        return bytes[0];
    uint32_t character = bytes[0] & (0x3F >> more);
    for (unsigned i = 1; i <= more; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return bytes[0];
        character = character << 6 | (bytes[i] & 0x3F);
    }
    if (character < smallest[more] || character > 0x10FFFF || character >> 11 == 0xD800 >> 11)
        return bytes[0];
    *at += more;
    return character;
}

static uint32_t next_utf16(const uint8_t **at, size_t left, bool big)
{
    const uint8_t *bytes = *at;
    if (left < 2)
        return *(*at)++;
    uint32_t unit = bytes[!big] << 8 | bytes[big];
    *at += 2;
    if (unit >> 11 != 0xD800 >> 11)
        return unit;
    if (left < 4 || unit >= 0xDC00)
        return '?';
    *at += 2;
    return 0x10000 + ((unit & 0x3FF) << 10 | (bytes[2 + !big] & 3) << 8 | bytes[2 + big]);
}

bool text_decode(const uint8_t *bytes, size_t size, Buffer *text)
{
    Encoding encoding = guess_encoding(bytes, size);
    unsigned returns = 0;
    bool ended = false;
    buffer_extend(text, 0);
    for (const uint8_t *at = bytes; (size_t)(at - bytes) < size;) {
        size_t left = size - (size_t)(at - bytes);
        uint32_t character =
            encoding == UTF8 ? next_utf8(&at, left) : next_utf16(&at, left, encoding == UTF16_BIG);
        if (character == CTRL_Z)
            break;
        if (ended && character)
            return false;
        ended = !character; /* NULs may pad the last block, but only that */
        if (character == '\r') {
            returns++;
            continue;
        }
        for (; returns; returns--) /* any CRs before a LF belong to it */
            if (character != '\n')
                buffer_append_byte(text, '\n');
        if (character && character != BYTE_ORDER_MARK)
            text_append_character(text, character == NO_BREAK_SPACE ? ' ' : character);
    }
    if (returns)
        buffer_append_byte(text, '\n');
    return true;
}

uint32_t text_next_character(const char **text)
{
    const uint8_t *at = (const uint8_t *)*text;
    uint32_t character = next_utf8(&at, SIZE_MAX); /* the NUL ends any sequence */
    *text = (const char *)at;
    return character;
}

void text_append_character(Buffer *text, uint32_t character)
{
    static const uint8_t lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    unsigned more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    buffer_append_byte(text, lead[more] | character >> 6 * more);
    while (more--)
        buffer_append_byte(text, 0x80 | (character >> 6 * more & 0x3F));
}

/* Also what breaks a line, or turns the rest of it round so that a name reads as another. */
static bool is_control(uint32_t character)
{
    return character < 0x20 || (character >= 0x7F && character < 0xA0) ||
           (character >= 0x2028 && character <= 0x202E) ||
           (character >= 0x2066 && character <= 0x2069);
}

static char *printable(const char *text, bool keeps_lines)
{
    Buffer clean = {0};
    buffer_extend(&clean, 0);
    while (*text) {
        uint32_t character = text_next_character(&text);
        bool kept = !is_control(character) || (keeps_lines && character == '\n');
        text_append_character(&clean, kept ? character : ' ');
    }
    return (char *)clean.bytes;
}

char *text_printable(const char *text)
{
    return printable(text, false);
}

char *text_printable_lines(const char *text)
{
    return printable(text, true);
}

static char lower(char c)
{
    return c >= 'A' && c <= 'Z' ? (char)(c - 'A' + 'a') : c;
}

bool text_starts_with(const char *text, const char *start)
{
    while (*start && lower(*text) == lower(*start)) {
        text++;
        start++;
    }
    return !*start;
}

bool text_equal(const char *a, const char *b)
{
    return text_compare(a, b) == 0;
}

int text_compare(const char *a, const char *b)
{
    while (*a && lower(*a) == lower(*b))
        a++, b++;
    return (uint8_t)lower(*a) - (uint8_t)lower(*b);
}

char *text_take_field(char **rest, char separator)
{
    char *field = *rest, *end = field ? strchr(field, separator) : NULL;
    if (end)
        *end++ = 0;
    *rest = end;
    return field;
}

static bool read_digits(const char *text, unsigned base, uint64_t limit, uint64_t *value)
{
    static const char digits[] = "0123456789abcdef";
    *value = 0;
    for (const char *at = text; *at; at++) {
        const char *found = memchr(digits, lower(*at), base);
        uint64_t digit = found ? (uint64_t)(found - digits) : 0;
        if (!found || digit > limit || *value > (limit - digit) / base)
            return false;
        *value = *value * base + digit;
    }
    return *text;
}

bool text_to_hex(const char *text, uint64_t limit, uint64_t *value)
{
    text += text_starts_with(text, "0x") ? 2 : *text == '$' || *text == '#';
    return read_digits(text, 16, limit, value);
}

bool text_to_number(const char *text, uint64_t limit, uint64_t *value)
{
    return text_starts_with(text, "0x") ? text_to_hex(text, limit, value)
                                        : read_digits(text, 10, limit, value);
}

bool text_is_web_page(const char *text)
{
    text += strspn(text, " \t\f\n");
    for (const char *tag = *text == '<' ? text : NULL; tag; tag = strchr(tag + 1, '<'))
        if (text_starts_with(tag, "<!doctype html") || text_starts_with(tag, "<html") ||
            text_starts_with(tag, "<body"))
            return true;
    return false;
}
