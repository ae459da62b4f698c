/* The kinds of program, and the extensions that they go by. */
#include "base/file.h"
#include "base/text.h"
#include "media/program.h"

#include <string.h>

typedef struct {
    const char *name, *title;
    bool is_chip8;
    const char *extensions[6];
} Kind;

static const Kind kinds[] = {
    {"binary", "1802 program", false, {"bin", "rom", "ram", "cos"}},
    {"chip8", "CHIP-8 program", true, {"ch8", "c8", "chip8"}},
    {"chip8-hires", "hires CHIP-8 program", true, {"c8h"}},
    {"chip8-eti", "CHIP-8 program for the ETI-660", true},
    {"chip8x", "CHIP-8X program", true, {"c8x"}},
    {"chip10", "CHIP-10 program", true, {"ch10"}},
    {"chip48", "CHIP-48 program", true, {"c48"}},
    {"schip", "SUPER-CHIP program", true, {"sc8", "schip"}},
    {"xochip", "XO-CHIP program", true, {"xo8"}},
    {"st2", "Studio II family cartridge", false, {"st2"}},
    {"comx", "COMX-35 program", false, {"comx"}},
    {"comx-fm", "COMX-35 program in F&M BASIC", false},
    {"pecom", "Pecom program", false, {"pecom"}},
    {"tmc600", "TMC-600 program", false, {"tmc600"}},
    {"", "program", false, {"hex", "ihx", "asm", "a18", "zip"}},
};

static const Kind *find_kind(const char *name)
{
    const Kind *kind = kinds;
    while (*kind->name && strcmp(kind->name, name) != 0)
        kind++;
    return kind;
}

bool kind_is_chip8(const char *kind)
{
    return find_kind(kind)->is_chip8;
}

const char *kind_title(const char *kind)
{
    return find_kind(kind)->title;
}

const char *kind_of_name(const char *path)
{
    for (const Kind *kind = kinds; kind < kinds + COUNT(kinds); kind++)
        for (const char *const *extension = kind->extensions; *extension; extension++)
            if (text_equal(*extension, path_extension(path)))
                return kind->name;
    return NULL;
}
