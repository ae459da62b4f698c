/* The files of a source. Each is read once, however many passes there are. */
#include "asm/assembler.h"
#include "base/file.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>

static bool read_file(const Assembler *as, const char *path, bool is_text, Buffer *contents,
                      Error *error)
{
    Buffer bytes = {0};
    bool ok = as->options->read ? as->options->read(path, &bytes, error)
                                : file_read(path, MAX_FILE_SIZE, &bytes, error);
    if (ok && !is_text)
        buffer_append(contents, buffer_text(&bytes), bytes.size);
    else if (ok && !text_decode((const uint8_t *)buffer_text(&bytes), bytes.size, contents))
        ok = FAIL(error, "%s: not a text file", path);
    else if (ok && text_is_web_page(buffer_text(contents)))
        ok = FAIL(error, "%s: this is a web page, not source; download the raw file instead", path);
    if (!ok)
        buffer_free(contents);
    buffer_free(&bytes);
    return ok;
}

static bool load(Assembler *as, const char *path, bool is_text, uint32_t *file, Error *error)
{
    Assembly *result = as->result;
    for (*file = 0; *file < result->file_count; ++*file)
        if (!strcmp(result->files[*file].path, path) && result->files[*file].is_text == is_text)
            break;
    if (*file == MAX_FILES)
        return FAIL(error, "%s: a source may have at most %d files", path, MAX_FILES);
    if (*file == result->file_count)
        *APPEND(result->files, result->file_count) =
            (AsmFile){.path = copy_text(path), .is_text = is_text};
    Buffer *contents = &result->files[*file].contents;
    if (contents->bytes)
        return true;
    return read_file(as, path, is_text, contents, error);
}

bool is_source_name(const char *path)
{
    return is_one_of(path_extension(path), "asm a18 s");
}

bool source_load(Assembler *as, const char *path, uint32_t *file, Error *error)
{
    return load(as, path, true, file, error);
}

typedef struct {
    const char *wanted;
    char *found;
} Search;

static void match_any_case(void *context, const char *path, const FileInfo *info)
{
    Search *search = context;
    if (!search->found && !info->is_folder && text_equal(path_name(path), search->wanted))
        search->found = copy_text(path);
}

/* Sources from DOS and Windows name their includes in any letter case. */
static char *path_in_any_case(char *path)
{
    FileInfo info;
    if (file_info(path, &info))
        return path;
    Search search = {.wanted = path_name(path)};
    char *folder = path_beside(path, ".");
    Error ignored;
    folder_list(folder, match_any_case, &search, &ignored);
    free(folder);
    if (!search.found)
        return path;
    char *real = path_beside(path, path_name(search.found));
    free(search.found);
    free(path);
    return real;
}

static char *parse_path(Assembler *as)
{
    const char *start = skip_blanks(as->pass.at);
    const char *close = *start == '"' ? "\"" : *start == '\'' ? "'" : *start == '<' ? ">" : NULL;
    start += close != NULL;
    size_t length = strcspn(start, close ? close : " \t;");
    if (!length || (close && !start[length])) {
        asm_expected(as, "a file name");
        return NULL;
    }
    as->pass.at = start + length + (close != NULL);
    char *name = copy_bytes(start, length);
    for (char *slash = name; (slash = strchr(slash, '\\'));)
        *slash = '/';
    char *path = path_beside(as->result->files[as->pass.frame->file].path, name);
    free(name);
    return as->options->read ? path : path_in_any_case(path);
}

/* A source from a stranger must not take in the user's own files, nor quote them in an error. */
static bool may_read(Assembler *as, const char *path)
{
    if (as->options->read || path_is_in_folder_of(path, as->result->files[0].path))
        return true;
    if (as->options->confined)
        return asm_error(as, "a profile's source may name only visible files in its own folder");
    char *real = path_absolute(path);
    bool is_code = real && (is_source_name(real) || is_one_of(path_extension(real), "inc bin rom"));
    free(real);
    return is_code || asm_error(as,
                                "%s: outside its own folder, a source may name only .asm, .a18, "
                                ".s, .inc, .bin and .rom files",
                                path);
}

static const Buffer *load_operand(Assembler *as, bool is_text, uint32_t *file)
{
    Error error = {{0}};
    char *path = parse_path(as);
    bool ok = path && asm_spend(as, 4096) && may_read(as, path) &&
              (load(as, path, is_text, file, &error) || asm_error(as, "%s", error.message));
    free(path);
    return ok ? &as->result->files[*file].contents : NULL;
}

void include_source(Assembler *as)
{
    uint32_t file;
    const Buffer *text = load_operand(as, true, &file);
    if (text)
        run_frame(as, (Frame){.next = buffer_text(text), .file = file});
}

void include_bytes(Assembler *as)
{
    uint32_t file;
    const Buffer *contents = load_operand(as, false, &file);
    for (size_t i = 0; contents && i < contents->size && !as->pass.line_failed; i++)
        emit_byte(as, contents->bytes[i]);
}
