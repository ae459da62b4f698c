#include "media/zip.h"

#include "base/file.h"
#include "base/text.h"
#include "media/program.h"

#include <stdlib.h>
#include <string.h>
#include <zip.h>

enum { MOST_MEMBERS = 20000, MOST_PROBES = 500, LARGEST_PROBE = 256 << 10 };

/* Only the best rank that a zip has is listed. */
typedef enum { DECOY, UNKNOWN, RAW_IMAGE, PROGRAM } Rank;

bool is_zip(const uint8_t *bytes, size_t size)
{
    return size >= 4 && (memcmp(bytes, "PK\3\4", 4) == 0 || memcmp(bytes, "PK\5\6", 4) == 0);
}

char *zip_holding(const char *path)
{
    if (file_info(path, &(FileInfo){0}))
        return NULL;
    char *start = copy_text(path);
    for (char *slash; (slash = strrchr(start, '/'));) {
        *slash = 0;
        if (file_is_regular(start))
            return start;
    }
    free(start);
    return NULL;
}

static zip_t *open_archive(const char *path, Error *error)
{
    int code = ZIP_ER_NOZIP;
    zip_t *archive = file_is_regular(path) ? zip_open(path, ZIP_RDONLY, &code) : NULL;
    if (!archive) {
        zip_error_t cause;
        zip_error_init_with_code(&cause, code);
        error_set(error, "%s: cannot read it as a zip: %s", path,
                  code == ZIP_ER_NOZIP ? "it is damaged or cut short" : zip_error_strerror(&cause));
        zip_error_fini(&cause);
    } else if (zip_get_num_entries(archive, 0) > MOST_MEMBERS) {
        error_set(error, "%s: the zip has more than %d members", path, MOST_MEMBERS);
        zip_discard(archive);
        archive = NULL;
    }
    return archive;
}

/* Counts what comes out, since the size that a zip states may be a lie. */
static bool unpack(zip_t *archive, const char *name, size_t limit, Buffer *contents, Error *error)
{
    zip_file_t *file = zip_fopen(archive, name, 0);
    if (!file)
        return FAIL(error, "cannot unpack it: %s", zip_strerror(archive));
    uint8_t block[4096];
    zip_int64_t got = 0;
    while (contents->size <= limit && (got = zip_fread(file, block, sizeof block)) > 0)
        buffer_append(contents, block, (size_t)got);
    bool ok = got >= 0 || FAIL(error, "cannot unpack it: %s", zip_file_strerror(file));
    zip_fclose(file);
    return ok && (contents->size <= limit ||
                  FAIL(error, "the file is too large: the limit is %zu bytes", limit));
}

bool zip_read_member(const char *path, const char *name, size_t limit, Buffer *contents,
                     Error *error)
{
    zip_t *archive = open_archive(path, error);
    if (!archive)
        return false;
    bool ok = unpack(archive, name, limit, contents, error);
    if (!ok) {
        char *shown = text_printable(name);
        error_prefix(error, "%s/%s: ", path, shown);
        free(shown);
    }
    zip_discard(archive);
    return ok;
}

static Rank rank_by_name(const char *name)
{
    const char *file = path_name(name), *kind = kind_of_name(name);
    if (!*file || *file == '.' || strstr(name, "__MACOSX/"))
        return DECOY;
    if (!kind)
        return UNKNOWN;
    /* A source would look for its includes outside the zip. */
    if (text_equal(path_extension(name), "zip") || is_source_name(name))
        return DECOY;
    return strcmp(kind, "binary") == 0 ? RAW_IMAGE : PROGRAM;
}

static bool reads_as_program(zip_t *archive, const char *name)
{
    Buffer contents = {0};
    Program program;
    Error ignored;
    bool ok = unpack(archive, name, LARGEST_PROBE, &contents, &ignored) &&
              program_decode(&program, name, contents.bytes, contents.size, NULL, &ignored);
    if (ok)
        program_free(&program);
    buffer_free(&contents);
    return ok;
}

/* With `probe`, what does not decode is passed over. Of unknown members, only those count that
 * were seen to decode. */
static void collect(zip_t *archive, Rank rank, bool probe, ZipMembers *members)
{
    size_t probes = 0;
    for (zip_int64_t i = 0; i < zip_get_num_entries(archive, 0); i++) {
        const char *name = zip_get_name(archive, (zip_uint64_t)i, 0);
        if (!name || rank_by_name(name) != rank)
            continue;
        if (probe && probes++ < MOST_PROBES ? reads_as_program(archive, name) : rank != UNKNOWN)
            *APPEND(members->names, members->count) = copy_text(name);
    }
}

bool zip_list_programs(const char *path, ZipMembers *members, Error *error)
{
    *members = (ZipMembers){0};
    zip_t *archive = open_archive(path, error);
    if (!archive)
        return false;
    for (Rank rank = PROGRAM; rank > DECOY && !members->count; rank--)
        collect(archive, rank, true, members);
    if (!members->count) /* so that opening it tells what is wrong */
        collect(archive, PROGRAM, false, members);
    zip_discard(archive);
    return true;
}

void zip_members_free(ZipMembers *members)
{
    for (size_t i = 0; i < members->count; i++)
        free(members->names[i]);
    free(members->names);
    *members = (ZipMembers){0};
}
