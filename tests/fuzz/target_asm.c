/* The assembler, its outputs, and the disassembler on what it made. */
#include "asm/disasm.h"
#include "base/builtin.h"
#include "base/file.h"
#include "fuzz.h"

#include <string.h>

enum { PIECE = 1200, LARGEST_DISASSEMBLY = 512 };

static const char *const lines[] = {
    "\torg $FFFE\n",
    "\torg 0\n",
    "m\tmacro a, b\n\tdb a, b\n\tendm\n",
    "\tm 1, \"two\"\n",
    "\tif x > 1\n",
    "\telse\n",
    "\tendif\n",
    "\trept 3\n",
    "\tendr\n",
    "x\tequ high($) / y\n",
    "y = -2147483648\n",
    "\tinclude \"main.asm\"\n",
    "\tincbin main.asm\n",
    "\tcpu chip8\n",
    "\tld v1, [i]\n",
    "\tphase $8000\n",
    "\tdephase\n",
    "\talign 256\n",
    "\tds 9, 1 << y\n",
    ".l:\tbr .l\n",
    "\tdw y / -1, y % -1, 'ab'\n",
    "; kind: st2\n",
    "; title: a\n",
    "\tcpu 1802\n\torg $400\n\tdb 1\n",
    "\tlbr x\n",
};

/* clang-format off */
static const char *const directives[] = {
    "db", "fcc", "dw", "asciz", "ascic", "drw", "dl", "hex", "ds", "fill", "align", "page", "even",
    "equ", "org", "set", "define", "phase", "dephase", "seg", "seg.u", "subroutine", "include",
    "incbin", "macro", "rept", "exitm", "endm", "assert", "error", "cpu", ".1802", "end", "title",
    "if", "ifdef", "ifndef", "elseif", "else", "endif", "m",
};
static const char *const labels[] = {"", "", "", "x", "y:", ".l", "m"};
static const char *const operands[] = {
    "", "x", "y, x", "0", "-1", "3, 255", "$FFFF", "65536", "$ + 1", ".l", "\"a\\n\"", "'ab', 0",
    "/a b/", "0A 1B2C", "(x", "1805", "xochip",
};
/* clang-format on */

static const Buffer *source;

/* Stands in for the file system, which the input must not reach. */
static bool read_source(const char *path, Buffer *contents, Error *error)
{
    if (strcmp(path, "main.asm") == 0) {
        buffer_append(contents, buffer_text(source), source->size);
        return true;
    }
    for (const BuiltinSource *file = builtin_sources; file->name; file++) {
        if (strcmp(path_name(file->name), path_name(path)) == 0) {
            buffer_append(contents, file->bytes, file->size);
            return true;
        }
    }
    return FAIL(error, "%s: no such file", path);
}

static void prepare(Seeds *seeds, const char *detail)
{
    (void)detail;
    for (const BuiltinSource *file = builtin_sources; file->name; file++)
        seeds_add(seeds, file->bytes, MIN(file->size, PIECE));
    for (size_t i = 0; i < COUNT(lines); i++)
        seeds_add(seeds, lines[i], strlen(lines[i]));
}

static void require_round_trip(const Image *image, Cpu cpu)
{
    Buffer text = {0};
    Assembly again;
    Error error = {"the bytes differ"};
    disassemble(image, &(CodeEntry){cpu, image->start}, 1, &text);
    source = &text;
    require(assemble(&again, "main.asm", &(AsmOptions){read_source}, &error) &&
                memcmp(again.image, image, sizeof *image) == 0,
            "a disassembly assembles to the same bytes", error.message);
    assembly_free(&again);
    buffer_free(&text);
}

static void run(const Buffer *input)
{
    static const char *const outputs[] = {"a.bin", "a.hex", "a.st2"};
    Assembly assembly;
    Error error;
    Buffer output = {0};
    Dice dice = dice_for(input);
    source = input;
    if (assemble(&assembly, "main.asm", &(AsmOptions){read_source, .notes = &ignored_notes},
                 &error)) {
        assembly_format(&assembly, PICK(&dice, outputs), &output, &error);
        assembly_listing(&assembly, &output);
        assembly_symbols(&assembly, &output);
        if (assembly.image->end - assembly.image->start <= LARGEST_DISASSEMBLY && !roll(&dice, 4))
            require_round_trip(assembly.image, roll(&dice, 2));
    }
    assembly_free(&assembly);
    buffer_free(&output);
}

static void mutate(Buffer *input, Dice *dice)
{
    const char *text = buffer_text(input), *end = strchr(text + roll(dice, strlen(text)), '\n');
    size_t at = end ? (size_t)(end + 1 - text) : 0;
    const char *label = PICK(dice, labels), *directive = PICK(dice, directives);
    char made[64];
    snprintf(made, sizeof made, "%s\t%s %s\n", label, directive, PICK(dice, operands));
    const char *line = roll(dice, 2) ? made : PICK(dice, lines);
    size_t length = strlen(line), rest = input->size - at;
    buffer_extend(input, length);
    memmove(input->bytes + at + length, input->bytes + at, rest);
    memcpy(input->bytes + at, line, length);
}

const Target asm_target = {"asm", prepare, run, mutate};
