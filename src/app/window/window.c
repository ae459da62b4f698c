/* Opens the window, and runs its loop: wait, read input, run a frame, draw. */
#include "app/window/window.h"

#include "app/folders.h"
#include "app/interrupt.h"
#include "app/report.h"
#include "app/window/commands.h"
#include "app/window/debugger/debugger_panel.h"
#include "app/window/screens/launcher.h"
#include "app/window/screens/shelf.h"
#include "app/window/screens/stage.h"
#include "base/text.h"
#include "state/records.h"

#include <stdlib.h>

#define IDLE_WAIT (250 * MILLISECOND)
#define WATCH_POLL (100 * MILLISECOND)
#define GAMEPAD_POLL (20 * MILLISECOND)
/* The least time between two draws when frames come faster than they can be seen. */
#define DRAW_INTERVAL (16 * MILLISECOND)
#define LONGEST_WITHOUT_DRAWING (80 * MILLISECOND)

enum { REWIND_PACE = 2 }; /* frames back in the time of one */

static void warn(void *context, const char *message)
{
    App *app = context;
    note(&terminal_notes, "%s", message);
    notices_add(&app->notices, message, true);
    app->changed = true;
}

/* It takes its place off the top of the canvas, so that it hides nothing. */
static void draw_watch_error(Canvas *canvas, const char *message)
{
    int height = paragraph_height(message, canvas->all.w - 2 * BAR_PADDING);
    Box banner = cut_top(&canvas->all, MIN(height, canvas->all.h / 4) + BAR_PADDING);
    canvas_fill(canvas, banner, COLOUR_RAISED);
    canvas_paragraph(canvas, box_inset(banner, BAR_PADDING, BAR_PADDING / 2), ALIGN_LEFT,
                     COLOUR_ALERT, message);
}

static void draw(App *app)
{
    canvas_begin(&app->canvas);
    if (*app->watch_error.message)
        draw_watch_error(&app->canvas, app->watch_error.message);
    Box room = app->canvas.all;
    if (app->launcher) {
        launcher_draw(app);
        cut_bottom(&room, BAR_HEIGHT);
    } else {
        room = stage_draw(app);
    }
    notices_draw(&app->notices, &app->canvas, app->menu.depth ? app->canvas.all : room);
    if (app->menu.depth)
        menu_draw(app);
    canvas_present(&app->canvas);
    app->changed = false;
}

/* A machine that is behind time catches up first, or its sound would run dry. */
static bool should_draw(const App *app, int64_t since_drawn, bool behind)
{
    const Game *game = app->launcher ? NULL : app->game;
    if (!app->changed && !(game && (game->changed || game->tube.changed || game->picture_pending)))
        return false;
    if (sdl.GetWindowFlags(app->canvas.window) & SDL_WINDOW_MINIMIZED)
        return false;
    if (!game || !app_is_running(app))
        return true;
    if (behind)
        return since_drawn >= LONGEST_WITHOUT_DRAWING;
    return game_is_at_normal_speed(game) || game->rewinding || since_drawn >= DRAW_INTERVAL;
}

/* Runs whatever is due. Gives the time when something next will be. */
static int64_t advance(App *app)
{
    if (!app_is_running(app)) {
        audio_rest(&app->audio);
        app->quit |= !app->game && clock_now() >= app->idle_limit;
        bool previewing = app->launcher && !app->menu.depth;
        return previewing ? launcher_advance(app, clock_now()) : INT64_MAX;
    }
    audio_wake(&app->audio);
    int64_t now = clock_now();
    if (app->game->offer_ends && now >= app->game->offer_ends) {
        app->game->offer_ends = 0;
        app->changed = true;
    }
    if (now >= app->game->due && app->game->rewinding)
        game_rewind(app->game, REWIND_PACE, now);
    else if (now >= app->game->due && !session_is_over(app->game->session))
        app_run_frame(app, now);
    app->quit |= session_is_over(app->game->session);
    return app->game->due;
}

/* A running game sleeps through events, as they can only matter at its next frame. So does a
 * window with a gamepad, for which SDL's own wait would wake a thousand times a second. */
static void wait_until(App *app, int64_t due)
{
    int64_t left = MIN(due - clock_now(), IDLE_WAIT);
    bool polled = app_is_running(app) || gamepads_any(&app->gamepads);
    if (polled)
        left = MIN(left, GAMEPAD_POLL);
    int milliseconds = (int)((left + MILLISECOND - 1) / MILLISECOND);
    if (left <= 0)
        return;
    if (polled)
        sdl.Delay(milliseconds);
    else
        sdl.WaitEventTimeout(NULL, milliseconds);
}

