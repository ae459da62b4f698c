#include "app/window/commands.h"

#include "app/window/debugger/debugger_panel.h"
#include "app/window/keeping.h"
#include "app/window/screens/launcher.h"
#include "app/window/screens/pages.h"

static void toggle_page(App *app, Page *page)
{
    bool showing = app->menu.depth && app->menu.levels[app->menu.depth - 1].page == page;
    menu_close(app);
    if (!showing)
        menu_open(app, page, 0);
}

static void show_help(App *app)
{
    toggle_page(app, help_page);
}

static void show_menu(App *app)
{
    if (app->menu.depth)
        menu_close(app);
    else
        menu_open(app, main_page, 0);
}

static void show_controls(App *app)
{
    toggle_page(app, controls_page);
}

static void show_key_list(App *app)
{
    toggle_page(app, press_key_page);
}

static void show_launcher(App *app)
{
    launcher_open(app, NULL);
}

static void toggle_keys(App *app)
{
    preference_step(&app->settings, app_keys_preference(app), 1);
}

static void next_display(App *app)
{
    cosmac_machine *machine = app->game->machine;
    size_t count = machine->board->display_count;
    if (count < 2) {
        app_say(app, "This machine has only one display");
        return;
    }
    size_t next = (machine->board->active_display + 1) % count;
    machine_input(machine, (MachineInput){MACHINE_DISPLAY, next});
    game_show_picture(app->game);
    app_say(app, "Display %zu of %zu", next + 1, count);
}

static void toggle_pause(App *app)
{
    app->game->paused = !app->game->paused;
}

static void step_frame(App *app)
{
    if (app->game->paused && !app->game->stopped) {
        app_run_frame(app, clock_now());
        app->game->due = 0;
    }
    app->game->paused = true;
    app_say(app, "Frame %llu", (unsigned long long)cosmac_frames(app->game->machine));
}

static void reset(App *app)
{
    menu_close(app);
    cosmac_reset(app->game->machine);
    app->game->stopped = false;
    app_say(app, "Reset");
}

static void hurry(App *app)
{
    app->game->hurried = true;
}

static void stop_hurrying(App *app)
{
    app->game->hurried = false;
}

static void toggle_slow_motion(App *app)
{
    app->game->speed = app->game->speed == SPEED_SLOW ? SPEED_NORMAL : SPEED_SLOW;
}

static void toggle_fullscreen(App *app)
{
    Uint32 mode = app_is_fullscreen(app) ? 0 : SDL_WINDOW_FULLSCREEN_DESKTOP;
    sdl.SetWindowFullscreen(app->canvas.window, mode);
    sdl.ShowCursor(SDL_ENABLE);
}

static void paste(App *app)
{
    char *text = sdl.GetClipboardText();
    Error error;
    if (!text || !*text)
        app_say(app, "There is no text to paste");
    else if (cosmac_type(app->game->machine, text, &error))
        app->game->pasting = true;
    else
        note(&app->notes, "nothing pasted: %s", error.message);
    sdl.free(text);
}

static void toggle_mute(App *app)
{
    preference_step(&app->settings, PREFER_MUTE, 1);
}

static void change_volume(App *app, int direction)
{
    if (app->settings.mute)
        toggle_mute(app);
    preference_step(&app->settings, PREFER_VOLUME, direction);
    app_say(app, "Volume %d%%", app->settings.volume);
}

static void quieter(App *app)
{
    change_volume(app, -1);
}

static void louder(App *app)
{
    change_volume(app, 1);
}

static void quit(App *app)
{
    app->quit = true;
}

static void next_slot(App *app)
{
    step_slot(app, 1);
    app_say(app, "Slot %d%s", app->game->slot + 1,
            slot_is_filled(app->game, app->game->slot) ? "" : " (empty)");
}

static void start_rewinding(App *app)
{
    menu_close(app);
    app->game->rewinding = true;
}

static void stop_rewinding(App *app)
{
    app->game->rewinding = false;
}

static void go_back(App *app)
{
    unsigned frames = (unsigned)(5 * SECOND / MAX(app->game->frame_length, MILLISECOND));
    if (!game_rewind(app->game, frames, clock_now()))
        app_say(app, "There is nothing earlier to go back to");
}

