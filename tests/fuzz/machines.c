/* Opening, filling and running machines, for every target that ends in one. */
#include "base/builtin.h"
#include "fuzz.h"
#include "machine/outside.h"
#include "media/render.h"
#include "parts/rom.h"
#include "profile/json.h"
#include "state/state.h"

#include <stdlib.h>
#include <string.h>

enum { CODE_SIZE = 4096, SLICE = 700 };

static OptionChoices roll_choices(const Profile *profile, Dice *dice)
{
    OptionChoices choices = {0};
    const cJSON *option;
    cJSON_ArrayForEach (option, json_member(profile->root, "options")) {
        const cJSON *values = json_member(option, "values");
        if (dice && values)
            *APPEND(choices.items, choices.count) = (OptionChoice){
                option->string,
                cJSON_GetArrayItem(values, (int)roll(dice, cJSON_GetArraySize(values)))->string,
            };
    }
    return choices;
}

static cosmac_machine *open_on(const char *host, const char *addon, OptionChoices *choices)
{
    Error error;
    cosmac_machine *machine = allocate(1, sizeof *machine);
    Profile *profile = machine->profile = profile_load(host, &error);
    if (!profile_is_addon(profile) && profile_apply_options(profile, choices, &error) &&
        (!addon || profile_fit(profile, addon, choices, &error)) &&
        machine_power_on(machine, 1, &error))
        return machine;
    cosmac_close(machine);
    return NULL;
}

cosmac_machine *open_bare(const char *name, Dice *dice)
{
    Error error;
    Profile *profile = profile_load(name, &error);
    require(profile, "the profile loads", error.message);
    OptionChoices choices = roll_choices(profile, dice);
    bool is_addon = profile_is_addon(profile);
    cosmac_machine *machine = open_on(is_addon ? "vip" : name, is_addon ? name : NULL, &choices);
    for (const BuiltinProfile *host = builtin_profiles; is_addon && !machine && host->name; host++)
        machine = open_on(host->name, name, &choices);
    free(choices.items);
    profile_free(profile);
    return machine;
}

cosmac_machine *open_bare_with(const char *name, const char *addon)
{
    return open_on(name, addon, &(OptionChoices){0});
}

/* ---- Code. Bytes at random soon idle or loop, and seldom reach a device. ---- */

static uint16_t roll_address(const Board *board, Dice *dice)
{
    const Region *region = board->map.regions[roll(dice, board->map.count)];
    if (!region)
        return 0;
    uint32_t address = region->first + roll_awkward(dice, region->last - region->first);
    return (address | region->high) & ~region->low;
}

static void add_1802_code(Buffer *code, const Board *board, Dice *dice)
{
    uint16_t address = roll(dice, 2) ? roll_address(board, dice) : roll(dice, 0x10000);
    uint8_t byte = roll_awkward(dice, 0xFF), out = 0x61 + roll(dice, 7), any = 1 + roll(dice, 255);
    const uint8_t point[] = {0xF8, address >> 8, 0xBF, 0xF8, address & 0xFF, 0xAF, 0xEF};
    const uint8_t uses[][4] = {
        {0xF8, byte, 0x5F, 0xC4}, /* store */
        {0xF8, byte, 0x5F, out},  /* store and send */
        {0xE3, out, byte, 0xEF},  /* send */
        {0xE3, out, any, 0xEF},
        {out + 8, 0x0F, 0x7A + (any & 1), 0xC4}, /* take in, read, and set Q */
        {0x34 + (any & 11), 0, 0xC4, 0xC4},      /* test a flag, and go on either way */
    };
    buffer_append(code, point, sizeof point);
    unsigned use = roll(dice, COUNT(uses));
    buffer_append(code, uses[use], sizeof uses[use]);
    if (use == COUNT(uses) - 1)
        code->bytes[code->size - 3] = code->size - 2;
    if (!roll(dice, 16))
        buffer_append_byte(code, any);
}

