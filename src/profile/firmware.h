/* Finds the firmware that a profile names: the user's originals, else the project's own. */
#ifndef PROFILE_FIRMWARE_H
#define PROFILE_FIRMWARE_H

#include "board/board.h"
#include "profile/library.h"
#include "profile/profile.h"

typedef struct {
    char *name;
    uint8_t *bytes; /* from its lowest address; NULL if optional and not found */
    uint32_t size;
    char sha1[41]; /* set only for an original */
} Firmware;

typedef struct {
    Firmware *items;
    size_t count;
    bool missing; /* the search failed for want of an original, not for a mistake */
} FirmwareSet;

/* Finds what every ROM needs, and `loader` too unless NULL. Where it takes our own, it merges
 * that one's patch into the profile. The error lists all that is missing. */
bool firmware_gather(Profile *profile, Library *library, const char *loader, FirmwareSet *set,
                     Error *error);
/* Finds the one original that a saved state was made with. */
bool firmware_gather_original(Profile *profile, Library *library, const char *name,
                              const char *sha1, FirmwareSet *set, Error *error);
const Firmware *firmware_named(const FirmwareSet *set, const char *name);
void firmware_install(const FirmwareSet *set, Board *board);
void firmware_free(FirmwareSet *set);

/* Checks one entry of a profile's "firmware", without searching. `checked` is an object that gets
 * the path of each good file, so that none is read twice. */
bool firmware_check_entry(Profile *profile, const cJSON *entry, cJSON *checked, Error *error);
/* Checks that a text in the profile names such an entry. */
bool firmware_check_name(const Profile *profile, const cJSON *name, Error *error);

#endif
