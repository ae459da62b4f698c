#include "base/file.h"

#include "base/text.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool file_info(const char *path, FileInfo *info)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return false;
    info->is_folder = S_ISDIR(status.st_mode);
    info->size = (uint64_t)status.st_size;
    info->modified = (uint64_t)status.st_mtim.tv_sec * 1000000000 + status.st_mtim.tv_nsec;
    errno = 0;
    return info->is_folder || S_ISREG(status.st_mode);
}

bool file_is_regular(const char *path)
{
    FileInfo info;
    return file_info(path, &info) && !info.is_folder;
}

size_t file_read_start(const char *path, uint8_t *bytes, size_t size)
{
    FILE *stream = file_is_regular(path) ? fopen(path, "rb") : NULL;
    if (!stream)
        return 0;
    setvbuf(stream, NULL, _IONBF, 0);
    size_t count = fread(bytes, 1, size, stream);
    fclose(stream);
    return count;
}

bool file_read(const char *path, size_t limit, Buffer *contents, Error *error)
{
    FileInfo info;
    if (!file_info(path, &info))
        return FAIL(error, "%s: %s", path, errno ? strerror(errno) : "not a regular file");
    if (info.is_folder)
        return FAIL(error, "%s: this is a folder, not a file", path);
    if (info.size > limit)
        return FAIL(error, "%s: the file is too large: %llu bytes, and the limit is %zu", path,
                    (unsigned long long)info.size, limit);
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return FAIL(error, "%s: %s", path, strerror(errno));
    size_t start = contents->size;
    size_t got = fread(buffer_extend(contents, info.size), 1, info.size, stream);
    buffer_truncate(contents, start + got);
    bool ok = !ferror(stream) || FAIL(error, "%s: %s", path, strerror(errno));
    fclose(stream);
    return ok;
}

bool file_read_text(const char *path, size_t limit, Buffer *text, Error *error)
{
    Buffer raw = {0};
    bool ok = file_read(path, limit, &raw, error) &&
              (text_decode(raw.bytes, raw.size, text) || FAIL(error, "%s: not a text file", path));
    buffer_free(&raw);
    return ok;
}

