/* Reads a profile's JSON, with a clear message for each mistake and a place for each value. */
#include "profile/json.h"

#include "base/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_JSON_NESTING = 32, MAX_MEMBERS = 1024, MAX_TOKENS = 50000 };

/* cJSON makes the tree. This finds the same tokens again, to know where each one is. */
typedef struct {
    Profile *profile;
    uint32_t file;
    char *text;
    size_t *starts; /* of each key and value, in order */
    size_t start_count, next_start;
    size_t located; /* `line` and `column` are those of this offset */
    uint32_t line, column;
    Error *error;
} Reader;

static void locate(Reader *reader, size_t offset)
{
    for (; reader->located < offset && reader->text[reader->located]; reader->located++) {
        char c = reader->text[reader->located];
        reader->line += c == '\n';
        reader->column = c == '\n' ? 1 : reader->column + ((c & 0xC0) != 0x80);
    }
}

static bool syntax_error(Reader *reader, const char *at, const char *cause)
{
    locate(reader, (size_t)(at - reader->text));
    return FAIL(reader->error, "%s:%u:%u: error: %s", reader->profile->files[reader->file].name,
                reader->line, reader->column, cause);
}

/* ---- Tokens ---- */

typedef enum { WANT_VALUE, WANT_KEY, WANT_COLON, WANT_COMMA, WANT_END } Wanted;

typedef struct {
    Wanted wanted;
    char closers[MAX_JSON_NESTING + 1]; /* from index 1 */
    unsigned depth;
    char *comma; /* the last token, if it was a comma */
    bool just_opened;
} Grammar;

/* Blanks out comments on its way. NULL at one that does not end. */
static char *skip_space(Reader *reader, char *at)
{
    for (;;) {
        at += strspn(at, " \t\n\r\f");
        if (at[0] != '/' || (at[1] != '/' && at[1] != '*'))
            return at;
        char *end = at[1] == '/' ? at + strcspn(at, "\n") : strstr(at + 2, "*/");
        if (!end) {
            syntax_error(reader, at, "this comment has no end");
            return NULL;
        }
        for (end += at[1] == '*' ? 2 : 0; at < end; at++)
            *at = *at == '\n' ? '\n' : ' ';
    }
}

static char *skip_scalar(Reader *reader, char *start)
{
    char *at = start + 1;
    if (*start == '"') {
        while (*at && *at != '"' && *at != '\n')
            at += *at == '\\' && at[1] ? 2 : 1;
        if (*at == '"')
            return at + 1;
        syntax_error(reader, start, "this text has no closing quote on its line");
        return NULL;
    }
    while (isalnum((unsigned char)*at) || (*at && strchr("+-._", *at)))
        at++;
    const char *end = NULL;
    cJSON *value = cJSON_ParseWithLengthOpts(start, (size_t)(at - start), &end, false);
    bool whole = value && end == at;
    cJSON_Delete(value);
    if (whole)
        return at;
    syntax_error(
        reader, start,
        isdigit((unsigned char)*start)
            ? "JSON numbers are decimal; put anything else in quotes, as \"0x1F\" or \"4K\""
            : "a value is needed here; text goes in straight double quotes");
    return NULL;
}

static const char *grammar_mistake(const Grammar *grammar, char c)
{
    if (!c)
        return grammar->depth ? "the file ends before its brackets close" : "the file is empty";
    if (c == '<' && !grammar->depth && grammar->wanted == WANT_VALUE)
        return "this is a web page or XML, not JSON; download the raw file instead";
    if (c == '`' && !grammar->depth)
        return "this is Markdown's fence, not JSON; remove the lines of backquotes";
    switch (grammar->wanted) {
    case WANT_KEY: return c == '"' ? NULL : "a key in straight double quotes is needed here";
    case WANT_COLON: return c == ':' ? NULL : "a colon is needed here, after the key";
    case WANT_END: return "there is more text after the end of the JSON";
    case WANT_COMMA:
        if (c == ']' || c == '}')
            return c == ']' ? "a '}' is needed here" : "a ']' is needed here";
        return c == ',' ? NULL : "a comma is missing before this";
    default:
        return (c == '{' || c == '[') && grammar->depth == MAX_JSON_NESTING
                   ? "the brackets are nested more than 32 deep"
                   : NULL;
    }
}