static void add_chip8_code(Buffer *code, Dice *dice)
{
    static const uint16_t forms[][2] = {
        {0x6000, 0xFFF}, {0x7000, 0xFFF}, {0xA000, 0xFFF}, {0xD000, 0xFFF}, {0xC000, 0xFFF},
        {0x8000, 0xFF7}, {0x3000, 0xFFF}, {0xF01E, 0xF00}, {0xF033, 0xF00}, {0xF065, 0xF00},
        {0xF055, 0xF00}, {0xF018, 0xF00}, {0xF029, 0xF00}, {0xE09E, 0xF00},
    };
    const uint16_t *form = PICK(dice, forms);
    uint16_t word = form[0] | (roll(dice, 0x1000) & form[1]);
    buffer_append(code, (uint8_t[]){word >> 8, word & 0xFF}, 2);
}

void fill_with_code(cosmac_machine *machine, Dice *dice)
{
    /* Runs on R3, since DMA takes R0, and gives interrupts the same code. */
    static const uint8_t start[] = {0x90, 0xB3, 0xB1, 0xF8, 0x08, 0xA3, 0xA1, 0xD3};
    const Board *board = machine->board;
    bool is_1802 = strcmp(board->master->type->name, "cdp1802") == 0;
    Buffer code = {0};
    buffer_append(&code, start, is_1802 ? sizeof start : 0);
    while (code.size < CODE_SIZE) {
        if (is_1802)
            add_1802_code(&code, board, dice);
        else
            add_chip8_code(&code, dice);
    }
    for (size_t i = 0; i < board->part_count; i++) {
        Memory *memory = board->parts[i]->memory;
        if (!memory || (!memory->writable && board->parts[i]->type != &rom_type))
            continue;
        for (uint32_t at = 0; at < memory->size; at += CODE_SIZE)
            memcpy(memory->bytes + at, code.bytes, MIN(memory->size - at, CODE_SIZE));
        memory_changed(memory);
    }
    buffer_free(&code);
}

/* ---- Running ---- */

static void roll_input(cosmac_machine *machine, Dice *dice)
{
    unsigned chance = roll(dice, 64), index = roll(dice, 1024), value = roll(dice, 256);
    if (chance < 16)
        cosmac_set_key(machine, (int)roll(dice, machine->key_count), value & 1);
    else if (chance < 24)
        machine_input(machine, (MachineInput){MACHINE_SERIAL, 0, value});
    else if (chance < 28)
        machine_point(machine, index, value, roll(dice, 3));
    else if (chance == 28)
        machine_input(machine, (MachineInput){MACHINE_CARRIER, 0, value & 1});
    else if (chance == 29)
        machine_input(machine, (MachineInput){MACHINE_DISPLAY, index & 1});
    else if (chance == 30)
        cosmac_reset(machine);
}

static void read_frame(const cosmac_machine *machine)
{
    size_t count;
    const cosmac_picture *picture = cosmac_get_picture(machine);
    const int16_t *samples = cosmac_get_sound(machine, &count);
    require(picture->width && picture->height, "a picture has a size", "");
    free(copy_bytes(picture->pixels, (size_t)picture->width * picture->height));
    free(copy_bytes(samples, count * sizeof *samples));
}

void exercise(cosmac_machine *machine, Cycle cycles, Dice *dice)
{
    Board *board = machine->board;
    read_frame(machine);
    for (Cycle slice = 0; slice < cycles / SLICE && !board->halted; slice++) {
        roll_input(machine, dice);
        typist_begin_frame(machine);
        if (board_run(board, board->bus.time + SLICE))
            read_frame(machine);
    }
    if (!roll(dice, 64))
        free(render_screenshot(cosmac_get_picture(machine)).pixels);
}

void require_state_loads(const cosmac_machine *machine)
{
    Buffer body = {0};
    Records records;
    Error error = {"its records are damaged"};
    cosmac_setup *setup = cosmac_setup_new();
    state_write(machine, &body);
    cosmac_machine *copy =
        records_index(&records, &body) ? state_read(&records, setup, "state", &error) : NULL;
    require(copy, "a saved state loads", error.message);
    cosmac_close(copy);
    cosmac_setup_free(setup);
    free(records.items);
    buffer_free(&body);
}