static FILE *create_temporary(Draft *draft, mode_t mode)
{
    for (unsigned attempt = 0; attempt < 100; attempt++) {
        char name[64];
        snprintf(name, sizeof name, ".cosmac-%ld-%u.tmp", (long)getpid(), attempt);
        char *path = path_beside(draft->path, name);
        int descriptor = open(path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (descriptor >= 0) {
            draft->temporary = path;
            return fdopen(descriptor, "w+b");
        }
        free(path);
        if (errno != EEXIST)
            break;
    }
    return NULL;
}

void error_set_unwritten(Error *error, const char *path)
{
    error_set(error, "%s: cannot write: %s", path, strerror(errno ? errno : EIO));
}

bool draft_open(Draft *draft, const char *path, Error *error)
{
    if (!*path)
        return FAIL(error, "a file to write needs a name");
    struct stat status, link;
    bool exists = stat(path, &status) == 0;
    bool replaceable = !exists || S_ISREG(status.st_mode); /* unlike a pipe or a device */
    if (exists && access(path, W_OK) != 0) {               /* renaming over it would not ask */
        error_set_unwritten(error, path);
        return false;
    }
    bool is_link = replaceable && lstat(path, &link) == 0 && S_ISLNK(link.st_mode);
    char *target = is_link ? path_absolute(path) : NULL;
    *draft = (Draft){.path = target ? target : copy_text(path)};
    draft->stream = replaceable ? create_temporary(draft, exists ? status.st_mode & 0777 : 0666)
                                : fopen(path, "wb");
    if (draft->stream)
        return true;
    error_set_unwritten(error, path);
    draft_discard(draft);
    return false;
}

bool draft_commit(Draft *draft, Error *error)
{
    bool ok = fflush(draft->stream) == 0 && !ferror(draft->stream);
    if (ok && draft->temporary)
        ok = fsync(fileno(draft->stream)) == 0 && rename(draft->temporary, draft->path) == 0;
    if (ok) {
        free(draft->temporary);
        draft->temporary = NULL;
    } else {
        error_set_unwritten(error, draft->path);
    }
    draft_discard(draft);
    return ok;
}

bool draft_cut(Draft *draft, uint64_t size)
{
    clearerr(draft->stream);
    return ftruncate(fileno(draft->stream), (off_t)size) == 0 &&
           fseeko(draft->stream, 0, SEEK_END) == 0;
}

void draft_salvage(Draft *draft, Error *error)
{
    char *wanted = draft->path;
    int stem = (int)(path_extension(wanted) - wanted) - (*path_extension(wanted) != 0);
    draft->path = copy_text(wanted);
    for (unsigned copy = 1; access(draft->path, F_OK) == 0; copy++) {
        free(draft->path);
        draft->path = format_text("%.*s-part%u%s", stem, wanted, copy, wanted + stem);
    }
    char *place = copy_text(draft->path);
    if (!draft->temporary)
        draft_discard(draft);
    else if (draft_commit(draft, &(Error){0}))
        error_append(error, "; the recording so far is in %s", place);
    free(place);
    free(wanted);
}

void draft_discard(Draft *draft)
{
    if (draft->stream)
        fclose(draft->stream);
    if (draft->temporary)
        unlink(draft->temporary);
    free(draft->temporary);
    free(draft->path);
    *draft = (Draft){0};
}

bool file_can_write(const char *path, Error *error)
{
    Draft draft;
    struct stat status;
    if (stat(path, &status) == 0 && S_ISFIFO(status.st_mode))
        return true; /* closing it would end its reader */
    if (!draft_open(&draft, path, error))
        return false;
    draft_discard(&draft);
    return true;
}

bool file_write(const char *path, const void *bytes, size_t size, Error *error)
{
    Draft draft;
    if (!draft_open(&draft, path, error))
        return false;
    if (size)
        fwrite(bytes, 1, size, draft.stream);
    return draft_commit(&draft, error);
}

static int is_visible(const struct dirent *entry)
{
    return entry->d_name[0] != '.';
}

static int by_name(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

bool folder_list(const char *path, FolderVisitor *visit, void *context, Error *error)
{
    struct dirent **entries;
    int count = scandir(path, &entries, is_visible, by_name);
    if (count < 0)
        return FAIL(error, "%s: %s", path, strerror(errno));
    const char *slash = path[strlen(path) - 1] == '/' ? "" : "/";
    Buffer entry = {0};
    for (int i = 0; i < count; i++) {
        FileInfo info;
        buffer_truncate(&entry, 0);
        buffer_printf(&entry, "%s%s%s", path, slash, entries[i]->d_name);
        if (file_info(buffer_text(&entry), &info))
            visit(context, buffer_text(&entry), &info);
        free(entries[i]);
    }
    buffer_free(&entry);
    free(entries);
    return true;
}

bool folder_make(const char *path, Error *error)
{
    char *partial = format_text("%s/", path);
    bool ok = true;
    for (char *slash = strchr(partial + 1, '/'); ok && slash; slash = strchr(slash + 1, '/')) {
        *slash = 0;
        if (mkdir(partial, 0777) != 0 && errno != EEXIST)
            ok = FAIL(error, "%s: cannot make this folder: %s", partial, strerror(errno));
        *slash = '/';
    }
    free(partial);
    return ok;
}

bool folder_make_for(const char *file, Error *error)
{
    char *folder = path_beside(file, ".");
    bool ok = folder_make(folder, error);
    free(folder);
    return ok;
}

const char *path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_extension(const char *path)
{
    const char *name = path_name(path), *dot = strrchr(name, '.');
    return dot ? dot + 1 : name + strlen(name);
}

char *path_beside(const char *path, const char *name)
{
    int folder_length = name[0] == '/' ? 0 : (int)(path_name(path) - path);
    return format_text("%.*s%s", folder_length, path, name);
}

char *path_absolute(const char *path)
{
    return realpath(path, NULL);
}

bool path_is_same_file(const char *one, const char *other)
{
    char *first = path_absolute(one), *second = path_absolute(other);
    bool same = first && second && strcmp(first, second) == 0;
    free(first);
    free(second);
    return same;
}

bool path_is_in_folder_of(const char *path, const char *file)
{
    char *beside = path_beside(file, "."), *folder = path_absolute(beside);
    char *real = path_absolute(path);
    size_t length = folder && folder[1] ? strlen(folder) : 0;
    bool inside = !real || (folder && strncmp(real, folder, length) == 0 && real[length] == '/' &&
                            !strstr(real + length, "/."));
    free(real);
    free(folder);
    free(beside);
    return inside;
}
