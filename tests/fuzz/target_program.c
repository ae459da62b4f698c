/* Program files: hex in all its forms, cartridges, BASIC snapshots, zips, raw bytes, and the
 * database. The input's first byte chooses the file's name. Some are then run, or disassembled.
 * "program:hex", "program:st2" and "program:basic" keep to one format. */
#include "asm/disasm.h"
#include "base/builtin.h"
#include "base/file.h"
#include "fuzz.h"
#include "machine/setup.h"
#include "media/sha1.h"

#include <stdlib.h>
#include <string.h>
#include <zip.h>

enum { BIN, CH8, HEX, ST2, COMX, ZIP, NAMELESS, DATABASE, NAME_COUNT };
enum { PIECE = 600, CYCLES = 1400 };

static const char *const names[NAME_COUNT] = {"a.bin",  "a.ch8", "a.hex", "a.st2",
                                              "a.comx", "a.zip", "a",     "programs.json"};
static const uint8_t known_program[] = {0x60, 0x01, 0x12, 0x02};

/* The machines that take snapshots need original firmware, and seconds to start. */
static const char basic_machine[] =
    "{\"format\": 1, \"name\": \"basic\", \"extends\": \"vis\", \"programs\": {\"comx\": {"
    "\"at\": \"4400\", \"end\": \"BFFF\", \"basic\": {\"text\": \"4281\", \"end\": \"4283\","
    "\"strings\": \"4292\", \"arrays\": \"4294\", \"data_end\": \"4299\","
    "\"addon\": \"vp595\", \"addon_tokens\": [172]}}}}";

/* The one name that the target keeps to, or NAME_COUNT. */
static unsigned only_name;

static unsigned name_of_format(const char *format)
{
    static const char *const formats[NAME_COUNT] = {[HEX] = "hex", [ST2] = "st2", [COMX] = "basic"};
    unsigned name = 0;
    while (name < NAME_COUNT && !(formats[name] && strcmp(formats[name], format) == 0))
        name++;
    require(name < NAME_COUNT || !*format, "there is such a format", format);
    return name;
}

static void add(Seeds *seeds, uint8_t name, const void *bytes, size_t size)
{
    if (only_name != NAME_COUNT && name != only_name)
        return;
    seeds_add(seeds, &name, 1);
    buffer_append(&seeds->items[seeds->count - 1], bytes, size);
}

static void add_hex(Seeds *seeds)
{
    static const char *const texts[] = {
        ":040200006001120285\r\n:020000040000FA\r\n:00000001FF\r\n\x1A",
        ":0200 6A 02 6B 0C\n:0204 12 04\n",
        "!M\n0000 ;\n0000 7B7A3000; comment\n0004 00,\n",
        "Pong\n0200: 6A02 6B0C\n0204: 1204 # end\n",
        "0x6A, 0x02, 0x6B, 0x0C, /* C */ $12 $04\n",
        "<!DOCTYPE html><html><body>404</body></html>",
    };
    for (size_t i = 0; i < COUNT(texts); i++) {
        add(seeds, HEX, texts[i], strlen(texts[i]));
        Buffer utf16 = {0};
        buffer_append(&utf16, "\xFF\xFE", 2);
        for (const char *at = texts[i]; *at; at++)
            buffer_append(&utf16, (char[]){*at, 0}, 2);
        add(seeds, i % 2 ? NAMELESS : HEX, utf16.bytes, utf16.size);
        buffer_free(&utf16);
    }
}

static void add_snapshots(Seeds *seeds)
{
    /* clang-format off */
    uint8_t file[] = {
        0, 'C', 'O', 'M', 'X', 0x44, 0, 0x44, 25, 0x44, 25, 0x44, 25, 0x44, 25,
        0, 10, 12, 0x86, 0xCF, 'A', 0xCE, 0xD2, 0, 0, 0, 1, 0xCD, '\r', /* a string and a number */
        0, 20, 6, 0x82, 0xC5, 0xAC, 0x80, '\r',                          /* the add-on's command */
        0xFF, 0xFF, 0,
    };
    /* clang-format on */
    for (file[0] = 1; file[0] <= 6; file[0]++)
        add(seeds, COMX, file, sizeof file);
}

