#include "app/window/settings.h"

#include "base/file.h"
#include "base/suggest.h"
#include "base/text.h"
#include "profile/json.h"

#include <stdlib.h>
#include <string.h>

enum { FORMAT = 1, LARGEST_FILE = 4 << 20, MOST_RECENT = 30, VOLUME_STEP = 10 };
enum { MOST_PROGRAMS = 500 }; /* so that the file stays within what json_parse takes */

typedef enum { CHOICE, FLAG, PERCENTAGE } Form;

typedef struct {
    const char *name, *label;
    size_t offset;
    Form form;
    int fallback;
    const char *choices[8];
} Description;

#define AT(member) offsetof(Settings, member)

/* clang-format off */
static const Description descriptions[] = {
    [PREFER_LOOK] = {"look", "Look", AT(style.look), CHOICE, LOOK_SHARP,
                     {"sharp", "scan lines", "phosphor", "tube"}},
    [PREFER_PALETTE] = {"palette", "Palette", AT(style.palette), CHOICE, PALETTE_ORIGINAL,
                        {"original", "green", "amber", "blue", "lcd", "paper"}},
    [PREFER_FLICKER] = {"flicker_reduction", "Flicker reduction", AT(style.flicker), CHOICE,
                        FLICKER_AUTO, {"auto", "always", "never"}},
    [PREFER_INTEGER_SCALING] = {"integer_scaling", "Integer scaling", AT(style.integer_scaling),
                                FLAG, false},
    [PREFER_VOLUME] = {"volume", "Volume", AT(volume), PERCENTAGE, 80},
    [PREFER_MUTE] = {"mute", "Mute", AT(mute), FLAG, false},
    [PREFER_SHOW_KEYPAD] = {"show_keypad", "Show the keys", AT(show_keypad), FLAG, true},
    [PREFER_SHOW_KEYBOARD] = {"show_keyboard", "Show the keys", AT(show_keyboard), FLAG, false},
};
/* clang-format on */

static int *value_of(Settings *settings, const Description *description)
{
    return (int *)((char *)settings + description->offset);
}

static cJSON *member(const cJSON *object, const char *name)
{
    return cJSON_GetObjectItemCaseSensitive(object, name);
}

static void put(cJSON *object, const char *name, cJSON *value)
{
    if (!member(object, name))
        cJSON_AddItemToObject(object, name, value);
    else
        cJSON_ReplaceItemInObjectCaseSensitive(object, name, value);
}

static cJSON *to_json(const Description *description, int value)
{
    if (description->form == CHOICE)
        return cJSON_CreateString(description->choices[value]);
    return description->form == FLAG ? cJSON_CreateBool(value) : cJSON_CreateNumber(value);
}

/* ---- Reading ---- */

static bool read_choice(const Description *description, const cJSON *item, int *value, Error *error)
{
    Suggestion suggestion = {.typed = cJSON_IsString(item) ? item->valuestring : ""};
    for (*value = 0; description->choices[*value]; ++*value) {
        if (text_equal(suggestion.typed, description->choices[*value]))
            return true;
        suggestion_offer(&suggestion, description->choices[*value]);
    }
    error_set(error, "\"%s\" has an unknown value", description->name);
    suggestion_append(&suggestion, error);
    return false;
}

static bool read_value(const Description *description, const cJSON *item, int *value, Error *error)
{
    if (description->form == CHOICE)
        return read_choice(description, item, value, error);
    if (description->form == FLAG) {
        *value = cJSON_IsTrue(item);
        return cJSON_IsBool(item) || FAIL(error, "\"%s\" must be true or false", description->name);
    }
    if (!cJSON_IsNumber(item) || item->valuedouble < 0 || item->valuedouble > FULL_VOLUME_SETTING)
        return FAIL(error, "\"%s\" must be a number from 0 to 100", description->name);
    *value = (int)item->valuedouble;
    return true;
}

static bool holds_only(const cJSON *container, cJSON_bool (*test)(const cJSON *))
{
    const cJSON *item;
    cJSON_ArrayForEach (item, container)
        if (!test(item))
            return false;
    return true;
}

static bool read_document(Settings *settings, Error *error)
{
    const cJSON *format = member(settings->document, "format");
    if (!cJSON_IsNumber(format) || format->valuedouble < FORMAT)
        return FAIL(error, "\"format\" must be the number %d", FORMAT);
    if (format->valuedouble > FORMAT)
        return FAIL(error, "it is from a newer version of cosmac");
    for (const Description *each = descriptions; each < descriptions + COUNT(descriptions);
         each++) {
        const cJSON *item = member(settings->document, each->name);
        if (!item)
            continue;
        int *value = value_of(settings, each);
        if (!read_value(each, item, value, error))
            return false;
        put(settings->document, each->name, to_json(each, *value)); /* in its usual spelling */
    }
    const cJSON *recent = member(settings->document, "recent");
    if (recent && !(cJSON_IsArray(recent) && holds_only(recent, cJSON_IsString)))
        return FAIL(error, "\"recent\" must be a list of paths");
    const cJSON *programs = member(settings->document, "programs");
    if (programs && !(cJSON_IsObject(programs) && holds_only(programs, cJSON_IsObject)))
        return FAIL(error, "\"programs\" must hold an object for each program");
    return true;
}

static void use_defaults(Settings *settings)
{
    for (size_t i = 0; i < COUNT(descriptions); i++)
        *value_of(settings, &descriptions[i]) = descriptions[i].fallback;
    cJSON_Delete(settings->document);
    settings->document = cJSON_CreateObject();
    cJSON_AddNumberToObject(settings->document, "format", FORMAT);
}

