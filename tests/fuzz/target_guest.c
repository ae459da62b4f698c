/* "guest:NAME": any code on a built-in machine. The input's first bytes choose its options or an
 * add-on, the code that fills memory, and the keys; the rest is stored where execution starts. */
#include "base/builtin.h"
#include "fuzz.h"

#include <stdlib.h>
#include <string.h>

enum { ROLLED_VARIANTS = 7, HEADER = 4, CYCLES = 40000, SEEDS = 24 };

typedef struct {
    cosmac_machine *machine;
    uint8_t *at_power_on;
} Variant;

static Variant *variants;
static size_t variant_count;

static void add_variant(cosmac_machine *machine)
{
    if (!machine)
        return;
    uint8_t *at_power_on = allocate(snapshot_size(machine->board, true), 1);
    snapshot_take(machine->board, true, at_power_on);
    *APPEND(variants, variant_count) = (Variant){machine, at_power_on};
}

static void prepare(Seeds *seeds, const char *name)
{
    add_variant(open_bare(name, NULL));
    require(variant_count, "the machine opens", name);
    for (const BuiltinProfile *addon = builtin_profiles; addon->name; addon++)
        add_variant(open_bare_with(name, addon->name));
    for (unsigned i = 1; i <= ROLLED_VARIANTS; i++)
        add_variant(open_bare(name, &(Dice){i}));
    for (unsigned i = 0; i < SEEDS; i++)
        seeds_add(seeds, (uint8_t[HEADER]){i, i}, HEADER);
}

static void run(const Buffer *input)
{
    if (input->size < HEADER)
        return;
    const Variant *variant = &variants[input->bytes[0] % variant_count];
    cosmac_machine *machine = variant->machine;
    snapshot_restore(machine->board, true, variant->at_power_on);
    Dice dice = dice_for(&(Buffer){input->bytes, HEADER});
    fill_with_code(machine, &dice);
    uint16_t start = strcmp(machine->board->master->type->name, "chip8") == 0 ? 0x200 : 0;
    for (size_t i = HEADER; i < input->size; i++)
        cosmac_poke(machine, start + i - HEADER, input->bytes[i]);
    exercise(machine, CYCLES, &dice);
    dice = dice_for(input);
    if (!roll(&dice, 16))
        require_state_loads(machine);
}

static void mutate(Buffer *input, Dice *dice)
{
    if (input->size >= HEADER && roll(dice, 2))
        input->bytes[roll(dice, HEADER)] = roll(dice, 256);
    else
        for (unsigned count = 2 * roll(dice, 8); count; count--)
            buffer_append_byte(input, roll(dice, 256));
}

const Target guest_target = {"guest", prepare, run, mutate};