static void add_zip(Seeds *seeds, const char *member)
{
    zip_t *archive = zip_open("seed.zip", ZIP_CREATE | ZIP_TRUNCATE, NULL);
    const char *const members[] = {member, "notes/read me.txt"};
    for (size_t i = 0; i < COUNT(members); i++)
        zip_file_add(archive, members[i],
                     zip_source_buffer(archive, known_program, sizeof known_program, 0), 0);
    zip_close(archive);
    Buffer file = {0};
    file_read("seed.zip", PIECE, &file, &(Error){""});
    add(seeds, ZIP, file.bytes, file.size);
    buffer_free(&file);
}

static void add_database(Seeds *seeds)
{
    char sha1[41];
    sha1_text(known_program, sizeof known_program, sha1);
    char *text = format_text(
        "[{\"title\": \"A\", \"roms\": {\"%s\": {\"platforms\": [\"superchip\", \"xochip\"],"
        "\"quirkyPlatforms\": {\"superchip\": {\"shift\": true, \"wrap\": false}},"
        "\"tickrate\": 30, \"screenRotation\": 90, \"keys\": {\"up\": 5},"
        "\"colors\": {\"pixels\": [\"#000\", \"red\", \"#102030\"]}}}}]",
        sha1);
    add(seeds, DATABASE, text, strlen(text));
    free(text);
}

static void prepare(Seeds *seeds, const char *detail)
{
    only_name = name_of_format(detail);
    scratch_write("basic.json", basic_machine, strlen(basic_machine));
    scratch_write("known.ch8", known_program, sizeof known_program);
    for (const BuiltinRom *rom = builtin_roms; rom->name; rom++)
        if (*rom->machine)
            add(seeds, kind_is_chip8(rom->kind) ? CH8 : BIN, rom->runs->bytes,
                MIN(rom->runs->size, PIECE));
    add(seeds, ST2, (uint8_t[PIECE]){'R', 'C', 'A', '2', 3, 1, [32] = 'A', [64] = 4, 5}, PIECE);
    add_snapshots(seeds);
    add_hex(seeds);
    add_zip(seeds, "games/a.ch8");
    add_zip(seeds, "a");
    add_database(seeds);
}

static void load_and_run(cosmac_setup *setup, const Program *program, Dice *dice)
{
    Error error;
    if (program->snapshot.form)
        cosmac_setup_machine(setup, "basic.json");
    cosmac_machine *machine = cosmac_open(setup, &error);
    if (machine)
        exercise(machine, CYCLES, dice);
    cosmac_close(machine);
}

/* What `cosmac disasm` and the debugger do with a file that has no source. */
static void take_apart(const Program *program, const Buffer *file)
{
    Assembly assembly = {.image = copy_bytes(program->image, sizeof(Image))};
    Buffer text = {0};
    CodeEntry start;
    disassemble_cartridge_header(file, &text);
    image_move(assembly.image, kind_is_chip8(program->kind) ? usual_origin(program->kind)
                                                            : guess_origin(assembly.image));
    if (find_start(assembly.image, program->kind, &start))
        invent_labels(&assembly, start);
    assembly_free(&assembly);
    buffer_free(&text);
}

static void run(const Buffer *input)
{
    if (!input->size)
        return;
    unsigned name = only_name != NAME_COUNT ? only_name : input->bytes[0] % NAME_COUNT;
    scratch_write(names[name], input->bytes + 1, input->size - 1);
    cosmac_setup *setup = cosmac_setup_new();
    cosmac_setup_program(setup, name == DATABASE ? "known.ch8" : names[name]);
    cosmac_setup_database(setup, name == DATABASE ? names[name] : NULL);
    setup->notes = ignored_notes;
    Program program;
    Metadata metadata;
    Error error = {""};
    Dice dice = dice_for(input);
    if (!machine_identify(setup, &program, &metadata, &error))
        require(*error.message, "a refusal has words", "");
    else if (!roll(&dice, program.snapshot.form ? 4 : 32)) /* choosing a machine is slow */
        load_and_run(setup, &program, &dice);
    else if (!roll(&dice, 32))
        take_apart(&program, &(Buffer){input->bytes + 1, input->size - 1});
    program_free(&program);
    cosmac_setup_free(setup);
}

const Target program_target = {"program", prepare, run};
