/* Finds and reads profiles, and follows "extends". */
#include "profile/load.h"

#include "base/builtin.h"
#include "base/file.h"
#include "profile/merge.h"
#include "profile/sections.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_EXTENDS = 16 };

static bool looks_like_path(const char *name)
{
    return strpbrk(name, "./");
}

char *profile_source(const char *name_or_path, Error *error)
{
    const BuiltinProfile *builtin = builtin_profile_named(name_or_path);
    if (builtin)
        return copy_text(builtin->text);
    FileInfo info;
    if (!looks_like_path(name_or_path) && !file_info(name_or_path, &info)) {
        Suggestion suggestion = {.typed = name_or_path};
        for (const BuiltinProfile *other = builtin_profiles; other->name; other++)
            suggestion_offer(&suggestion, other->name);
        error_set(error, "there is no machine or add-on named \"%s\"", name_or_path);
        if (suggestion.best)
            suggestion_append(&suggestion, error);
        else
            error_append(error, "; \"cosmac machines\" lists them");
        return NULL;
    }
    Buffer text = {0};
    if (!file_read_text(name_or_path, MAX_PROFILE_SIZE, &text, error))
        buffer_free(&text);
    return (char *)text.bytes;
}

char *profile_offered_path(const Profile *profile, const cJSON *node, Error *error)
{
    const ProfileFile *file = json_file(profile, node);
    const char *name = node->valuestring;
    bool climbs = name[0] == '/' || strncmp(name, "../", 3) == 0 || strstr(name, "/../");
    char *path = path_beside(file->name, name);
    if (file->on_disk && !climbs && path_is_in_folder_of(path, file->name))
        return path;
    free(path);
    (void)FAIL_AT(
        profile, node, error,
        "a profile may name only visible files in or below its own folder; copy \"%s\" there",
        name);
    return NULL;
}

static bool check_top(Profile *profile, const cJSON *tree, Error *error)
{
    const cJSON *format = json_member(tree, "format");
    if (cJSON_IsNumber(format) && format->valuedouble > PROFILE_FORMAT)
        return FAIL_AT(profile, format, error,
                       "this profile is of format %g, and this cosmac reads up to %d; update it",
                       format->valuedouble, PROFILE_FORMAT);
    TopSection top = {0};
    return settings_read(profile, tree, "a profile", top_settings, &top, error);
}

static cJSON *read_tree(Profile *profile, const char *name, const cJSON *asker, unsigned depth,
                        Error *error);

static cJSON *read_base(Profile *profile, const cJSON *extends, unsigned depth, Error *error)
{
    if (depth >= MAX_EXTENDS) {
        (void)FAIL_AT(profile, extends, error,
                      "\"extends\" goes in a circle, or more than %d files deep", MAX_EXTENDS);
        return NULL;
    }
    if (builtin_profile_named(extends->valuestring))
        return read_tree(profile, extends->valuestring, extends, depth + 1, error);
    if (!looks_like_path(extends->valuestring)) {
        free(profile_source(extends->valuestring, error));
        json_blame_value(profile, extends, 0, error);
        return NULL;
    }
    char *path = profile_offered_path(profile, extends, error);
    cJSON *base = path ? read_tree(profile, path, extends, depth + 1, error) : NULL;
    free(path);
    return base;
}

static cJSON *parse_tree(Profile *profile, const char *file, bool on_disk, const char *text,
                         unsigned depth, Error *error)
{
    cJSON *tree = json_parse(profile, file, on_disk, text, error);
    if (!tree || !check_top(profile, tree, error)) {
        cJSON_Delete(tree);
        return NULL;
    }
    const cJSON *extends = json_member(tree, "extends");
    if (!extends)
        return tree;
    cJSON *base = read_base(profile, extends, depth, error);
    if (base) {
        cJSON_DeleteItemFromObjectCaseSensitive(base, "title");
        cJSON_DeleteItemFromObjectCaseSensitive(tree, "extends");
        profile_merge(base, tree);
        base->valueint = tree->valueint;
    }
    cJSON_Delete(tree);
    return base;
}

static cJSON *read_tree(Profile *profile, const char *name, const cJSON *asker, unsigned depth,
                        Error *error)
{
    char *text = profile_source(name, error);
    if (!text) {
        if (asker)
            json_blame_value(profile, asker, 0, error);
        return NULL;
    }
    bool on_disk = !builtin_profile_named(name);
    char *file = on_disk ? copy_text(name) : format_text("machines/%s.json", name);
    cJSON *tree = parse_tree(profile, file, on_disk, text, depth, error);
    free(file);
    free(text);
    return tree;
}

cJSON *profile_read_tree(Profile *profile, const char *name_or_path, Error *error)
{
    return read_tree(profile, name_or_path, NULL, 0, error);
}

static Profile *profile_new(void)
{
    Profile *profile = allocate(1, sizeof *profile);
    profile->fallbacks = cJSON_CreateArray();
    return profile;
}

static Profile *with_root(Profile *profile, cJSON *root)
{
    profile->root = root;
    if (!root)
        profile_free(profile);
    return root ? profile : NULL;
}

Profile *profile_load(const char *name_or_path, Error *error)
{
    Profile *profile = profile_new();
    return with_root(profile, profile_read_tree(profile, name_or_path, error));
}

void profile_visit_files(const char *name_or_path, void (*visit)(void *context, const char *path),
                         void *context)
{
    Profile *profile = profile_new();
    profile->root = profile_read_tree(profile, name_or_path, &(Error){0});
    for (size_t i = 0; i < profile->file_count; i++)
        if (profile->files[i].on_disk)
            visit(context, profile->files[i].name);
    const cJSON *firmware = json_member(profile->root, "firmware"), *entry;
    cJSON_ArrayForEach (entry, firmware) {
        const cJSON *file = json_member(entry, "file");
        char *path = cJSON_IsString(file) ? profile_offered_path(profile, file, &(Error){0}) : NULL;
        if (path)
            visit(context, path);
        free(path);
    }
    profile_free(profile);
}

Profile *profile_from_text(const char *name, const char *text, Error *error)
{
    Profile *profile = profile_new();
    return with_root(profile, parse_tree(profile, name, false, text, 0, error));
}

void profile_free(Profile *profile)
{
    if (!profile)
        return;
    cJSON_Delete(profile->root);
    cJSON_Delete(profile->fallbacks);
    for (size_t i = 0; i < profile->file_count; i++)
        free(profile->files[i].name);
    for (size_t i = 0; i < profile->block_count; i++)
        free(profile->blocks[i]);
    free(profile->files);
    free(profile->places);
    free(profile->blocks);
    free(profile);
}

char *profile_text(const Profile *profile)
{
    char *text = cJSON_PrintUnformatted(profile->root);
    return text ? text : copy_text("");
}

const char *profile_name(const Profile *profile)
{
    return json_text(profile->root, "name", "");
}

const char *profile_title(const Profile *profile)
{
    return json_text(profile->root, "title", profile_name(profile));
}

bool profile_is_addon(const Profile *profile)
{
    return json_member(profile->root, "needs");
}

const cJSON *profile_entry(const Profile *profile, const char *section, const char *name)
{
    return json_member(json_member(profile->root, section), name);
}

void *profile_allocate(Profile *profile, size_t count, size_t size)
{
    void *block = allocate(count, size);
    *APPEND(profile->blocks, profile->block_count) = block;
    return block;
}
