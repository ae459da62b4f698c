/* The passes over a source, and what comes out of them. */
#include "asm/assembler.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>

const char *const header_keys[HEADER_COUNT] = {
    "title:", "machine:", "about:",  "options:",  "keys:",
    "kind:",  "author:",  "dumper:", "catalogue:"};

/* A key that is given twice goes on where it left off. */
static void read_header_line(Assembly *assembly, const char *comment)
{
    for (size_t i = 0; i < HEADER_COUNT; i++) {
        if (!scan_symbol(&comment, header_keys[i]))
            continue;
        const char *value = skip_blanks(comment);
        size_t length = strcspn(value, "\n");
        while (length && (value[length - 1] == ' ' || value[length - 1] == '\t'))
            length--;
        char *earlier = assembly->header[i];
        if (strlen(earlier) + length > MAX_LINE_LENGTH)
            return;
        char *joined = format_text("%s%s%.*s", earlier, *earlier ? " " : "", (int)length, value);
        assembly->header[i] = text_printable(joined);
        free(joined);
        free(earlier);
        return;
    }
}

static void read_header(Assembly *assembly)
{
    for (const char *at = buffer_text(&assembly->files[0].contents);; at += strcspn(at, "\n")) {
        at += strspn(at, " \t\n");
        if (*at != ';')
            return;
        read_header_line(assembly, at + strspn(at, ";"));
    }
}

static void define_from_options(Assembler *as)
{
    for (size_t i = 0; i < as->options->define_count; i++) {
        Name name;
        as->pass.at = as->options->defines[i];
        if (scan_name(&as->pass.at, name))
            symbol_define(as, name, SYMBOL_CONSTANT,
                          scan_symbol(&as->pass.at, "=") ? parse_expression(as) : 1);
        if (!*name || *as->pass.at)
            asm_expected(as, "a definition such as NAME=1");
    }
}

static void run_pass(Assembler *as)
{
    Assembly *result = as->result;
    buffer_free(&as->pass.errors);
    buffer_free(&as->pass.warnings);
    memset(&as->pass, 0, sizeof as->pass);
    memset(result->image, 0, sizeof *result->image);
    buffer_truncate(&result->line_texts, 0);
    free(result->lines);
    result->lines = NULL;
    result->line_count = 0;

    Frame before_the_source = {0};
    as->pass.frame = &before_the_source;
    define_from_options(as);
    as->pass.frame = NULL;
    run_frame(as, (Frame){.next = buffer_text(&result->files[0].contents)});
}

static bool run_passes(Assembler *as, Error *error)
{
    for (unsigned pass = 1;; pass++) {
        run_pass(as);
        as->result->work += as->pass.work + WORK_OF_A_LINE * as->result->line_count;
        bool last = pass == MAX_PASSES || (pass > 2 && as->result->work > MAX_TOTAL_WORK);
        const Symbol *changed = symbols_settle(as);
        /* A second pass is always needed: the first learns which words are used as labels. */
        if (as->pass.gave_up || (pass > 1 && !changed))
            break;
        if (last && as->pass.error_count)
            break;
        if (last)
            return FAIL(error, "%s:%u: error: the value of \"%s\" depends on itself",
                        as->result->files[changed->file].path, changed->line, changed->name);
    }
    if (!as->pass.error_count)
        return true;
    error_set(error, "%s", buffer_text(&as->pass.errors));
    if (as->pass.error_count > MAX_MESSAGES)
        error_append(error, "\nand %u more errors", as->pass.error_count - MAX_MESSAGES);
    return false;
}

static void report_warnings(const Assembler *as)
{
    for (const char *at = buffer_text(&as->pass.warnings); *at; at += *at == '\n') {
        int length = (int)strcspn(at, "\n");
        note(as->options->notes, "%.*s", length, at);
        at += length;
    }
    if (as->pass.warning_count > MAX_MESSAGES)
        note(as->options->notes, "and %u more warnings", as->pass.warning_count - MAX_MESSAGES);
}

/* As a profile's "programs" name it. Each interpreter, and a cartridge, has its own address. */
static const char *guess_kind(const Assembler *as)
{
    static const char *const levels[] = {"chip8", "schip", "xochip"};
    const Image *image = as->result->image;
    if ((as->pass.has_code ? as->pass.first_cpu : as->pass.cpu) == CPU_1802)
        return !image->used[0] && !image->used[0x3FF] && image->used[0x400] && image->end <= 0x1000
                   ? "st2"
                   : "binary";
    if (as->pass.chip8_level == LEVEL_CHIP8 && image->start == 0x300)
        return "chip8x";
    if (as->pass.chip8_level == LEVEL_CHIP8 && image->start == 0x600)
        return "chip8-eti";
    return levels[image->end > 0x1000 ? LEVEL_XOCHIP : as->pass.chip8_level];
}

bool assemble(Assembly *assembly, const char *path, const AsmOptions *options, Error *error)
{
    *assembly = (Assembly){.image = allocate(1, sizeof(Image))};
    for (size_t i = 0; i < HEADER_COUNT; i++)
        assembly->header[i] = copy_text("");
    Assembler *as = allocate(1, sizeof *as);
    as->result = assembly;
    as->options = options;
    uint32_t file;
    bool ok = source_load(as, path, &file, error);
    if (ok)
        read_header(assembly);
    ok = ok && run_passes(as, error);
    if (ok && !assembly->image->end && !options->may_be_empty)
        ok = FAIL(error, "%s: error: the source makes no bytes", path);
    if (ok) {
        report_warnings(as);
        symbols_export(as);
    }
    if (ok && !*assembly->header[HEADER_KIND]) {
        free(assembly->header[HEADER_KIND]);
        assembly->header[HEADER_KIND] = copy_text(guess_kind(as));
    }
    symbols_free(as);
    buffer_free(&as->pass.errors);
    buffer_free(&as->pass.warnings);
    free(as);
    return ok;
}

void assembly_free(Assembly *assembly)
{
    for (size_t i = 0; i < assembly->symbol_count; i++)
        free(assembly->symbols[i].name);
    for (size_t i = 0; i < assembly->file_count; i++) {
        free(assembly->files[i].path);
        buffer_free(&assembly->files[i].contents);
    }
    for (size_t i = 0; i < HEADER_COUNT; i++)
        free(assembly->header[i]);
    free(assembly->image);
    free(assembly->symbols);
    free(assembly->lines);
    free(assembly->files);
    buffer_free(&assembly->line_texts);
    *assembly = (Assembly){0};
}
