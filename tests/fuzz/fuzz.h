/* Fuzz targets. libfuzzer.c runs one under libFuzzer, and seeded.c as a short property test.
 * They work in a scratch folder of their own, and start no program. */
#ifndef FUZZ_FUZZ_H
#define FUZZ_FUZZ_H

#include "base/buffer.h"
#include "machine/machine.h"

typedef struct {
    Buffer *items;
    size_t count;
} Seeds;

typedef struct {
    uint64_t state;
} Dice;

typedef struct {
    const char *name;
    /* Makes the first inputs, from the project's own files. `detail` follows "NAME:". */
    void (*prepare)(Seeds *seeds, const char *detail);
    void (*run)(const Buffer *input);
    /* NULL, or a change that knows the format, and so gets further than one of bytes. */
    void (*mutate)(Buffer *input, Dice *dice);
} Target;

extern const Target profile_target, state_target, recording_target, settings_target, program_target,
    asm_target, debugger_target, guest_target;

/* ---- fuzz.c ---- */

/* Finds "NAME" or "NAME:DETAIL", moves to a new scratch folder and prepares. Exits if unknown. */
const Target *target_start(const char *name, Seeds *seeds);
void seeds_add(Seeds *seeds, const void *bytes, size_t size);
void seeds_free(Seeds *seeds);
void scratch_write(const char *name, const void *bytes, size_t size);
/* A property that every input must have; aborts without it. */
void require(bool holds, const char *what, const char *detail);
extern const Notes ignored_notes;

/* Equal inputs roll alike, so that a fault comes back. */
Dice dice_for(const Buffer *input);
uint32_t roll(Dice *dice, uint64_t sides);
/* Mostly at the edges of the range, or of a narrower type. */
uint64_t roll_awkward(Dice *dice, uint64_t max);
#define PICK(dice, array) ((array)[roll(dice, COUNT(array))])

/* ---- mutate_json.c ---- */

cJSON *json_pick(cJSON *tree, Dice *dice);
cJSON *json_awkward_value(Dice *dice);
/* Parses the input, has `change` change the tree, and writes it back. Other text stays. */
void json_mutate_with(Buffer *input, Dice *dice, void (*change)(cJSON *tree, Dice *dice));
void json_change_any(cJSON *tree, Dice *dice);
void json_mutate(Buffer *input, Dice *dice);

/* ---- machines.c ---- */

/* A built-in machine, or an add-on on the first machine that it fits. With dice, its options are
 * rolled. Its ROMs are empty, so no firmware is needed. NULL if the options do not go together. */
cosmac_machine *open_bare(const char *name, Dice *dice);
/* The same, with that add-on fitted. NULL if it is no add-on, or does not fit. */
cosmac_machine *open_bare_with(const char *name, const char *addon);
/* Fills every RAM and ROM with code that keeps the machine's devices busy. */
void fill_with_code(cosmac_machine *machine, Dice *dice);
/* Runs for so many cycles, with rolled input, and reads each picture and sound. */
void exercise(cosmac_machine *machine, Cycle cycles, Dice *dice);
/* Requires that a state of it loads again. */
void require_state_loads(const cosmac_machine *machine);

#endif
