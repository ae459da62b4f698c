#include "profile/firmware.h"

#include "asm/asm.h"
#include "base/builtin.h"
#include "base/file.h"
#include "base/text.h"
#include "media/program.h"
#include "parts/rom.h"
#include "profile/load.h"
#include "profile/merge.h"
#include "profile/sections.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_FIRMWARE = 64, MAX_ORIGINALS = 32, MAX_IMAGE_FILE = 1 << 20 };

typedef struct {
    FirmwareSection section;
    OriginalSection originals[MAX_ORIGINALS];
    size_t original_count;
    const BuiltinRom *own;
} Entry;

typedef struct {
    Profile *profile;
    Library *library;
    FirmwareSet *set;
    const char *only_sha1; /* NULL if anything that the profile allows will do */
    Buffer wanted;         /* a description of each that is missing */
    Error *error;
} Search;

static bool read_originals(Profile *profile, Entry *entry, Error *error)
{
    const cJSON *list = entry->section.originals;
    if (list && (!cJSON_IsArray(list) || cJSON_GetArraySize(list) > MAX_ORIGINALS))
        return FAIL_AT(profile, list, error, "\"originals\" must be a list of at most %d files",
                       MAX_ORIGINALS);
    for (const cJSON *item = list ? list->child : NULL; item; item = item->next) {
        OriginalSection *original = &entry->originals[entry->original_count++];
        if (!settings_read(profile, item, "an original", original_settings, original, error))
            return false;
        if (strspn(original->sha1, "0123456789abcdefABCDEF") != 40 || original->sha1[40])
            return FAIL_AT(profile, json_member(item, "sha1"), error, "a SHA-1 has 40 hex digits");
    }
    return true;
}

static bool read_entry(Profile *profile, const cJSON *json, Entry *entry, Error *error)
{
    *entry = (Entry){0};
    if (!settings_read(profile, json, "a firmware entry", firmware_settings, &entry->section,
                       error) ||
        !read_originals(profile, entry, error))
        return false;
    const char *own = entry->section.own;
    if (!own)
        return entry->original_count || entry->section.file ||
               FAIL_AT_KEY(profile, json, error,
                           "a firmware entry needs \"originals\", \"own\" or \"file\"");
    Suggestion suggestion = {.typed = own};
    for (entry->own = builtin_roms; entry->own->name; entry->own++)
        if (strcmp(entry->own->name, own) == 0)
            return true;
    for (const BuiltinRom *rom = builtin_roms; rom->name; rom++)
        suggestion_offer(&suggestion, rom->name);
    error_set(error, "there is no built-in image named \"%s\"", own);
    suggestion_append(&suggestion, error);
    return json_blame_value(profile, json_member(json, "own"), 0, error);
}

static bool read_source(Profile *profile, const char *path, Image *image, Error *error)
{
    Assembly assembly;
    bool ok = assemble(&assembly, path, &(AsmOptions){.confined = true}, error);
    *image = *assembly.image;
    profile->work += assembly.work;
    assembly_free(&assembly);
    return ok;
}

static bool read_image(Profile *profile, const char *path, Image *image, Error *error)
{
    Buffer contents = {0};
    bool ok = file_read(path, MAX_IMAGE_FILE, &contents, error) &&
              ((image_decode(image, contents.bytes, contents.size) && image->end) ||
               FAIL(error, "%s: not a raw image of 1 byte to 64K, nor hex text", path));
    profile->work += contents.size;
    buffer_free(&contents);
    return ok;
}

static bool read_file(Profile *profile, const cJSON *node, Image *image, Error *error)
{
    if (profile->work > MAX_PROFILE_WORK)
        return FAIL_AT(profile, node, error,
                       "the profile's files come to more than %d MB, with macros written out",
                       MAX_PROFILE_WORK >> 20);
    char *path = profile_offered_path(profile, node, error);
    if (!path)
        return false;
    bool ok = is_source_name(path) ? read_source(profile, path, image, error)
                                   : read_image(profile, path, image, error) ||
                                         json_blame_value(profile, node, 0, error);
    free(path);
    return ok;
}

bool firmware_check_entry(Profile *profile, const cJSON *json, cJSON *checked, Error *error)
{
    Entry entry;
    if (!read_entry(profile, json, &entry, error))
        return false;
    if (!entry.section.file)
        return true;
    const cJSON *node = json_member(json, "file");
    char *path = path_beside(json_file(profile, node)->name, entry.section.file);
    Image *image = allocate(1, sizeof *image);
    bool ok = json_member(checked, path) ||
              (read_file(profile, node, image, error) && cJSON_AddTrueToObject(checked, path));
    free(image);
    free(path);
    return ok;
}

bool firmware_check_name(const Profile *profile, const cJSON *name, Error *error)
{
    if (profile_entry(profile, "firmware", name->valuestring))
        return true;
    error_set(error, "the profile's \"firmware\" has no \"%s\"", name->valuestring);
    json_suggest_member(json_member(profile->root, "firmware"), name->valuestring, error);
    return json_blame_value(profile, name, 0, error);
}

