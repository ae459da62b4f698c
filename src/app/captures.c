#include "app/captures.h"

#include "base/file.h"
#include "machine/machine.h"
#include "media/gif.h"
#include "media/png.h"
#include "media/wav.h"

#include <inttypes.h>
#include <stdlib.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

struct Captures {
    const Options *options;
    WavWriter *wav;
    GifWriter *gif;
    uint64_t hash;
    const uint8_t *hashed_pixels;
    uint64_t hashed_revision, pixel_hash;
};

Captures *captures_open(const Options *options, const cosmac_machine *machine, Error *error)
{
    const char *written_at_end[] = {options->screenshot, options->raster, options->save_state,
                                    options->record};
    for (size_t i = 0; i < COUNT(written_at_end); i++)
        if (written_at_end[i] && !file_can_write(written_at_end[i], error))
            return NULL;
    Captures opened = {.options = options};
    if (options->wav && !(opened.wav = wav_create(options->wav, error)))
        return NULL;
    if (!options->gif ||
        (opened.gif = gif_create(options->gif, cosmac_get_picture(machine), error)))
        return copy_bytes(&opened, sizeof opened);
    if (opened.wav)
        wav_discard(opened.wav);
    return NULL;
}

/* A terminal's picture is large and seldom changes. */
static uint64_t hash_pixels(Captures *captures, const cosmac_picture *picture, const Screen *screen)
{
    uint64_t revision = picture->pixels == screen->pixels ? screen->revision : 0;
    if (!revision || revision != captures->hashed_revision ||
        picture->pixels != captures->hashed_pixels)
        captures->pixel_hash =
            XXH3_64bits(picture->pixels, (size_t)picture->width * picture->height);
    captures->hashed_pixels = picture->pixels;
    captures->hashed_revision = revision;
    return captures->pixel_hash;
}

static void hash_frame(Captures *captures, const cosmac_machine *machine, const int16_t *samples,
                       size_t count)
{
    const cosmac_picture *picture = cosmac_get_picture(machine);
    uint64_t parts[] = {
        captures->hash,
        picture->width << 8 | picture->border,
        hash_pixels(captures, picture, board_screen(machine->board)),
        XXH3_64bits(picture->palette, 256 * sizeof *picture->palette),
        XXH3_64bits(samples, count * sizeof *samples),
    };
    captures->hash = XXH3_64bits(parts, sizeof parts);
}

bool captures_add_frame(Captures *captures, const cosmac_machine *machine, Error *error)
{
    size_t count;
    const int16_t *samples = cosmac_get_sound(machine, &count);
    if (captures->options->hash)
        hash_frame(captures, machine, samples, count);
    uint64_t nanoseconds = count * 1000000000ULL / COSMAC_SAMPLE_RATE;
    return (!captures->wav || wav_append(captures->wav, samples, count, error)) &&
           (!captures->gif ||
            gif_append(captures->gif, cosmac_get_picture(machine), nanoseconds, error));
}

static bool save_picture(const char *path, Bitmap (*render)(const cosmac_picture *),
                         const cosmac_machine *machine, Error *error)
{
    if (!path)
        return true;
    Bitmap bitmap = render(cosmac_get_picture(machine));
    bool ok = png_save(path, bitmap.pixels, bitmap.width, bitmap.height, error);
    free(bitmap.pixels);
    return ok;
}

void captures_close(Captures *captures, const cosmac_machine *machine, Error *failures)
{
    const Options *options = captures->options;
    Error error;
    if (captures->wav && !wav_finish(captures->wav, &error))
        error_collect(failures, &error);
    if (captures->gif && !gif_finish(captures->gif, &error))
        error_collect(failures, &error);
    if (!save_picture(options->screenshot, render_screenshot, machine, &error))
        error_collect(failures, &error);
    if (!save_picture(options->raster, render_raster, machine, &error))
        error_collect(failures, &error);
    if (options->hash)
        printf("%016" PRIx64 "\n", captures->hash);
    free(captures);
}

void captures_discard(Captures *captures)
{
    if (captures && captures->wav)
        wav_discard(captures->wav);
    if (captures && captures->gif)
        gif_discard(captures->gif);
    free(captures);
}
