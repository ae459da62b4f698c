/* Files and folders. The core's only POSIX calls are behind this header. */
#ifndef BASE_FILE_H
#define BASE_FILE_H

#include "base/buffer.h"

#include <stdio.h>

/* Errors read "PATH: cause". Only regular files are read, so that nothing can block. */
bool file_read(const char *path, size_t limit, Buffer *contents, Error *error);
/* The same, then text_decode. */
bool file_read_text(const char *path, size_t limit, Buffer *text, Error *error);
/* Up to `size` of its first bytes, and how many that was: 0 if it cannot be read. */
size_t file_read_start(const char *path, uint8_t *bytes, size_t size);

typedef struct {
    bool is_folder;
    uint64_t size;
    uint64_t modified; /* nanoseconds; only to compare */
} FileInfo;

/* False if there is neither a regular file nor a folder. */
bool file_info(const char *path, FileInfo *info);
bool file_is_regular(const char *path);

/* A file that takes the place of `path` only once it is whole. */
typedef struct {
    FILE *stream;
    char *path, *temporary;
} Draft;

bool draft_open(Draft *draft, const char *path, Error *error);
/* Either call ends the draft. A failed commit leaves the earlier file as it was. */
bool draft_commit(Draft *draft, Error *error);
void draft_discard(Draft *draft);
/* After a failed write, goes back to that size. The stream must be unbuffered. */
bool draft_cut(Draft *draft, uint64_t size);
/* Ends a draft that a full disk has cut short, but that is worth keeping. It gets its name if that
 * is free, and else one beside it, which is added to the error. */
void draft_salvage(Draft *draft, Error *error);
/* Says that the file cannot be written, with the cause that errno holds. */
void error_set_unwritten(Error *error, const char *path);
/* Tries it out, and changes nothing. */
bool file_can_write(const char *path, Error *error);
/* A whole draft in one call. */
bool file_write(const char *path, const void *bytes, size_t size, Error *error);

/* Calls `visit` with the path of each entry that is not hidden, in order of name. */
typedef void FolderVisitor(void *context, const char *path, const FileInfo *info);
bool folder_list(const char *path, FolderVisitor *visit, void *context, Error *error);
/* Makes missing parents too. */
bool folder_make(const char *path, Error *error);
/* The same for the folder that a file is to be in. */
bool folder_make_for(const char *file, Error *error);

/* Both point into `path`. The extension has no dot, and may be empty. */
NEVER_NULL const char *path_name(const char *path);
NEVER_NULL const char *path_extension(const char *path);
/* `name` in the folder that holds `path`, unless it is absolute. The caller frees it. */
NEVER_NULL char *path_beside(const char *path, const char *name);
/* With links resolved; NULL if it does not exist. The caller frees it. */
char *path_absolute(const char *path);
/* False unless both exist. */
bool path_is_same_file(const char *one, const char *other);
/* Whether `path`, with links resolved, is in or below the folder that holds `file`, and not
 * hidden there: that folder may be the user's home. True also if it does not exist, which is left
 * for the reader to report. */
bool path_is_in_folder_of(const char *path, const char *file);

#endif