static const OriginalSection *find_original(Library *library, const Entry *entry, Image *image)
{
    for (int decode = false; decode <= true; decode++)
        for (size_t i = 0; i < entry->original_count; i++)
            if (library_find(library, entry->originals[i].sha1, entry->originals[i].size, decode,
                             image))
                return &entry->originals[i];
    return NULL;
}

static void describe_missing(Search *search, const char *name, const Entry *entry)
{
    const char *title = entry->section.title ? entry->section.title : name;
    buffer_printf(&search->wanted, "\n  %s%s:", title, entry->original_count > 1 ? ", one of" : "");
    for (size_t i = 0; i < entry->original_count; i++)
        buffer_printf(&search->wanted, "\n    %s, %u bytes, SHA-1 %s", entry->originals[i].file,
                      entry->originals[i].size, entry->originals[i].sha1);
}

static void keep_only(Entry *entry, const char *sha1)
{
    Entry narrowed = {.section.title = entry->section.title};
    for (size_t i = 0; i < entry->original_count; i++)
        if (text_equal(entry->originals[i].sha1, sha1))
            narrowed.originals[narrowed.original_count++] = entry->originals[i];
    *entry = narrowed;
}

static bool fill_image(Search *search, const cJSON *json, Firmware *firmware, Image *image)
{
    Entry entry;
    if (!read_entry(search->profile, json, &entry, search->error))
        return false;
    if (search->only_sha1)
        keep_only(&entry, search->only_sha1);
    if (entry.section.file)
        return read_file(search->profile, json_member(json, "file"), image, search->error);
    const OriginalSection *original = find_original(search->library, &entry, image);
    if (original) {
        memcpy(firmware->sha1, original->sha1, sizeof firmware->sha1);
    } else if (entry.own) {
        builtin_rom_store(entry.own, image);
        profile_merge(search->profile->root, entry.section.own_patch);
    } else if (!entry.section.optional) {
        describe_missing(search, firmware->name, &entry);
    }
    return true;
}

static bool gather_one(Search *search, const char *name)
{
    const cJSON *json = profile_entry(search->profile, "firmware", name);
    Firmware *firmware = APPEND(search->set->items, search->set->count);
    firmware->name = copy_text(name);
    if (!json)
        return true; /* building the board says where it was named */
    Image *image = allocate(1, sizeof *image);
    bool ok = fill_image(search, json, firmware, image);
    firmware->size = image->end - image->start;
    if (firmware->size)
        firmware->bytes = copy_bytes(image->bytes + image->start, firmware->size);
    free(image);
    return ok;
}

/* Looked up afresh each time, since a patch may have added a ROM. */
static const char *next_needed(const Search *search)
{
    const cJSON *parts = json_member(search->profile->root, "parts");
    for (const cJSON *part = parts ? parts->child : NULL; part; part = part->next) {
        const char *name = json_text(part, "firmware", NULL);
        if (name && !firmware_named(search->set, name))
            return name;
    }
    return NULL;
}

static bool finish(Search *search, bool ok)
{
    if (ok && search->wanted.size) {
        search->set->missing = true;
        ok = FAIL(search->error,
                  "%s needs original firmware, which was not found.%s\nPut the files, under any "
                  "name, in a folder given with --firmware-dir",
                  profile_name(search->profile), buffer_text(&search->wanted));
        for (size_t i = 0; i < search->library->folder_count; i++)
            error_append(search->error, ", or in %s", search->library->folders[i]);
    }
    buffer_free(&search->wanted);
    return ok;
}

bool firmware_gather(Profile *profile, Library *library, const char *loader, FirmwareSet *set,
                     Error *error)
{
    Search search = {profile, library, set, .error = error};
    bool ok = !loader || gather_one(&search, loader);
    for (const char *name; ok && (name = next_needed(&search));)
        ok = set->count < MAX_FIRMWARE
                 ? gather_one(&search, name)
                 : FAIL_AT(profile, profile->root, error,
                           "a machine may use at most %d firmware images", MAX_FIRMWARE);
    return finish(&search, ok);
}

bool firmware_gather_original(Profile *profile, Library *library, const char *name,
                              const char *sha1, FirmwareSet *set, Error *error)
{
    Search search = {profile, library, set, sha1, .error = error};
    return finish(&search, gather_one(&search, name));
}

const Firmware *firmware_named(const FirmwareSet *set, const char *name)
{
    for (size_t i = 0; name && i < set->count; i++)
        if (strcmp(set->items[i].name, name) == 0)
            return &set->items[i];
    return NULL;
}

void firmware_install(const FirmwareSet *set, Board *board)
{
    for (Part *part = NULL; (part = board_next_of_type(board, &rom_type, part));) {
        const Rom *rom = (const Rom *)part;
        const Firmware *firmware = firmware_named(set, rom->firmware);
        if (firmware && rom->from < firmware->size)
            memcpy(part->memory->bytes, firmware->bytes + rom->from,
                   MIN(firmware->size - rom->from, rom->size));
    }
}

void firmware_free(FirmwareSet *set)
{
    for (size_t i = 0; i < set->count; i++) {
        free(set->items[i].name);
        free(set->items[i].bytes);
    }
    free(set->items);
    *set = (FirmwareSet){0};
}