static char *take_token(Reader *reader, Grammar *grammar, char *at)
{
    Grammar before = *grammar;
    grammar->comma = NULL;
    grammar->just_opened = false;
    if (*at && *at == grammar->closers[grammar->depth] &&
        (before.wanted == WANT_COMMA || before.comma || before.just_opened)) {
        if (before.comma)
            *before.comma = ' ';
        grammar->wanted = --grammar->depth ? WANT_COMMA : WANT_END;
        return at + 1;
    }
    const char *mistake = grammar_mistake(grammar, *at);
    if (mistake) {
        syntax_error(reader, at, mistake);
        return NULL;
    }
    if (before.wanted == WANT_COLON || before.wanted == WANT_COMMA) {
        grammar->comma = *at == ',' ? at : NULL;
        bool in_object = grammar->closers[grammar->depth] == '}';
        grammar->wanted = grammar->comma && in_object ? WANT_KEY : WANT_VALUE;
        return at + 1;
    }
    if (reader->profile->place_count + reader->start_count >= MAX_TOKENS) {
        syntax_error(reader, at, "there are more than 50000 keys and values");
        return NULL;
    }
    *APPEND(reader->starts, reader->start_count) = (size_t)(at - reader->text);
    if (*at == '{' || *at == '[') {
        grammar->closers[++grammar->depth] = *at == '{' ? '}' : ']';
        grammar->wanted = *at == '{' ? WANT_KEY : WANT_VALUE;
        grammar->just_opened = true;
        return at + 1;
    }
    grammar->wanted = before.wanted == WANT_KEY ? WANT_COLON
                      : grammar->depth          ? WANT_COMMA
                                                : WANT_END;
    return skip_scalar(reader, at);
}

static bool find_tokens(Reader *reader)
{
    Grammar grammar = {WANT_VALUE};
    for (char *at = reader->text; at && (at = skip_space(reader, at));
         at = take_token(reader, &grammar, at))
        if (!*at && grammar.wanted == WANT_END)
            return true;
    return false;
}

/* ---- Places ---- */

static void next_place(Reader *reader, uint32_t *line, uint32_t *column)
{
    if (reader->next_start < reader->start_count)
        locate(reader, reader->starts[reader->next_start++]);
    *line = reader->line;
    *column = reader->column;
}

/* Any text may end up in a terminal, and a name or title in the middle of a line. */
static void make_printable(char **text, bool keeps_lines)
{
    const char *plain = *text;
    while (plain && *plain >= ' ' && *plain <= '~')
        plain++;
    if (!plain || !*plain)
        return;
    char *clean = keeps_lines ? text_printable_lines(*text) : text_printable(*text);
    free(*text);
    *text = clean;
}

static bool place_tree(Reader *reader, cJSON *node)
{
    Profile *profile = reader->profile;
    node->valueint = (int)profile->place_count;
    Place *place = APPEND(profile->places, profile->place_count);
    place->file = reader->file;
    if (node->string)
        next_place(reader, &place->key_line, &place->key_column);
    next_place(reader, &place->line, &place->column);
    make_printable(&node->string, true); /* "\n" is one of typing's "characters" */
    bool is_label =
        node->string && (!strcmp(node->string, "name") || !strcmp(node->string, "title"));
    make_printable(&node->valuestring, !is_label);

    size_t count = 0;
    for (cJSON *child = node->child; child; child = child->next) {
        if (!place_tree(reader, child))
            return false;
        if (++count > MAX_MEMBERS)
            return FAIL_AT_KEY(profile, child, reader->error,
                               "a list or an object may have at most %d members", MAX_MEMBERS);
        if (child->string && cJSON_GetObjectItemCaseSensitive(node, child->string) != child)
            return FAIL_AT_KEY(profile, child, reader->error,
                               "\"%s\" is given twice; remove or rename one", child->string);
    }
    return true;
}

cJSON *json_parse(Profile *profile, const char *file, bool on_disk, const char *text, Error *error)
{
    Reader reader = {profile,   profile->file_count, copy_text(text),
                     .line = 1, .column = 1,         .error = error};
    *APPEND(profile->files, profile->file_count) = (ProfileFile){copy_text(file), on_disk};
    profile->work += strlen(text);
    cJSON *root = NULL;
    if (find_tokens(&reader)) {
        const char *end = reader.text;
        root = cJSON_ParseWithOpts(reader.text, &end, true);
        if (!root)
            syntax_error(&reader, end, "this text is not valid JSON; write a backslash as \\\\");
    }
    if (root && !place_tree(&reader, root)) {
        cJSON_Delete(root);
        root = NULL;
    }
    free(reader.starts);
    free(reader.text);
    return root;
}
