/* libcosmac: emulates computers built from RCA's COSMAC chips.
 *
 * Describe what to run in a setup, open a machine from it, and run that a frame at a time.
 * The library has no globals, never prints and never reads a clock: equal calls give equal
 * results. Each setup and each machine may be used from one thread at a time. Open machines one
 * at a time, too: the JSON library keeps its last error in a global.
 *
 * No pointer may be NULL unless that is said. Running out of memory aborts.
 * Later versions 1.x only add to this file. */
#ifndef COSMAC_COSMAC_H
#define COSMAC_COSMAC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define COSMAC_API __attribute__((visibility("default")))
#else
#define COSMAC_API
#endif

#define COSMAC_SAMPLE_RATE 48000

/* Filled in by a call that fails: names the file, the cause and what to do. After a call that
 * succeeds it means nothing. */
typedef struct cosmac_error {
    char message[2048];
} cosmac_error;

/* Of the library in use, such as "1.0.0". */
COSMAC_API const char *cosmac_version(void);

/* ---- What to run. Strings are copied, and checked only when a machine opens. ---- */

typedef struct cosmac_setup cosmac_setup;
typedef void cosmac_note_fn(void *context, const char *message);

COSMAC_API cosmac_setup *cosmac_setup_new(void);
/* Takes NULL. Machines do not need the setup that they were opened from. */
COSMAC_API void cosmac_setup_free(cosmac_setup *setup);
/* A built-in name or a JSON file. With NULL, the default, it is chosen from the program. */
COSMAC_API void cosmac_setup_machine(cosmac_setup *setup, const char *name_or_path);
/* Each call adds one: a board to fit, a value for an option such as "ram", or a folder to search
 * for original firmware. */
COSMAC_API void cosmac_setup_addon(cosmac_setup *setup, const char *name_or_path);
COSMAC_API void cosmac_setup_option(cosmac_setup *setup, const char *name, const char *value);
COSMAC_API void cosmac_setup_firmware_dir(cosmac_setup *setup, const char *path);
/* A file, or the name of a built-in program; NULL for none. */
COSMAC_API void cosmac_setup_program(cosmac_setup *setup, const char *path);
/* A copy of the community's CHIP-8 database: its folder, or its programs.json; NULL for none. */
COSMAC_API void cosmac_setup_database(cosmac_setup *setup, const char *path);
/* Whether to type what starts the program, on machines that need it. On by default. */
COSMAC_API void cosmac_setup_autorun(cosmac_setup *setup, bool autorun);
/* For whatever is random. 0 by default. */
COSMAC_API void cosmac_setup_seed(cosmac_setup *setup, uint64_t seed);
/* Receives warnings while a machine opens. NULL, the default, drops them. */
COSMAC_API void cosmac_setup_notes(cosmac_setup *setup, cosmac_note_fn *function, void *context);

/* ---- Running ---- */

typedef struct cosmac_machine cosmac_machine;

/* Builds the machine, switches it on and loads the program. NULL on failure. */
COSMAC_API cosmac_machine *cosmac_open(const cosmac_setup *setup, cosmac_error *error);
/* Takes NULL. */
COSMAC_API void cosmac_close(cosmac_machine *machine);
/* Runs to the end of a video frame. False when the machine has stopped, as on an undefined CHIP-8
 * opcode. */
COSMAC_API bool cosmac_run_frame(cosmac_machine *machine, cosmac_error *error);
/* The machine's reset switch: memory keeps its contents. */
COSMAC_API void cosmac_reset(cosmac_machine *machine);
/* Frames, and nanoseconds of the machine's own time, since power-on. Frames differ in length, so
 * pace by the time. */
COSMAC_API uint64_t cosmac_frames(const cosmac_machine *machine);
COSMAC_API uint64_t cosmac_nanoseconds(const cosmac_machine *machine);

/* ---- Picture and sound of the last frame, valid until a call that changes the machine ---- */

/* The size may change from frame to frame. Later versions may add members at the end. */
typedef struct cosmac_picture {
    unsigned width, height;               /* the active area, in dots and scan lines */
    const uint8_t *pixels;                /* palette indices, row after row with no padding */
    const uint32_t *palette;              /* 256 colours, 0xAARRGGBB */
    uint8_t border;                       /* the index of the colour around the active area */
    unsigned aspect_width, aspect_height; /* its shape on a screen, before rotation */
    unsigned rotation;                    /* degrees clockwise: 0, 90, 180 or 270 */
} cosmac_picture;

COSMAC_API const cosmac_picture *cosmac_get_picture(const cosmac_machine *machine);
/* From now on, shows a PNG file or another display part of the machine in place of the VIS's
 * background colour. It changes only the picture, and is not saved in a state. */
COSMAC_API bool cosmac_set_backdrop(cosmac_machine *machine, const char *part_or_path,
                                    cosmac_error *error);
/* Mono, at COSMAC_SAMPLE_RATE. */
COSMAC_API const int16_t *cosmac_get_sound(const cosmac_machine *machine, size_t *count);

/* ---- Keys and memory ---- */

/* Keys are numbered from 0, differently on each machine. */
COSMAC_API int cosmac_key_count(const cosmac_machine *machine);
/* The key's legend; NULL if there is no such key. */
COSMAC_API const char *cosmac_key_name(const cosmac_machine *machine, int key);
/* By legend, in any letter case; -1 if there is none. */
COSMAC_API int cosmac_find_key(const cosmac_machine *machine, const char *name);
/* It stays so until it is set again. A key that does not exist is ignored. */
COSMAC_API void cosmac_set_key(cosmac_machine *machine, int key, bool down);
/* Types UTF-8 text over the coming frames; \n is the return key. Before the first frame, it gets
 * the machine to its prompt first. If a character has no key, nothing is typed. What is still to be
 * typed is not saved in a state. */
COSMAC_API bool cosmac_type(cosmac_machine *machine, const char *text, cosmac_error *error);

/* Neither disturbs a device. A poke changes RAM or ROM, and is false where there is neither. */
COSMAC_API uint8_t cosmac_peek(const cosmac_machine *machine, uint16_t address);
COSMAC_API bool cosmac_poke(cosmac_machine *machine, uint16_t address, uint8_t value);

/* ---- Saved states ---- */

/* An earlier file is replaced only once the new one is whole. */
COSMAC_API bool cosmac_save_state(cosmac_machine *machine, const char *path, cosmac_error *error);
/* A state holds its machine and program; `setup` only says where original firmware lies.
 * NULL on failure. */
COSMAC_API cosmac_machine *cosmac_open_state(const cosmac_setup *setup, const char *path,
                                             cosmac_error *error);

#ifdef __cplusplus
}
#endif

#endif