/* clang-format off */
#define SHIFT(key) {SDLK_##key, KMOD_SHIFT}
#define CTRL(key) {SDLK_##key, KMOD_CTRL}
#define ALT(key) {SDLK_##key, KMOD_ALT}
#define KEY(key) {SDLK_##key}
#define NONE {0}

const Command commands[COMMAND_COUNT] = {
    [COMMAND_HELP] = {"Help", KEY(F1), NONE, show_help, .anywhere = true},
    [COMMAND_MENU] = {"Menu", KEY(F10), KEY(ESCAPE), show_menu, .anywhere = true},
    [COMMAND_LAUNCHER] = {"Open something else", SHIFT(F1), CTRL(o), show_launcher},
    [COMMAND_SHOW_KEYS] = {"Show or hide the keys", KEY(F2), NONE, toggle_keys},
    [COMMAND_CONTROLS] = {"Change the controls", SHIFT(F2), NONE, show_controls},
    [COMMAND_PRESS_KEY] = {"Press a key of the machine", NONE, NONE, show_key_list},
    [COMMAND_NEXT_MACHINE] = {"Try the next likely machine", KEY(F3), NONE, try_next_machine},
    [COMMAND_NEXT_DISPLAY] = {"Next display", SHIFT(F3), NONE, next_display, .is_input = true},
    [COMMAND_PAUSE] = {"Pause or go on", KEY(F4), KEY(p), toggle_pause},
    [COMMAND_STEP] = {"One frame on", SHIFT(F4), KEY(PERIOD), step_frame, .repeats = true},
    [COMMAND_DEBUGGER] = {"Debugger", KEY(F6), NONE, debugger_panel_toggle},
    [COMMAND_SAVE] = {"Save state", KEY(F5), NONE, save_to_slot},
    [COMMAND_NEXT_SLOT] = {"Next state slot", SHIFT(F5), NONE, next_slot},
    [COMMAND_LOAD] = {"Load state", KEY(F9), NONE, load_from_slot},
    [COMMAND_RESUME] = {"Resume where you left off", NONE, NONE, resume},
    [COMMAND_SAVE_FILE] = {"Save state as a new file", NONE, NONE, save_state_file},
    [COMMAND_GO_BACK] = {"Go back five seconds", NONE, NONE, go_back},
    [COMMAND_RESET] = {"Reset", SHIFT(F9), CTRL(r), reset, .is_input = true},
    [COMMAND_REWIND] = {"Rewind (hold)", KEY(F7), KEY(BACKSPACE), start_rewinding,
                        stop_rewinding},
    [COMMAND_FAST_FORWARD] = {"Fast-forward (hold)", KEY(F8), KEY(TAB), hurry, stop_hurrying},
    [COMMAND_SLOW_MOTION] = {"Slow motion", SHIFT(F8), NONE, toggle_slow_motion},
    [COMMAND_FULLSCREEN] = {"Full screen", KEY(F11), ALT(RETURN), toggle_fullscreen,
                            .anywhere = true},
    [COMMAND_SCREENSHOT] = {"Screenshot", KEY(F12), NONE, take_screenshot},
    [COMMAND_GIF] = {"Start or end a GIF", SHIFT(F12), NONE, toggle_gif},
    [COMMAND_WAV] = {"Start or end a WAV", SHIFT(F11), NONE, toggle_wav},
    [COMMAND_RECORD] = {"Start or end an input recording", SHIFT(F7), NONE, toggle_input_recording},
    [COMMAND_CAPTURES] = {"Open a saved state or recording", NONE, NONE, browse_captures},
    [COMMAND_PASTE] = {"Paste", SHIFT(INSERT), CTRL(v), paste, .is_input = true},
    [COMMAND_MUTE] = {"Mute", ALT(0), KEY(m), toggle_mute},
    [COMMAND_QUIETER] = {"Quieter", ALT(MINUS), KEY(MINUS), quieter, .repeats = true},
    [COMMAND_LOUDER] = {"Louder", ALT(EQUALS), KEY(EQUALS), louder, .repeats = true},
    [COMMAND_QUIT] = {"Quit", NONE, CTRL(q), quit, .anywhere = true},
};
/* clang-format on */
