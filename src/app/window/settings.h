/* The user's settings: one JSON file. Members that this version does not know are kept. */
#ifndef APP_WINDOW_SETTINGS_H
#define APP_WINDOW_SETTINGS_H

#include "app/window/draw/style.h"
#include "base/base.h"

#include <cJSON.h>

enum { FULL_VOLUME_SETTING = 100 };

typedef struct {
    Style style;
    int volume, mute, show_keypad, show_keyboard;

    cJSON *document;
    char *path;   /* NULL if nothing may be saved */
    bool unsaved; /* the document has changes that could not be written */
    Notes notes;
} Settings;

typedef enum {
    PREFER_LOOK,
    PREFER_PALETTE,
    PREFER_FLICKER,
    PREFER_INTEGER_SCALING,
    PREFER_VOLUME,
    PREFER_MUTE,
    PREFER_SHOW_KEYPAD,
    PREFER_SHOW_KEYBOARD,
} Preference;

/* Gives the defaults if there is no file or `path` is NULL. So does a damaged file, which is
 * reported and then never written. */
void settings_load(Settings *settings, const char *path, const Notes *notes);
void settings_save(Settings *settings);
void settings_free(Settings *settings);

const char *preference_label(Preference preference);
void preference_text(const Settings *settings, Preference preference, char *text, size_t size);
/* Moves to the next value or, with -1, the one before, and saves. */
void preference_step(Settings *settings, Preference preference, int direction);

/* Paths, the latest first. NULL past the end. */
const char *settings_recent(const Settings *settings, int index);
void settings_add_recent(Settings *settings, const char *path);

/* What is remembered for one program: texts under a `name`, in a `group` unless that is NULL. */
const char *settings_recall(const Settings *settings, const char *program, const char *group,
                            const char *name);
const cJSON *settings_group(const Settings *settings, const char *program, const char *group);
/* Saves. A NULL value forgets the name, which may be that of a whole group. */
void settings_remember(Settings *settings, const char *program, const char *group, const char *name,
                       const char *value);

#endif
