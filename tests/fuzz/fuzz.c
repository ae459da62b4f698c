#include "fuzz.h"

#include "base/file.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const Target *const targets[] = {
    &profile_target, &state_target, &recording_target, &settings_target,
    &program_target, &asm_target,   &debugger_target,  &guest_target,
};

static char *scratch;

static void remove_entry(void *context, const char *path, const FileInfo *info)
{
    (void)context;
    (void)info;
    remove(path);
}

static void remove_scratch(void)
{
    folder_list(scratch, remove_entry, NULL, &(Error){""});
    remove(scratch);
}

static void enter_scratch(void)
{
    const char *parent = getenv("TMPDIR");
    scratch = format_text("%s/cosmac-fuzz-XXXXXX", parent && *parent == '/' ? parent : "/tmp");
    require(mkdtemp(scratch) && chdir(scratch) == 0, "a scratch folder can be made", scratch);
    atexit(remove_scratch);
}

const Target *target_start(const char *name, Seeds *seeds)
{
    size_t length = strcspn(name, ":");
    for (size_t i = 0; i < COUNT(targets); i++) {
        if (strncmp(targets[i]->name, name, length) != 0 || targets[i]->name[length])
            continue;
        enter_scratch();
        targets[i]->prepare(seeds, name + length + (name[length] == ':'));
        return targets[i];
    }
    fprintf(stderr, "there is no fuzz target named \"%s\"\n", name);
    exit(2);
}

void seeds_add(Seeds *seeds, const void *bytes, size_t size)
{
    buffer_append(APPEND(seeds->items, seeds->count), bytes, size);
}

void seeds_free(Seeds *seeds)
{
    for (size_t i = 0; i < seeds->count; i++)
        buffer_free(&seeds->items[i]);
    free(seeds->items);
}

void scratch_write(const char *name, const void *bytes, size_t size)
{
    FILE *stream = fopen(name, "wb"); /* file_write would wait for the disk */
    require(stream && fwrite(bytes, 1, size, stream) == size && fclose(stream) == 0,
            "a scratch file can be written", name);
}

void require(bool holds, const char *what, const char *detail)
{
    if (holds)
        return;
    fprintf(stderr, "It is not true that %s: %s\n", what, detail);
    abort();
}

static void ignore_note(void *context, const char *message)
{
    (void)context;
    require(*message, "a warning has words", "");
}

const Notes ignored_notes = {ignore_note};

/* ---- Dice ---- */

Dice dice_for(const Buffer *input)
{
    Dice dice = {input->size};
    for (size_t i = 0; i < input->size; i++)
        dice.state = dice.state * 1099511628211 + input->bytes[i];
    return dice;
}

uint32_t roll(Dice *dice, uint64_t sides)
{
    dice->state = dice->state * 6364136223846793005 + 1442695040888963407;
    return (dice->state >> 32) * sides >> 32;
}

uint64_t roll_awkward(Dice *dice, uint64_t max)
{
    uint64_t any = (uint64_t)roll(dice, 1ULL << 32) << 32;
    any |= roll(dice, 1ULL << 32);
    uint64_t power = 1ULL << roll(dice, 64);
    const uint64_t values[] = {0,     1,         max,       max,     max - 1, max / 2 + 1,
                               power, power - 1, any % 300, any % 9, any,     any % power};
    uint64_t value = PICK(dice, values);
    return value <= max ? value : value % (max + 1);
}
