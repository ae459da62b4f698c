/* The assembler, for the CDP1802 and CHIP-8. docs/assembler.md describes its language. */
#ifndef ASM_ASM_H
#define ASM_ASM_H

#include "base/buffer.h"
#include "base/image.h"

typedef enum { CPU_1802, CPU_CHIP8 } Cpu;

typedef struct {
    char *name; /* a local label is "outer.name" */
    int32_t value;
    bool is_label; /* it names an address, rather than a constant */
} AsmSymbol;

/* One for each line assembled, in order. Lines that a macro made have the place of its use. */
typedef struct {
    uint32_t file, number; /* an index into files; counted from 1 */
    uint32_t address;      /* where its bytes run */
    uint32_t stored_at;    /* where they are in the image: the same, but for `phase` */
    uint32_t size;
    bool is_code, from_macro;
    Cpu cpu;
    size_t text; /* an offset into line_texts */
} AsmLine;

typedef struct {
    char *path;
    Buffer contents; /* empty if it could not be read */
    bool is_text;
} AsmFile;

/* From comments such as "; machine: vip" before the first statement. Absent ones are "". */
typedef enum {
    HEADER_TITLE,
    HEADER_MACHINE,
    HEADER_ABOUT,
    HEADER_OPTIONS,
    HEADER_KEYS,
    HEADER_KIND,   /* where the source does not say, it is worked out */
    HEADER_AUTHOR, /* this and the rest are for a cartridge's header */
    HEADER_DUMPER,
    HEADER_CATALOGUE,
    HEADER_COUNT
} AsmHeader;

extern const char *const header_keys[HEADER_COUNT];

typedef struct {
    Image *image;
    AsmSymbol *symbols; /* by value, then in order of definition */
    AsmLine *lines;
    AsmFile *files; /* the source, then all that it includes */
    size_t symbol_count, line_count, file_count;
    Buffer line_texts;
    char *header[HEADER_COUNT];
    size_t work; /* of all passes: about one for each byte read, expanded or stored */
} Assembly;

/* Gives a file's bytes. */
typedef bool AsmReader(const char *path, Buffer *contents, Error *error);

typedef struct {
    AsmReader *read;            /* NULL for the file system */
    const char *const *defines; /* NAME or NAME=VALUE */
    size_t define_count;
    bool confined;     /* it may name only files in or below its own folder */
    bool may_be_empty; /* it need not make any bytes */
    const Notes *notes;
} AsmOptions;

/* Errors read "FILE:LINE: error: cause", one a line. After a failure `files` still holds what
 * was asked for, so always free the result. */
bool assemble(Assembly *assembly, const char *path, const AsmOptions *options, Error *error);
void assembly_free(Assembly *assembly);

/* Whether a file is source, by its extension. */
bool is_source_name(const char *path);

/* The source of a built-in program or firmware, by its name in base/builtin.h. */
bool assemble_builtin(Assembly *assembly, const char *name, Error *error);

/* A cartridge page below 0400 would hide the console's firmware. Unless the source replaces that
 * from 0000 on, this leaves out its bytes there, with a warning. */
void assembly_fit_cartridge(Assembly *assembly, const Notes *notes);
/* The file that `path` asks for by its extension: .hex, .st2, or else raw bytes. */
bool assembly_format(const Assembly *assembly, const char *path, Buffer *file, Error *error);
void assembly_listing(const Assembly *assembly, Buffer *text);
/* As source that can be included. */
void assembly_symbols(const Assembly *assembly, Buffer *text);

#endif