static bool open_first_screen(App *app, Error *error)
{
    const Options *options = app->options;
    const char *path = options->files.count ? options->files.items[0] : NULL;
    if (path && is_browsable(path)) {
        launcher_open(app, path);
        return true;
    }
    if (!options_name_a_run(options)) {
        launcher_open(app, NULL);
        return true;
    }
    Pick pick = {path, options->machine};
    if (path && !options->machine)
        pick = pick_of_path(path);
    return app_start(app, options, pick, error);
}

/* With --watch a mistake only waits to be put right, while the old program goes on. */
static void load_watched(App *app)
{
    Error error;
    bool again = app->game;
    watch_start(&app->watch, app->options);
    *app->watch_error.message = 0;
    if (!open_first_screen(app, &error)) {
        if (!app->game && !app->launcher)
            launcher_open(app, NULL);
        report_failure(&error);
        app->watch_error = error;
        app->changed = true;
    } else if (again) {
        app_say(app, "Reloaded");
    }
}

static int64_t watch_files(App *app, int64_t now)
{
    if (!app->options->watch)
        return INT64_MAX;
    if (now >= app->watch_due) {
        app->watch_due = now + WATCH_POLL;
        if (watch_has_news(&app->watch))
            load_watched(app);
    }
    return app->watch_due;
}

static void run(App *app)
{
    int64_t drawn_at = 0;
    while (!app->quit && !interrupt_requested()) {
        for (SDL_Event event; !app->quit && sdl.PollEvent(&event);)
            app_event(app, &event);
        int64_t look_again = watch_files(app, clock_now());
        debugger_panel_follow(app);
        int64_t due = advance(app), now = clock_now();
        app_input_timers(app, now);
        app->changed |= notices_expire(&app->notices, now);
        if (should_draw(app, now - drawn_at, now >= due)) {
            draw(app);
            drawn_at = now;
        }
        wait_until(app, MIN(due, look_again));
    }
}

/* What is wrong with the file matters more to the user than what is wrong with the display. */
static void prefer_fault_of_file(const Options *options, Error *error)
{
    Program program;
    Error fault;
    const char *path = options->files.count ? options->files.items[0] : NULL;
    if (!path || is_browsable(path) || pick_of_path(path).machine ||
        records_recognise(&state_format, path) || records_recognise(&recording_format, path))
        return;
    if (program_read(&program, path, NULL, &fault))
        program_free(&program);
    else
        *error = fault;
}

/* With nothing chosen, --frames counts sixtieths of a second in the launcher. */
static int64_t idle_limit(const Options *options)
{
    uint64_t frames;
    if (!options->frames || !text_to_number(options->frames, INT32_MAX, &frames))
        return INT64_MAX;
    return clock_now() + (int64_t)frames * SECOND / 60;
}

static bool open_window(App *app, Error *error)
{
    sdl.SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    sdl.SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0"); /* which prevents tearing */
    sdl.SetHint(SDL_HINT_APP_NAME, "cosmac");
    if (!canvas_open(&app->canvas, error)) {
        prefer_fault_of_file(app->options, error);
        return false;
    }
    char *path = user_path(FOLDER_CONFIG, "settings.json");
    settings_load(&app->settings, path, &app->notes);
    free(path);
    sdl.SetWindowTitle(app->canvas.window, "cosmac");
    if (app->options->watch)
        load_watched(app);
    else if (!open_first_screen(app, error))
        return false;
    sdl.ShowWindow(app->canvas.window);
    app->idle_limit = idle_limit(app->options);
    if (app->options->fullscreen)
        commands[COMMAND_FULLSCREEN].run(app);
    if (sdl.InitSubSystem(SDL_INIT_GAMECONTROLLER) < 0)
        note(&app->notes, "gamepads will not work (%s)", sdl.GetError());
    return true;
}

static void close_window(App *app)
{
    audio_close(&app->audio);
    launcher_close(app);
    app_close_game(app);
    debugger_panel_free(app);
    gamepads_close(&app->gamepads);
    watch_free(&app->watch);
    settings_free(&app->settings);
    canvas_close(&app->canvas);
    sdl.Quit();
}

int window_main(const Options *options)
{
    Error error;
    if (!sdl_load(&error)) {
        error_append(&error, ", or add --headless to run without a window");
        return report_failure(&error);
    }
    App *app = allocate(1, sizeof *app);
    app->options = options;
    app->notes = app->audio.notes = (Notes){warn, app};
    app->gamepads = (Gamepads){app->notes, app_gamepad_button, app};
    if (open_window(app, &error)) {
        run(app);
    } else {
        report_failure(&error);
        app->failed = true;
    }
    close_window(app);
    bool failed = app->failed;
    free(app);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
