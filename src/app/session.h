/* One machine and what the command line asked of it: scripted keys, captures, results. Headless
 * runs, the window and the debugger all run their frames through a session. */
#ifndef APP_SESSION_H
#define APP_SESSION_H

#include "app/deck.h"
#include "app/options.h"
#include "debug/debug.h"

typedef struct Session Session;

/* What `options` say to run, for cosmac_open. The caller frees it. */
cosmac_setup *session_setup(const Options *options, const Notes *notes);

/* Opens the machine that `options` describe; they must outlive the session. NULL on failure. */
Session *session_open(const Options *options, const Notes *notes, Error *error);
cosmac_machine *session_machine(const Session *session);
Deck *session_deck(const Session *session);
/* Takes over `machine`, as after loading a state, and closes the one before. */
void session_replace_machine(Session *session, cosmac_machine *machine);

/* Keeps what session_rewind needs, from now on and for every later machine. */
void session_enable_rewind(Session *session);
/* Goes back up to that many frames, and gives how many it went. */
uint64_t session_rewind(Session *session, uint64_t frames);
double session_rewind_seconds(const Session *session);

/* One input recording at a time. It also ends, and is written, when the machine is replaced and
 * when the session closes. */
void session_start_recording(Session *session, const char *path);
bool session_stop_recording(Session *session, Error *error);
bool session_is_recording(const Session *session);
/* While it is, the user's input should be held back. Rewinding ends a replay. */
bool session_is_replaying(const Session *session);

/* Whether --frames has been reached or, without it and a window, the end of a replay. */
bool session_is_over(const Session *session);
/* One frame, with its scripted input and its captures. */
bool session_run_frame(Session *session, Error *error);

/* Attaches a debugger, stopped, if there is none. From then on session_run_frame goes through it:
 * it may stop within a frame, and does nothing while stopped. A new machine gets a new one. */
Debugger *session_debugger(Session *session);
/* What it has said while running. The caller empties it. */
Buffer *session_debugger_output(Session *session);
/* The machine runs freely again, from where it is. */
void session_detach_debugger(Session *session);

/* Writes the files and prints the results that were asked for, and frees the session. Each file
 * that fails gets a line in `failures`. */
bool session_close(Session *session, Error *failures);

#endif
