#include "media/wav.h"

#include "base/file.h"

#include <sndfile.h>
#include <stdlib.h>

/* The format counts bytes in 32 bits. */
#define MOST_SAMPLES (12ULL * 60 * 60 * COSMAC_SAMPLE_RATE)

enum { WORTH_KEEPING = COSMAC_SAMPLE_RATE };

struct WavWriter {
    Draft draft;
    SNDFILE *file; /* NULL after a failure */
    uint64_t samples;
    Error failure;
};

WavWriter *wav_create(const char *path, Error *error)
{
    Draft draft;
    if (!draft_open(&draft, path, error))
        return NULL;
    SF_INFO format = {
        .samplerate = COSMAC_SAMPLE_RATE,
        .channels = 1,
        .format = SF_FORMAT_WAV | SF_FORMAT_PCM_16,
    };
    SNDFILE *file = sf_open_fd(fileno(draft.stream), SFM_WRITE, &format, SF_FALSE);
    if (!file) {
        error_set(error, "%s: cannot write: %s", path, sf_strerror(NULL));
        draft_discard(&draft);
        return NULL;
    }
    WavWriter *writer = allocate(1, sizeof *writer);
    *writer = (WavWriter){draft, file};
    return writer;
}

/* Closing writes the header, which needs no more room. */
static void give_up(WavWriter *writer)
{
    error_set_unwritten(&writer->failure, writer->draft.path);
    sf_close(writer->file);
    writer->file = NULL;
    if (writer->samples >= WORTH_KEEPING)
        draft_salvage(&writer->draft, &writer->failure);
}

bool wav_append(WavWriter *writer, const int16_t *samples, size_t count, Error *error)
{
    if (count > MOST_SAMPLES - writer->samples)
        return FAIL(error, "%s: a WAV file holds at most 12 hours", writer->draft.path);
    if (writer->file &&
        sf_write_short(writer->file, samples, (sf_count_t)count) != (sf_count_t)count)
        give_up(writer);
    writer->samples += count;
    return writer->file || FAIL(error, "%s", writer->failure.message);
}

static bool commit(WavWriter *writer, Error *error)
{
    int closing = sf_close(writer->file);
    writer->file = NULL;
    if (closing)
        return FAIL(error, "%s: cannot write: %s", writer->draft.path, sf_error_number(closing));
    return draft_commit(&writer->draft, error);
}

bool wav_finish(WavWriter *writer, Error *error)
{
    bool ok = writer->file ? commit(writer, error) : FAIL(error, "%s", writer->failure.message);
    wav_discard(writer);
    return ok;
}

void wav_discard(WavWriter *writer)
{
    if (writer->file)
        sf_close(writer->file);
    draft_discard(&writer->draft);
    free(writer);
}
