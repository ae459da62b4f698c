/* States and recordings, as unpacked records, so that no checksum stands in the way. A recording
 * is a state with two more records. Large records are left out of the seeds, as a file may. */
#include "base/builtin.h"
#include "fuzz.h"
#include "state/recording.h"
#include "state/state.h"

#include <stdlib.h>
#include <string.h>

enum { LARGEST_RECORD = 1000, CYCLES = 4200, MOST_STEP = 1 << 26 };

/* What a part allows in a record, so that most mutations get past that check. */
typedef struct {
    char *name;
    uint64_t max;
} Range;

static Range *ranges;
static size_t range_count;

static void note_ranges(const Board *board)
{
    for (const StateItem *item = board->state; item < board->state + board->state_count; item++)
        if (item->max)
            *APPEND(ranges, range_count) =
                (Range){format_text("%s/%s/%s", item->group, item->owner, item->name), item->max};
}

static void add_seed(Seeds *seeds, const cosmac_machine *machine, bool is_recording)
{
    Buffer body = {0}, seed = {0};
    Records records;
    state_write(machine, &body);
    records_index(&records, &body);
    for (const Record *record = records.items; record < records.items + records.count; record++) {
        const uint8_t *start = (const uint8_t *)record->name;
        size_t size = record->width * record->count;
        if (size <= LARGEST_RECORD || strcmp(record->name, "profile") == 0)
            buffer_append(&seed, start, record->bytes + size - start);
    }
    static const char *const program[] = {"program/name", "program/title", "program/kind"};
    for (size_t i = 0; i < COUNT(program); i++)
        records_add_text(&seed, program[i], "chip8");
    if (is_recording) {
        uint64_t inputs[MACHINE_CARRIER + 1][4] = {{0}};
        for (size_t i = 0; i < COUNT(inputs); i++)
            inputs[i][1] = inputs[i][3] = i == MACHINE_RESET ? MACHINE_KEY : i;
        records_add(&seed, "recording/frames", (uint64_t[]){0, 100}, 8, 2);
        records_add(&seed, "recording/inputs", inputs, 8, COUNT(inputs) * 4);
    }
    seeds_add(seeds, seed.bytes, seed.size);
    free(records.items);
    buffer_free(&body);
    buffer_free(&seed);
}

static void add_seeds(Seeds *seeds, bool are_recordings)
{
    Dice dice = {0};
    for (const BuiltinProfile *builtin = builtin_profiles; builtin->name; builtin++) {
        cosmac_machine *machine = open_bare(builtin->name, NULL);
        note_ranges(machine->board);
        fill_with_code(machine, &dice);
        exercise(machine, 3 * CYCLES, &dice);
        add_seed(seeds, machine, are_recordings);
        cosmac_close(machine);
    }
}

static void prepare_states(Seeds *seeds, const char *detail)
{
    (void)detail;
    add_seeds(seeds, false);
}

static void prepare_recordings(Seeds *seeds, const char *detail)
{
    (void)detail;
    add_seeds(seeds, true);
}

static void run(const Buffer *input)
{
    Records records;
    Replay replay = {0};
    Error error;
    Dice dice = dice_for(input);
    cosmac_setup *setup = cosmac_setup_new();
    cosmac_machine *machine = NULL;
    if (records_index(&records, input))
        machine = records_find(&records, "recording/frames")
                      ? replay_read(&replay, &records, setup, "input", &error)
                      : state_read(&records, setup, "input", &error);
    if (machine)
        fill_with_code(machine, &dice);
    for (int i = 0; machine && i < 3; i++) {
        replay_feed(&replay, machine);
        exercise(machine, CYCLES, &dice);
    }
    Buffer again = {0};
    if (machine && !roll(&dice, 32))
        state_write(machine, &again);
    buffer_free(&again);
    cosmac_close(machine);
    cosmac_setup_free(setup);
    replay_free(&replay);
    free(records.items);
}

static uint64_t roll_value(const Record *record, uint64_t old, Dice *dice)
{
    uint64_t max = UINT64_MAX >> (64 - 8 * record->width);
    for (size_t i = 0; i < range_count; i++)
        if (strcmp(ranges[i].name, record->name) == 0)
            return roll_awkward(dice, ranges[i].max);
    if (record->width == sizeof(Cycle) && roll(dice, 2))
        return roll(dice, 2) ? old + roll_awkward(dice, MOST_STEP) : roll_awkward(dice, old);
    return roll_awkward(dice, max);
}

static void change_record(Buffer *input, const Record *record, Dice *dice)
{
    if (!record || !record->count || strcmp(record->name, "profile") == 0)
        return;
    size_t index = roll(dice, record->count);
    uint64_t value = roll_value(record, record_value(record, index), dice);
    uint8_t *bytes = input->bytes + (record->bytes - input->bytes) + index * record->width;
    for (size_t i = 0; i < record->width; i++)
        bytes[i] = value >> 8 * i;
}

/* Records are in order of name, so neighbours belong to one part, and are changed together. */
static void mutate_state(Buffer *input, Dice *dice)
{
    Records records;
    bool whole = records_index(&records, input);
    size_t at = roll(dice, records.count);
    for (unsigned changes = 1 + roll(dice, 3); whole && changes && records.count; changes--)
        change_record(input, &records.items[(at + roll(dice, 8)) % records.count], dice);
    free(records.items);
}

static void mutate_recording(Buffer *input, Dice *dice)
{
    Records records;
    bool whole = records_index(&records, input);
    for (unsigned changes = 1 + roll(dice, 3); whole && changes; changes--) {
        const char *name = roll(dice, 8) ? "recording/inputs" : "recording/frames";
        change_record(input, records_find(&records, name), dice);
    }
    free(records.items);
}

const Target state_target = {"state", prepare_states, run, mutate_state};
const Target recording_target = {"recording", prepare_recordings, run, mutate_recording};
