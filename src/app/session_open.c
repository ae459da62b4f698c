/* Starting a session, changing its machine, and ending it. */
#include "app/session_parts.h"
#include "base/file.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>

static void session_free(Session *session)
{
    debugger_free(session->debugger);
    buffer_free(&session->debugger_output);
    tracing_discard(&session->tracing);
    serial_command_stop(session->serial);
    script_free(&session->script);
    rewind_free(session->rewind);
    replay_free(&session->replay);
    cosmac_close(session->machine);
    deck_discard(session->deck);
    captures_discard(session->captures);
    recorder_free(session->recorder);
    free(session->recording_path);
    free(session);
}

/* A state or recording may also be named as the file to play. */
static const char *stored_run(const Options *options, const char *named, const RecordFormat *format)
{
    const char *file = options->files.count ? options->files.items[0] : NULL;
    return !named && file && records_recognise(format, file) ? file : named;
}

static bool open_machine(Session *session, const cosmac_setup *setup, Error *error)
{
    const Options *options = session->options;
    const char *replay = stored_run(options, options->replay, &recording_format);
    const char *state = stored_run(options, options->load_state, &state_format);
    if (replay) {
        session->machine = replay_open(&session->replay, setup, replay, error);
        session->frame = session->replay.first_frame;
    } else if (state) {
        session->machine = cosmac_open_state(setup, state, error);
    } else if ((session->machine = cosmac_open(setup, error))) {
        session->frame = cosmac_frames(session->machine); /* start-up may have taken some */
    }
    return session->machine;
}

/* A device, such as /dev/null, can take any number of them. */
static bool is_named_twice(const char *const *paths, size_t index)
{
    for (size_t i = 0; paths[index] && i < index; i++)
        if (paths[i] && strcmp(paths[i], paths[index]) == 0)
            return !text_starts_with(paths[i], "/dev/");
    return false;
}

/* Only a state may take the place of the one that the run began with. */
static bool loses_no_file(const Options *options, Error *error)
{
    const char *file = options->files.count ? options->files.items[0] : NULL;
    const char *inputs[] = {file,          options->machine,  options->replay,
                            options->tape, options->backdrop, options->load_state};
    const char *outputs[] = {options->screenshot, options->raster,        options->wav,
                             options->gif,        options->record,        options->tape_out,
                             options->trace,      options->cycle_profile, options->save_state};
    for (size_t out = 0; out < COUNT(outputs); out++)
        if (is_named_twice(outputs, out))
            return FAIL(error, "%s: two results would go to this file; give each its own name",
                        outputs[out]);
    for (size_t out = 0; out < COUNT(outputs); out++)
        for (size_t in = 0; outputs[out] && in < COUNT(inputs); in++)
            if (inputs[in] && path_is_same_file(inputs[in], outputs[out]) &&
                !(outputs[out] == options->save_state &&
                  records_recognise(&state_format, inputs[in])))
                return FAIL(error,
                            "%s: writing would erase a file that this run reads; use another name",
                            outputs[out]);
    return true;
}

static bool start(Session *session, const Notes *notes, Error *error)
{
    const Options *options = session->options;
    cosmac_setup *setup = session_setup(options, notes);
    bool opened = open_machine(session, setup, error);
    cosmac_setup_free(setup);
    if (!opened || !script_start(&session->script, options, session->machine, error))
        return false;
    if (options->backdrop && !cosmac_set_backdrop(session->machine, options->backdrop, error))
        return false;
    if (!options->headless && !options->preview && !session->replay.is_open)
        kept_flags_start(&session->flags, session->machine, notes);
    if (!tracing_open(&session->tracing, options, error))
        return false;
    session->deck = deck_open(options, session->machine, error);
    session->captures = session->deck ? captures_open(options, session->machine, error) : NULL;
    if (session->captures && options->record)
        session_start_recording(session, options->record);
    session_detach_debugger(session);
    return session->captures;
}

/* Last of all, so that a run that cannot begin starts no command. */
static bool start_serial(Session *session, const Notes *notes, Error *error)
{
    const Options *options = session->options;
    if (!options->serial)
        return true;
    if (session->replay.is_open)
        return FAIL(error, "--serial cannot go with --replay: a recording holds what was received");
    session->serial = serial_command_start(options->serial, session->machine, notes, error);
    return session->serial;
}

Session *session_open(const Options *options, const Notes *notes, Error *error)
{
    Session *session = allocate(1, sizeof *session);
    session->options = options;
    session->notes = notes;
    if (!options->frames || !text_to_number(options->frames, UINT64_MAX, &session->frame_limit))
        session->frame_limit = UINT64_MAX;
    if (loses_no_file(options, error) && start(session, notes, error) &&
        start_serial(session, notes, error))
        return session;
    session_free(session);
    return NULL;
}

void session_replace_machine(Session *session, cosmac_machine *machine)
{
    kept_flags_hand_over(&session->flags, session->machine, machine);
    Error error;
    if (!session_stop_recording(session, &error))
        note(session->notes, "%s", error.message);
    replay_free(&session->replay);
    debugger_free(session->debugger);
    session->debugger = NULL;
    cosmac_close(session->machine);
    session->machine = machine;
    session_detach_debugger(session);
    if (session->rewind)
        session_enable_rewind(session);
    if (session->options->backdrop) /* the new machine may have no use for it */
        cosmac_set_backdrop(machine, session->options->backdrop, &(Error){0});
    deck_attach(session->deck, machine);
}

static bool save_last_state(Session *session, Error *error)
{
    /* A key whose time is up must not stay down in the state. */
    replay_feed(&session->replay, session->machine);
    script_press_keys(&session->script, session->machine, session->frame);
    return cosmac_save_state(session->machine, session->options->save_state, error);
}

bool session_close(Session *session, Error *failures)
{
    Error error;
    *failures->message = 0;
    kept_flags_store(&session->flags, session->machine);
    script_dump_memory(session->options, session->machine);
    captures_close(session->captures, session->machine, failures);
    session->captures = NULL;
    if (session->options->save_state && !save_last_state(session, &error))
        error_collect(failures, &error);
    if (!session_stop_recording(session, &error))
        error_collect(failures, &error);
    if (!tracing_finish(&session->tracing, session->debugger, &error))
        error_collect(failures, &error);
    if (!deck_close(session->deck, &error))
        error_collect(failures, &error);
    session->deck = NULL;
    session_free(session);
    return !*failures->message;
}
