#include "media/gif.h"

#include "base/file.h"

#include <cgif.h>
#include <stdlib.h>
#include <string.h>

enum {
    SMALLEST_HEIGHT = 256,
    LARGEST_SIDE = 2048,
    CENTISECOND = 10000000,
    SHORTEST_DELAY = 2, /* viewers slow down anything faster */
    LONGEST_DELAY = 60000,
    COLOURS = 256,
    WORTH_KEEPING = 100, /* centiseconds */
    TRAILER = ';',
};

typedef struct {
    uint8_t *pixels;
    uint8_t palette[COLOURS * 3];
} Still;

struct GifWriter {
    Draft draft;
    CGIF *gif;
    unsigned width, height; /* before rotation */
    unsigned rotation;
    uint8_t first_palette[COLOURS * 3];
    Still shown, next; /* `shown` is written once it is known how long it lasts */
    uint64_t nanoseconds, written_centiseconds;
    long whole_size; /* the file up to the frame before the last, which leaves room for a trailer */
    long header_size, last_size;
    Error failure; /* empty until there is one */
};

static void draw(const GifWriter *writer, const cosmac_picture *picture, Still *still)
{
    for (size_t i = 0; i < sizeof still->palette; i++)
        still->palette[i] = picture->palette[i / 3] >> 8 * (2 - i % 3);
    ptrdiff_t width = writer->width, height = writer->height, last = width * height - 1;
    /* For each quarter turn: where the top left goes, and the steps to the right and down. */
    const ptrdiff_t walks[4][3] = {{0, 1, width},
                                   {height - 1, height, -1},
                                   {last, -1, -width},
                                   {last + 1 - height, -height, 1}};
    const ptrdiff_t *walk = walks[writer->rotation / 90];
    uint16_t dots[LARGEST_SIDE];
    for (ptrdiff_t x = 0; x < width; x++)
        dots[x] = x * picture->width / width;
    for (ptrdiff_t y = 0; y < height; y++) {
        const uint8_t *line = picture->pixels + y * picture->height / height * picture->width;
        for (ptrdiff_t x = 0; x < width; x++)
            still->pixels[walk[0] + x * walk[1] + y * walk[2]] = line[dots[x]];
    }
}

static int write_bytes(void *stream, const uint8_t *bytes, const size_t count)
{
    return fwrite(bytes, 1, count, stream) == count ? 0 : -1;
}

static void give_up(GifWriter *writer)
{
    Draft *draft = &writer->draft;
    error_set_unwritten(&writer->failure, draft->path);
    if (writer->gif)
        cgif_close(writer->gif);
    writer->gif = NULL;
    if (writer->written_centiseconds >= WORTH_KEEPING && writer->whole_size > writer->header_size &&
        draft_cut(draft, writer->whole_size) && fputc(TRAILER, draft->stream) != EOF)
        draft_salvage(draft, &writer->failure);
}

static bool is_well(const GifWriter *writer, Error *error)
{
    return !*writer->failure.message || FAIL(error, "%s", writer->failure.message);
}

/* The first frame gives the palette, since a chip may set its colours only once it runs. */
static void begin(GifWriter *writer)
{
    bool sideways = writer->rotation % 180;
    memcpy(writer->first_palette, writer->shown.palette, sizeof writer->first_palette);
    writer->gif = cgif_newgif(&(CGIF_Config){
        .pGlobalPalette = writer->first_palette,
        .numGlobalPaletteEntries = COLOURS,
        .attrFlags = CGIF_ATTR_IS_ANIMATED,
        .width = sideways ? writer->height : writer->width,
        .height = sideways ? writer->width : writer->height,
        .pWriteFn = write_bytes,
        .pContext = writer->draft.stream,
    });
    writer->header_size = ftell(writer->draft.stream);
}

static uint64_t shown_for(const GifWriter *writer)
{
    uint64_t now = (writer->nanoseconds + CENTISECOND / 2) / CENTISECOND;
    return now - MIN(now, writer->written_centiseconds);
}

static void write_shown(GifWriter *writer)
{
    if (*writer->failure.message)
        return;
    if (!writer->gif)
        begin(writer);
    Still *still = &writer->shown;
    bool usual = memcmp(still->palette, writer->first_palette, sizeof still->palette) == 0;
    CGIF_FrameConfig frame = {
        .pImageData = still->pixels,
        .pLocalPalette = still->palette,
        .numLocalPaletteEntries = usual ? 0 : COLOURS,
        .attrFlags = usual ? 0 : CGIF_FRAME_ATTR_USE_LOCAL_TABLE,
        .genFlags = CGIF_FRAME_GEN_USE_DIFF_WINDOW,
        .delay = MAX(shown_for(writer), SHORTEST_DELAY),
    };
    writer->written_centiseconds += frame.delay;
    if (!writer->gif || cgif_addframe(writer->gif, &frame) != CGIF_OK) {
        give_up(writer);
    } else if (ftell(writer->draft.stream) > writer->last_size) { /* it writes only whole frames */
        writer->whole_size = writer->last_size;
        writer->last_size = ftell(writer->draft.stream);
    }
}

GifWriter *gif_create(const char *path, const cosmac_picture *picture, Error *error)
{
    Draft draft;
    if (!draft_open(&draft, path, error))
        return NULL;
    unsigned height = (SMALLEST_HEIGHT + picture->height - 1) / picture->height * picture->height;
    uint64_t width = (uint64_t)height * picture->aspect_width / picture->aspect_height;
    while (width && width < picture->width && height * 2 <= LARGEST_SIDE) { /* lose no dot */
        width *= 2;
        height *= 2;
    }
    GifWriter *writer = allocate(1, sizeof *writer);
    writer->draft = draft;
    setvbuf(draft.stream, NULL, _IONBF, 0);
    writer->width = MIN(MAX(width, 1), LARGEST_SIDE);
    writer->height = MIN(height, LARGEST_SIDE);
    writer->rotation = picture->rotation;
    writer->shown.pixels = allocate(writer->width, writer->height);
    writer->next.pixels = allocate(writer->width, writer->height);
    draw(writer, picture, &writer->shown);
    return writer;
}

bool gif_append(GifWriter *writer, const cosmac_picture *picture, uint64_t nanoseconds,
                Error *error)
{
    Still *shown = &writer->shown, *next = &writer->next;
    draw(writer, picture, next);
    bool changed = memcmp(shown->palette, next->palette, sizeof next->palette) != 0 ||
                   memcmp(shown->pixels, next->pixels, (size_t)writer->width * writer->height) != 0;
    if (changed || shown_for(writer) > LONGEST_DELAY) {
        if (shown_for(writer) >= SHORTEST_DELAY)
            write_shown(writer);
        Still old = *shown;
        *shown = *next;
        *next = old;
    }
    writer->nanoseconds += nanoseconds;
    return is_well(writer, error);
}

bool gif_finish(GifWriter *writer, Error *error)
{
    write_shown(writer);
    CGIF *gif = writer->gif;
    writer->gif = NULL;
    if (gif && cgif_close(gif) != CGIF_OK)
        give_up(writer);
    bool ok = is_well(writer, error) && draft_commit(&writer->draft, error);
    gif_discard(writer);
    return ok;
}

void gif_discard(GifWriter *writer)
{
    if (writer->gif)
        cgif_close(writer->gif);
    draft_discard(&writer->draft);
    free(writer->shown.pixels);
    free(writer->next.pixels);
    free(writer);
}
