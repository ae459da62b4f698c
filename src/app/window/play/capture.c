#include "app/window/play/capture.h"

#include "app/folders.h"
#include "base/file.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { LONGEST_NAME = 48 };

char *safe_file_name(const char *text)
{
    char *name = allocate(LONGEST_NAME + 1, 1);
    size_t length = 0;
    for (; *text && length < LONGEST_NAME; text++)
        if ((unsigned char)*text < 0x80 && isalnum((unsigned char)*text))
            name[length++] = *text;
        else if (length && name[length - 1] != '-')
            name[length++] = '-';
    if (length && name[length - 1] == '-')
        name[--length] = 0;
    if (!length)
        memcpy(name, "cosmac", sizeof "cosmac");
    return name;
}

char *capture_folder(Error *error)
{
    char *folder = user_path(FOLDER_DATA, "captures");
    if (folder && folder_make(folder, error))
        return folder;
    if (!folder)
        error_set(error, "there is nowhere to keep captures, as HOME is not set");
    free(folder);
    return NULL;
}

char *capture_path(const char *title, const char *extension, Error *error)
{
    char *folder = capture_folder(error);
    if (!folder)
        return NULL;
    char stamp[32] = "", *name = safe_file_name(title);
    const struct tm *now = localtime(&(time_t){time(NULL)});
    if (now)
        strftime(stamp, sizeof stamp, "%Y%m%d-%H%M%S", now);
    char *path = format_text("%s/%s-%s.%s", folder, name, stamp, extension);
    for (int copy = 2; file_info(path, &(FileInfo){0}); copy++) {
        free(path);
        path = format_text("%s/%s-%s-%d.%s", folder, name, stamp, copy, extension);
    }
    free(name);
    free(folder);
    return path;
}

void capture_frame(Capture *capture, const cosmac_machine *machine, const cosmac_picture *shown,
                   uint64_t nanoseconds, const Notes *notes)
{
    Error error;
    if (capture->gif && !gif_append(capture->gif, shown, nanoseconds, &error))
        capture_end_gif(capture, notes);
    size_t count;
    const int16_t *samples = cosmac_get_sound(machine, &count);
    if (capture->wav && !wav_append(capture->wav, samples, count, &error))
        capture_end_wav(capture, notes);
}

void capture_announce(bool written, char *path, const Error *error, const Notes *notes)
{
    note(notes, written ? "saved %s" : "%s", written ? path : error->message);
    free(path);
}

void capture_end_gif(Capture *capture, const Notes *notes)
{
    Error error;
    if (capture->gif)
        capture_announce(gif_finish(capture->gif, &error), capture->gif_path, &error, notes);
    capture->gif = NULL;
}

void capture_end_wav(Capture *capture, const Notes *notes)
{
    Error error;
    if (capture->wav)
        capture_announce(wav_finish(capture->wav, &error), capture->wav_path, &error, notes);
    capture->wav = NULL;
}
