/* A machine's description: JSON files merged into one tree, which remembers where each value
 * was written. Its errors read "FILE:LINE:COLUMN: error: ...". */
#ifndef PROFILE_PROFILE_H
#define PROFILE_PROFILE_H

#include "base/base.h"

#include <cJSON.h>

enum { PROFILE_FORMAT = 1, MAX_PROFILE_SIZE = 1 << 20, MAX_PROFILE_WORK = 32 << 20 };

typedef struct {
    char *name; /* for messages */
    bool on_disk;
} ProfileFile;

typedef struct {
    uint32_t file, key_line, key_column, line, column;
} Place;

typedef struct {
    cJSON *root;
    cJSON *fallbacks;   /* parsed default values, which settings may point into */
    ProfileFile *files; /* all that were read */
    size_t file_count;
    Place *places;
    size_t place_count;
    void **blocks;
    size_t block_count;
    uint64_t work; /* bytes read and assembled for it, which its files' own limits do not bound */
} Profile;

typedef struct {
    char *name, *value;
    bool used;
} OptionChoice;

typedef struct {
    OptionChoice *items; /* the last of a name counts */
    size_t count;
} OptionChoices;

/* A built-in machine or add-on, or a file, with what it extends. NULL on failure. */
Profile *profile_load(const char *name_or_path, Error *error);
/* From a profile's text, such as profile_text gave. It cannot read any file. */
Profile *profile_from_text(const char *name, const char *text, Error *error);
/* Each file on disk that it is read from or names as firmware, as far as it can be read. */
void profile_visit_files(const char *name_or_path, void (*visit)(void *context, const char *path),
                         void *context);
void profile_free(Profile *profile);
/* Zeroed, and freed with the profile. */
NEVER_NULL void *profile_allocate(Profile *profile, size_t count, size_t size);
/* The caller frees it. */
NEVER_NULL char *profile_text(const Profile *profile);
/* The text as it was written, for copying. The caller frees it; NULL on failure. */
char *profile_source(const char *name_or_path, Error *error);

const char *profile_name(const Profile *profile);
const char *profile_title(const Profile *profile);
bool profile_is_addon(const Profile *profile);
/* A member of a top-level object, such as ("programs", "chip8"); NULL if absent. */
const cJSON *profile_entry(const Profile *profile, const char *section, const char *name);

/* Applies each of its options, as chosen or by default, and marks the choices that it used. */
bool profile_apply_options(Profile *profile, OptionChoices *choices, Error *error);
/* Merges an add-on in, with its options. One that is already fitted is left alone. */
bool profile_fit(Profile *profile, const char *name_or_path, OptionChoices *choices, Error *error);
/* Fails on a choice that no option took. */
bool profile_check_choices(const Profile *profile, const OptionChoices *choices, Error *error);

#endif
