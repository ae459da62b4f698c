/* Tells a file's format from its bytes, or says what else it is. */
#include "base/file.h"
#include "base/text.h"
#include "media/formats.h"

enum { SHORTEST_PROSE = 16 };

/* Any bytes decode as Latin-1, so this also asks that they look like writing. */
static bool decode_plain_text(const uint8_t *bytes, size_t size, Buffer *text)
{
    if (!text_decode(bytes, size, text) || text->size * 2 + 256 < size)
        return false;
    size_t foreign = 0, controls = 0; /* a terminal's log may hold a stray XOFF */
    for (size_t i = 0; i < text->size; i++) {
        controls += text->bytes[i] < ' ' && !strchr(BLANKS "\n", text->bytes[i]);
        foreign += text->bytes[i] >= 0x7F;
    }
    bool cut_early = text->size < SHORTEST_PROSE && memchr(bytes, 0x1A, size);
    return text->size >= 4 && foreign * 4 <= text->size && controls * 500 <= text->size &&
           !cut_early;
}

static bool refuse_text(const char *path, const char *text, Error *error)
{
    if (text_is_web_page(text))
        return FAIL(error, "%s: this is a web page, not a program; download the raw file instead",
                    path);
    if (text_starts_with(text, "version https://git-lfs"))
        return FAIL(error, "%s: this text only points to the file; fetch it with git lfs pull",
                    path);
    if (text_equal(path_extension(path), "8o") || strstr(text, ": main"))
        return FAIL(error, "%s: this is Octo source; compile it to a .ch8 file with Octo", path);
    return FAIL(error, "%s: this is text, but neither a program nor a hex listing of one", path);
}

static const char *foreign_format(const uint8_t *bytes, size_t size)
{
    static const char *const signatures[][2] = {
        {"\x89PNG\r\n", "a PNG picture"},
        {"GIF87a", "a GIF picture"},
        {"GIF89a", "a GIF picture"},
        {"\xFF\xD8\xFF\xE0", "a JPEG picture"},
        {"%PDF-", "a PDF document"},
        {"RIFF", "a recording; play a cassette with --tape"},
        {"\177ELF", "a program for this computer"},
        {"7z\xBC\xAF", "a 7z archive; unpack it first"},
        {"Rar!\x1A", "a RAR archive; unpack it first"},
        {"\x1F\x8B\x08", "a gzip archive; unpack it first"},
        {"PK\3\4", "a zip within a zip; unpack it first"},
    };
    for (size_t i = 0; i < COUNT(signatures); i++) {
        size_t length = strlen(signatures[i][0]);
        if (size >= length && memcmp(bytes, signatures[i][0], length) == 0)
            return signatures[i][1];
    }
    return NULL;
}

static bool read_raw(Program *program, const uint8_t *bytes, size_t size, Error *error)
{
    const char *foreign = foreign_format(bytes, size);
    if (foreign)
        return FAIL(error, "%s: this is %s", program->path, foreign);
    program->format = "raw bytes";
    return image_store(program->image, 0, bytes, size) ||
           FAIL(error, "%s: the file is too large: %zu bytes, and memory ends at 64K",
                program->path, size);
}

/* Hex text of any form, or else raw bytes. */
static bool read_headerless(Program *program, const uint8_t *bytes, size_t size, const Notes *notes,
                            Error *error)
{
    Buffer decoded = {0};
    bool is_text = decode_plain_text(bytes, size, &decoded), ok;
    const char *text = buffer_text(&decoded);
    /* A few bytes of a real program can happen to be hex digits. */
    const char *named = kind_of_name(program->path);
    is_text &= decoded.size >= SHORTEST_PROSE || !named || !*named || strchr(text, '\n');
    if (is_text && is_intel_hex(text))
        ok = intel_hex_read(program, text, notes, error);
    else if (is_text && !text_is_web_page(text) && is_hex_listing(text))
        ok = hex_listing_read(program, text, notes, error);
    else if (is_text && (decoded.size >= SHORTEST_PROSE || text_is_web_page(text)))
        ok = refuse_text(program->path, text, error);
    else
        ok = read_raw(program, bytes, size, error);
    buffer_free(&decoded);
    return ok;
}

static bool refuse_unknown(const Program *program, Error *error)
{
    const char *named = kind_of_name(program->path);
    if (named && *named)
        return FAIL(error, "%s: this is not a %s: its header is missing", program->path,
                    kind_title(named));
    return FAIL(error,
                "%s: not a kind of program that cosmac knows; if it is one, name it .ch8 for "
                "CHIP-8 or .bin for 1802 code",
                program->path);
}

bool contents_read(Program *program, const uint8_t *bytes, size_t size, const Notes *notes,
                   Error *error)
{
    if (!size)
        return FAIL(error, "%s: the file is empty", program->path);
    if (is_st2(bytes, size))
        return st2_read(program, bytes, size, notes, error);
    if (is_snapshot(bytes, size))
        return snapshot_read(program, bytes, size, error);
    if (!read_headerless(program, bytes, size, notes, error))
        return false;
    if (!program->image->end)
        return FAIL(error, "%s: the file holds no data", program->path);
    bool is_raw = strcmp(program->format, "raw bytes") == 0;
    return detect_kind(program, notes) || !is_raw || refuse_unknown(program, error);
}

bool image_decode(Image *image, const uint8_t *bytes, size_t size)
{
    char no_path[] = "";
    Program program = {.path = no_path, .image = image};
    Error ignored;
    if (read_headerless(&program, bytes, size, NULL, &ignored))
        return true;
    memset(image, 0, sizeof *image);
    return image_store(image, 0, bytes, size);
}