static bool read_file(Settings *settings, const char *path, Error *error)
{
    Buffer text = {0};
    cJSON_Delete(settings->document);
    settings->document = NULL;
    Profile *places = allocate(1, sizeof *places);
    if (file_read_text(path, LARGEST_FILE, &text, error))
        settings->document = json_parse(places, path, true, buffer_text(&text), error);
    profile_free(places);
    buffer_free(&text);
    if (!settings->document)
        return false;
    if (read_document(settings, error))
        return true;
    error_prefix(error, "%s: ", path);
    return false;
}

void settings_load(Settings *settings, const char *path, const Notes *notes)
{
    *settings = (Settings){.notes = *notes};
    use_defaults(settings);
    FileInfo info;
    Error error;
    if (path && file_info(path, &info) && !read_file(settings, path, &error)) {
        use_defaults(settings);
        note(notes,
             "%s\nThe file is left as it is, and no settings are saved until it is "
             "mended or removed",
             error.message);
    } else if (path) {
        settings->path = copy_text(path);
    }
}

/* ---- Writing ---- */

/* Another window or an editor may have written the file, so each change starts from what it holds
 * now. The preferences in force stay this window's own. */
static void begin_change(Settings *settings)
{
    if (!settings->path || settings->unsaved || !file_is_regular(settings->path))
        return;
    Settings present;
    settings_load(&present, settings->path, &settings->notes);
    if (present.path) {
        cJSON *earlier = settings->document;
        settings->document = present.document;
        present.document = earlier;
    } else {
        free(settings->path);
        settings->path = NULL;
    }
    settings_free(&present);
}

void settings_save(Settings *settings)
{
    if (!settings->path)
        return;
    for (const Description *each = descriptions; each < descriptions + COUNT(descriptions); each++)
        if (!member(settings->document, each->name))
            put(settings->document, each->name, to_json(each, *value_of(settings, each)));
    char *json = cJSON_Print(settings->document), *text = format_text("%s\n", json);
    Error error;
    settings->unsaved = !folder_make_for(settings->path, &error) ||
                        !file_write(settings->path, text, strlen(text), &error);
    if (settings->unsaved)
        note(&settings->notes, "settings not saved: %s", error.message);
    free(text);
    cJSON_free(json);
}

void settings_free(Settings *settings)
{
    cJSON_Delete(settings->document);
    free(settings->path);
}

/* ---- Preferences ---- */

const char *preference_label(Preference preference)
{
    return descriptions[preference].label;
}

void preference_text(const Settings *settings, Preference preference, char *text, size_t size)
{
    const Description *description = &descriptions[preference];
    int value = *value_of((Settings *)settings, description);
    if (description->form == PERCENTAGE)
        snprintf(text, size, "%d%%", value);
    else if (description->form == FLAG)
        snprintf(text, size, "%s", value ? "on" : "off");
    else
        snprintf(text, size, "%s", description->choices[value]);
}

void preference_step(Settings *settings, Preference preference, int direction)
{
    const Description *description = &descriptions[preference];
    int *value = value_of(settings, description), count = 2;
    while (description->choices[count])
        count++;
    if (description->form == PERCENTAGE)
        *value = MAX(0, MIN(*value + direction * VOLUME_STEP, FULL_VOLUME_SETTING));
    else
        *value = (*value + count + direction) % count;
    begin_change(settings);
    put(settings->document, description->name, to_json(description, *value));
    settings_save(settings);
}

/* ---- Recent files and programs ---- */

const char *settings_recent(const Settings *settings, int index)
{
    return cJSON_GetStringValue(cJSON_GetArrayItem(member(settings->document, "recent"), index));
}

void settings_add_recent(Settings *settings, const char *path)
{
    cJSON *recent = cJSON_CreateStringArray(&path, 1);
    begin_change(settings);
    const char *earlier;
    for (int i = 0; (earlier = settings_recent(settings, i)) && i < MOST_RECENT; i++)
        if (strcmp(earlier, path) != 0 && cJSON_GetArraySize(recent) < MOST_RECENT)
            cJSON_AddItemToArray(recent, cJSON_CreateString(earlier));
    put(settings->document, "recent", recent);
    settings_save(settings);
}

const cJSON *settings_group(const Settings *settings, const char *program, const char *group)
{
    const cJSON *entry = member(member(settings->document, "programs"), program);
    const cJSON *found = group ? member(entry, group) : entry;
    return cJSON_IsObject(found) ? found : NULL;
}

const char *settings_recall(const Settings *settings, const char *program, const char *group,
                            const char *name)
{
    return cJSON_GetStringValue(member(settings_group(settings, program, group), name));
}

static cJSON *object_within(cJSON *parent, const char *name)
{
    if (!cJSON_IsObject(member(parent, name)))
        put(parent, name, cJSON_CreateObject());
    return member(parent, name);
}

void settings_remember(Settings *settings, const char *program, const char *group, const char *name,
                       const char *value)
{
    begin_change(settings);
    cJSON *programs = object_within(settings->document, "programs");
    cJSON *place = cJSON_DetachItemViaPointer(programs, object_within(programs, program));
    while (cJSON_GetArraySize(programs) >= MOST_PROGRAMS)
        cJSON_DeleteItemFromArray(programs, 0);
    cJSON_AddItemToArray(programs, place); /* the latest comes last, under the key that it has */
    if (group)
        place = object_within(place, group);
    if (value)
        put(place, name, cJSON_CreateString(value));
    else
        cJSON_DeleteItemFromObjectCaseSensitive(place, name);
    settings_save(settings);
}
