#include "profile/check.h"

#include "base/builtin.h"
#include "profile/build.h"
#include "profile/firmware.h"
#include "profile/merge.h"
#include "profile/programs.h"
#include "profile/typing.h"

#include <stdlib.h>
#include <string.h>

/* Each trial reads the profile and builds the board again, so they are limited together. */
enum { MAX_TRIALS = 200, MAX_TRIAL_WORK = 2 * MAX_PROFILE_WORK };

typedef struct {
    const char *name;
    const char *host; /* the machine that an add-on is tried on; NULL for a machine */
    cJSON *checked_files;
    uint64_t work;
    Error *error;
} Check;

static const cJSON *first_of(const Profile *profile, const char *section)
{
    const cJSON *object = json_member(profile->root, section);
    return cJSON_IsObject(object) ? object->child : NULL;
}

static bool check_typing(Profile *profile, Board *board, Error *error)
{
    Typing typing;
    Strokes strokes = {0};
    bool ok =
        typing_read(&typing, profile, board, error) &&
        strokes_add_steps(&strokes, &typing, profile, json_member(profile->root, "startup"), error);
    for (const cJSON *entry = first_of(profile, "programs"); ok && entry; entry = entry->next)
        ok = strokes_add_steps(&strokes, &typing, profile, json_member(entry, "run"), error);
    free(strokes.items);
    return ok;
}

/* Feedback is often sound, as in a counter that clears itself, so a loop cannot be told from the
 * wires alone. This works Q and the I/O strobes as any program might, and sees what settles. */
static bool check_loops(Board *board, const Profile *profile, Error *error)
{
    Part *cpu = board->master;
    const OutputPin *pins = cpu->type->outputs;
    for (unsigned round = 0; round < 4; round++) {
        for (unsigned i = 0; pins && pins[i].name; i++) {
            if (strcmp(pins[i].name, "q") == 0)
                part_drive(cpu, i, ~round & 1);
            else if (strcmp(pins[i].name, "data") == 0)
                part_drive(cpu, i, round < 2 ? 0xFF : 0);
            else if (pins[i].kind == OUTPUT_STROBE && strcmp(pins[i].name, "dma") != 0)
                part_pulse(cpu, i);
        }
    }
    return board_has_settled(board, profile, error);
}

static bool check_resolved(Check *check, Profile *profile)
{
    Error *error = check->error;
    for (const cJSON *entry = first_of(profile, "firmware"); entry; entry = entry->next)
        if (!cJSON_IsNull(entry) &&
            !firmware_check_entry(profile, entry, check->checked_files, error))
            return false;
    for (const cJSON *entry = first_of(profile, "programs"); entry; entry = entry->next)
        if (!cJSON_IsNull(entry) &&
            !profile_read_program(profile, entry, &(ProgramSection){0}, error))
            return false;
    if (json_member(profile->root, "interpreter") &&
        !profile_read_interpreter(profile, &(InterpreterSection){0}, error))
        return false;
    Board *board = board_build(profile, 0, error);
    bool ok = board && check_typing(profile, board, error) && board_start(board, profile, error) &&
              check_loops(board, profile, error);
    check->work += board ? board->work : 0;
    board_free(board);
    return ok;
}

static bool check_with_own_firmware(Check *check, Profile *profile)
{
    cJSON *entries = cJSON_Duplicate(json_member(profile->root, "firmware"), true);
    for (const cJSON *entry = entries ? entries->child : NULL; entry; entry = entry->next)
        profile_merge(profile->root, json_member(entry, "own_patch"));
    cJSON_Delete(entries);
    return check_resolved(check, profile);
}

/* `host` is NULL for a machine. */
static Profile *resolve(const char *name, const char *host, OptionChoices *choices, Error *error)
{
    Profile *profile = profile_load(host ? host : name, error);
    if (profile && profile_apply_options(profile, host ? NULL : choices, error) &&
        (!host || profile_fit(profile, name, choices, error)))
        return profile;
    profile_free(profile);
    return NULL;
}

static bool try_variant(Check *check, OptionChoice *choice)
{
    OptionChoices choices = {choice, choice != NULL};
    Profile *profile = resolve(check->name, check->host, &choices, check->error);
    bool ok = profile && check_resolved(check, profile) && check_with_own_firmware(check, profile);
    check->work += profile ? profile->work : 0;
    profile_free(profile);
    if (!ok && choice)
        error_append(check->error, " (with %s=%s)", choice->name, choice->value);
    return ok;
}

static bool has_parts(const Profile *machine, const cJSON *needs)
{
    if (cJSON_IsString(needs))
        return profile_entry(machine, "parts", needs->valuestring);
    for (const cJSON *need = needs->child; need; need = need->next)
        if (!has_parts(machine, need))
            return false;
    return true;
}

/* Of the machines with the parts that it needs: the one that takes raw programs by preference,
 * else the first. */
static const char *find_host(const Profile *addon)
{
    const char *host = NULL;
    for (const BuiltinProfile *builtin = builtin_profiles; builtin->name; builtin++) {
        Error ignored;
        Profile *machine = profile_load(builtin->name, &ignored);
        if (machine && !profile_is_addon(machine) &&
            has_parts(machine, json_member(addon->root, "needs")) &&
            (!host ||
             cJSON_IsTrue(json_member(profile_entry(machine, "programs", "binary"), "preferred"))))
            host = builtin->name;
        profile_free(machine);
    }
    return host;
}

static bool try_all_variants(Check *check, const Profile *profile)
{
    unsigned trials = 0;
    bool ok = try_variant(check, NULL);
    for (const cJSON *option = first_of(profile, "options"); ok && option; option = option->next) {
        const cJSON *values = json_member(option, "values");
        for (const cJSON *value = values ? values->child : NULL; ok && value; value = value->next) {
            if (++trials > MAX_TRIALS)
                return FAIL_AT_KEY(profile, value, check->error,
                                   "a profile's options may have at most %d values", MAX_TRIALS);
            if (check->work > MAX_TRIAL_WORK)
                return FAIL_AT_KEY(profile, value, check->error,
                                   "the profile is too large to check with so many option values");
            ok = cJSON_IsNull(value) ||
                 try_variant(check, &(OptionChoice){option->string, value->string});
        }
    }
    return ok;
}

bool profile_check(const char *name_or_path, const Notes *notes, Error *error)
{
    Profile *profile = profile_load(name_or_path, error);
    if (!profile)
        return false;
    const char *host = profile_is_addon(profile) ? find_host(profile) : NULL;
    Check check = {name_or_path, host, cJSON_CreateObject(), .error = error};
    bool ok = true;
    if (profile_is_addon(profile) && !host)
        note(notes,
             "%s: no built-in machine has the parts that it needs, so its own are not "
             "checked; try it with -m and --with",
             name_or_path);
    else
        ok = try_all_variants(&check, profile);
    cJSON_Delete(check.checked_files);
    profile_free(profile);
    return ok;
}

bool profile_is_ready(const char *name_or_path, Library *library)
{
    Error ignored;
    Profile *profile = profile_load(name_or_path, &ignored);
    if (!profile)
        return false;
    const char *host = profile_is_addon(profile) ? find_host(profile) : NULL;
    profile_free(profile);
    profile = resolve(name_or_path, host, NULL, &ignored);
    FirmwareSet firmware = {0};
    bool ready = profile && firmware_gather(profile, library, NULL, &firmware, &ignored);
    firmware_free(&firmware);
    profile_free(profile);
    return ready;
}
