#include "app/commands.h"
#include "app/interrupt.h"
#include "app/report.h"
#include "app/session.h"
#include "app/window/window.h"

#include <stdlib.h>

static int play_headless(const Options *options)
{
    Error error;
    if (!options_name_a_run(options)) {
        error_set(&error, "--headless needs a file, or a machine named with -m");
        return report_bad_call(&error);
    }
    Session *session = session_open(options, &terminal_notes, &error);
    if (!session)
        return report_failure(&error);
    if (!options->frames && !session_is_replaying(session))
        note(&terminal_notes, "running until Ctrl-C, since --frames is not given");

    bool ran = true;
    while (ran && !session_is_over(session) && !interrupt_requested())
        ran = session_run_frame(session, &error);
    if (ran && options->frames && !session_is_over(session))
        ran = FAIL(&error, "interrupted before the last frame; the files hold the run so far");
    Error closing;
    bool closed = session_close(session, &closing);
    if (!ran)
        error_collect(&closing, &error);
    return ran && closed ? EXIT_SUCCESS : report_failure(&closing);
}

int command_play(const Options *options)
{
    interrupt_catch();
    return options->headless ? play_headless(options) : window_main(options);
}
