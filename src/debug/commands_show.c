/* Commands that show the program: registers, values, memory, code and calls. */
#include "base/text.h"
#include "debug/commands.h"

#include <stdlib.h>
#include <string.h>

static void write_registers(const Debugger *debugger, Cpu cpu, Buffer *out)
{
    DebugRegister all[MAX_REGISTERS];
    size_t count = debugger_registers(debugger, cpu, all);
    for (size_t i = 0; i < count; i++)
        buffer_printf(out, "%s=%0*X%s", all[i].name, all[i].digits, all[i].value,
                      i % 8 == 7 ? "\n" : " ");
    if (count)
        buffer_printf(out, "pc=%04X\n", debugger_pc(debugger, cpu));
}

static bool show_time(Request *request)
{
    const Debugger *debugger = request->debugger;
    const Board *board = debugger->target.board;
    buffer_printf(request->out, "cycle %llu: frame %llu, line %u, cycle %u\n",
                  (unsigned long long)board->bus.time, (unsigned long long)board->frames,
                  debugger->map.beam.line, debugger->map.beam.cycle);
    return true;
}

static bool show_registers(Request *request)
{
    const Debugger *debugger = request->debugger;
    write_registers(debugger, CPU_CHIP8, request->out);
    if (!debugger->at_chip8_level || !debugger->target.tracker.at_chip8)
        write_registers(debugger, CPU_1802, request->out);
    return show_time(request);
}

/* ---- Values ---- */

typedef struct {
    uint32_t count;
    char letter;
} Format;

/* As gdb's /16xb. */
static bool take_format(Request *request, Format *format)
{
    char word[ARGUMENT_SIZE], *letters;
    if (!take_symbol(request, '/') || !take_word(request, "", word))
        return true;
    unsigned long count = strtoul(word, &letters, 10);
    if (letters[strspn(letters, "bxdutcsi")] || count > IMAGE_SIZE)
        return FAIL(request->error,
                    "a format is a count and one of x, d, t, c, s and i, as in /16x");
    format->count = count ? (uint32_t)count : format->count;
    for (; *letters; letters++)
        format->letter = *letters == 'b' ? format->letter : *letters;
    return true;
}

static void write_bits(Buffer *out, uint32_t value, const char digits[2])
{
    for (int bit = value > 0xFFFF ? 31 : value > 0xFF ? 15 : 7; bit >= 0; bit--)
        buffer_append_byte(out, digits[value >> bit & 1]);
}

static char printable(uint32_t byte)
{
    return byte >= ' ' && byte < 0x7F ? (char)byte : '.';
}

static bool print(Request *request)
{
    Format format = {0};
    uint32_t value;
    if (!take_format(request, &format) || !take_value(request, 0, UINT32_MAX, &value) ||
        !expect_end(request))
        return false;
    switch (format.letter) {
    case 'x': buffer_printf(request->out, "$%02X", value); break;
    case 'd': buffer_printf(request->out, "%d", (int32_t)value); break;
    case 'u': buffer_printf(request->out, "%u", value); break;
    case 'c': buffer_printf(request->out, "'%c'", printable(value)); break;
    case 't': write_bits(request->out, value, "01"); break;
    default: write_value(request->out, value); break;
    }
    buffer_printf(request->out, "\n");
    return true;
}

static bool show_displays(Request *request)
{
    size_t before = request->out->size;
    write_displays(request->debugger, request->out);
    if (request->out->size == before)
        buffer_printf(request->out, "There are no displays.\n");
    return true;
}

static bool display(Request *request)
{
    Debugger *debugger = request->debugger;
    if (at_end(request))
        return show_displays(request);
    if (!take_format(request, &(Format){0})) /* a value is shown in both hex and decimal anyway */
        return false;
    size_t slot = 0;
    while (slot < MAX_DISPLAYS && debugger->displays[slot])
        slot++;
    if (slot == MAX_DISPLAYS)
        return FAIL(request->error, "there are already %d displays", MAX_DISPLAYS);
    Formula *formula = formula_parse(debugger, &request->at, false, request->error);
    if (!formula || !expect_end(request)) {
        free(formula);
        return false;
    }
    debugger->displays[slot] = formula;
    write_display(debugger, slot, request->out);
    return true;
}

static bool undisplay(Request *request)
{
    uint32_t number = 0;
    if (!take_optional(request, 1, MAX_DISPLAYS, &number) || !expect_end(request))
        return false;
    for (uint32_t i = 0; i < MAX_DISPLAYS; i++) {
        if (!number || number == i + 1) {
            free(request->debugger->displays[i]);
            request->debugger->displays[i] = NULL;
        }
    }
    return true;
}

/* ---- Code ---- */

static Cpu cpu_at(const Debugger *debugger, uint16_t address)
{
    const Target *target = &debugger->target;
    const AsmLine *line = sources_line(&debugger->sources, address).line;
    if (line && line->is_code)
        return line->cpu;
    if (!target->cpu || !debugger->at_chip8_level)
        return target->cpu ? CPU_1802 : CPU_CHIP8;
    bool in_program = address >= target->program_start && address < 0x1000;
    return in_program && !target_is_in_hybrid(target) ? CPU_CHIP8 : CPU_1802;
}

/* Up to `count` instructions, of those that start in the next `size` bytes. */
static void write_code_within(Debugger *debugger, uint16_t address, uint32_t count, uint32_t size,
                              Buffer *out)
{
    for (uint32_t done = 0; count && done < size; count--) {
        Cpu cpu = cpu_at(debugger, address);
        DebugInstruction instruction = debugger_instruction(debugger, cpu, address);
        bool is_next = debugger_has_cpu(debugger, cpu) && address == debugger_pc(debugger, cpu);
        buffer_printf(out, "%s", is_next ? "=> " : instruction.has_breakpoint ? " * " : "   ");
        write_instruction_line(debugger, cpu, address, out);
        address += instruction.size;
        done += instruction.size;
    }
    debugger->next_dump = address;
}

static void write_code(Debugger *debugger, uint16_t address, uint32_t count, Buffer *out)
{
    write_code_within(debugger, address, count, UINT32_MAX, out);
}

/* As in gdb: END or +SIZE, after the comma. */
static bool disassemble_range(Request *request, uint16_t start)
{
    uint32_t size = 0;
    uint16_t end = 0;
    bool has_size = take_symbol(request, '+');
    if (!(has_size ? take_value(request, 1, IMAGE_SIZE, &size) : take_address(request, &end)) ||
        !expect_end(request))
        return false;
    if (!has_size && end <= start)
        return FAIL(request->error, "the end, %04X, must come after the start", end);
    if (!has_size)
        size = end - start;
    write_code_within(request->debugger, start, IMAGE_SIZE, size, request->out);
    return true;
}

static bool disassemble_here(Request *request)
{
    Debugger *debugger = request->debugger;
    Cpu cpu = debugger_cpu(debugger);
    uint16_t address = debugger_back_up(debugger, cpu, debugger_pc(debugger, cpu), 3);
    uint32_t count = 12;
    if (!at_end(request) && !take_address(request, &address))
        return false;
    if (take_symbol(request, ','))
        return disassemble_range(request, address);
    if (!take_optional(request, 1, IMAGE_SIZE, &count) || !expect_end(request))
        return false;
    write_code(debugger, address, count, request->out);
    return true;
}

static bool list_source(Request *request)
{
    enum { LINES_AROUND = 5 };
    const Debugger *debugger = request->debugger;
    uint16_t pc = debugger_pc(debugger, debugger_cpu(debugger)), address = pc;
    if ((!at_end(request) && !take_address(request, &address)) || !expect_end(request))
        return false;
    SourceLine found = sources_line(&debugger->sources, address),
               next = sources_line(&debugger->sources, pc);
    if (!found.line)
        return FAIL(request->error, "there is no source for %04X; try \"disassemble\"", address);
    bool same_file = next.assembly == found.assembly && next.line->file == found.line->file;
    uint32_t first = MAX(found.line->number, LINES_AROUND + 1) - LINES_AROUND;
    Buffer text = {0};
    for (uint32_t number = first;
         number <= first + 2 * LINES_AROUND &&
         source_write_text(&found.assembly->files[found.line->file], number, &text);
         number++) {
        buffer_printf(request->out, "%s %4u%s%s\n",
                      same_file && next.line->number == number ? "=>" : "  ", number,
                      text.size ? "  " : "", buffer_text(&text));
        buffer_truncate(&text, 0);
    }
    buffer_free(&text);
    return true;
}

static void write_call(const Debugger *debugger, Cpu cpu, uint16_t address, unsigned *number,
                       Buffer *out)
{
    buffer_printf(out, "#%-2u ", (*number)++);
    write_instruction_line(debugger, cpu, address, out);
}

static bool backtrace(Request *request)
{
    const Debugger *debugger = request->debugger;
    const Tracker *tracker = &debugger->target.tracker;
    unsigned number = 0;
    if (!debugger->at_chip8_level || debugger_cpu(debugger) == CPU_1802) {
        write_call(debugger, CPU_1802, target_pc(&debugger->target), &number, request->out);
        /* The interpreter's own dispatch is of no interest at the CHIP-8 level. */
        unsigned hidden = target_is_in_hybrid(&debugger->target) && debugger->at_chip8_level;
        for (unsigned i = tracker->calls.count; i-- > hidden;) {
            if (tracker->calls.items[i].is_interrupt)
                buffer_printf(request->out, "    (interrupt)\n");
            write_call(debugger, CPU_1802, tracker->calls.items[i].site, &number, request->out);
        }
    }
    if (!tracker->in_chip8)
        return true;
    write_call(debugger, CPU_CHIP8, tracker->chip8_pc, &number, request->out);
    for (unsigned i = tracker->chip8_calls.count; i--;)
        write_call(debugger, CPU_CHIP8, tracker->chip8_calls.items[i].site, &number, request->out);
    return true;
}

/* ---- Memory ---- */

static uint8_t byte_at(const Debugger *debugger, const Memory *memory, uint32_t address)
{
    return memory ? memory->bytes[address] : board_peek(debugger->target.board, (uint16_t)address);
}

static void write_memory(const Debugger *debugger, const Memory *memory, uint32_t address,
                         Format format, Buffer *out)
{
    uint32_t end = MIN(address + format.count, memory ? memory->size : IMAGE_SIZE);
    uint32_t width = format.letter == 't' ? 1 : format.letter == 's' ? 64 : 16;
    for (; address < end; address += width) {
        char text[65] = {0};
        buffer_printf(out, "%04X:", address);
        for (uint32_t i = 0; i < MIN(width, end - address); i++) {
            uint8_t byte = byte_at(debugger, memory, address + i);
            text[i] = printable(byte);
            if (format.letter != 's')
                buffer_printf(out, strchr("du", format.letter) ? " %3u" : " %02X", byte);
        }
        if (format.letter == 't') {
            buffer_printf(out, "  ");
            write_bits(out, byte_at(debugger, memory, address), ".#");
        }
        buffer_printf(out, strchr("cs", format.letter) ? "  %s\n" : "\n", text);
    }
}

/* PART or PART[OFFSET], unless the part's name is also a label. */
static const Memory *take_part_memory(Request *request)
{
    Request ahead = *request;
    char name[ARGUMENT_SIZE];
    take_word(&ahead, "[", name);
    const Part *part = find_part(request->debugger->target.board, name);
    if (!part || !part->memory ||
        (*ahead.at != '[' && sources_find_symbol(&request->debugger->sources, name)))
        return NULL;
    *request = ahead;
    return part->memory;
}

static bool examine(Request *request)
{
    Debugger *debugger = request->debugger;
    Format format = {0, 'x'};
    if (!take_format(request, &format))
        return false;
    const Memory *memory = take_part_memory(request);
    uint16_t address = memory ? 0 : debugger->next_dump;
    bool indexed = memory && take_symbol(request, '[');
    if ((indexed || (!memory && !at_end(request))) && !take_address(request, &address))
        return false;
    if (indexed && !take_symbol(request, ']'))
        return FAIL(request->error, "the offset needs a ']'");
    if (!format.count)
        format.count = format.letter == 'i' ? 1 : format.letter == 't' ? 8 : 16;
    if (!take_optional(request, 1, IMAGE_SIZE, &format.count) || !expect_end(request))
        return false;
    if (memory && address >= memory->size)
        return FAIL(request->error, "that memory ends at %X", memory->size - 1);
    debugger->next_dump = address + format.count;
    if (format.letter == 'i' && !memory)
        write_code(debugger, address, format.count, request->out);
    else
        write_memory(debugger, memory, address, format, request->out);
    return true;
}

static bool show_stack(Request *request)
{
    const Target *target = &request->debugger->target;
    Format format = {16, 'x'};
    if (!take_optional(request, 1, IMAGE_SIZE, &format.count) || !expect_end(request))
        return false;
    if (target->cpu)
        write_memory(request->debugger, NULL, target->cpu->r[2], format, request->out);
    for (unsigned i = target->engine ? target->engine->depth : 0; i--;) {
        sources_write_address(&request->debugger->sources, target->engine->stack[i], request->out);
        buffer_printf(request->out, "\n");
    }
    return true;
}

static bool show_symbols(Request *request)
{
    const SourceSet *sources = &request->debugger->sources;
    if (!sources->count)
        return FAIL(request->error, "there are no symbols; \"symbol-file\" reads some");
    assembly_symbols(sources->items[0]->assembly, request->out);
    return true;
}

static bool show_position(Request *request)
{
    write_position(request->debugger, request->out);
    return true;
}

static bool info(Request *request)
{
    static const struct {
        const char *name;
        bool (*run)(Request *request);
    } topics[] = {
        {"registers", show_registers},
        {"breakpoints", list_breakpoints},
        {"watchpoints", list_breakpoints},
        {"stack", backtrace},
        {"symbols", show_symbols},
        {"parts", show_parts},
        {"frame", show_time},
        {"display", show_displays},
        {"line", show_position},
    };
    Request whole = *request;
    char word[ARGUMENT_SIZE];
    take_word(request, "", word);
    for (size_t i = 0; i < COUNT(topics) && !find_part(request->debugger->target.board, word); i++)
        if (text_starts_with(topics[i].name, word))
            return topics[i].run(request);
    return show_parts(&whole);
}

/* clang-format off */
const DebugCommand show_commands[] = {
    {"registers", "regs", "", "show the registers and the time", show_registers},
    {"print", "p", "EXPRESSION", "show a value; also print/x, /d, /t, /c", print},
    {"display", "", "[EXPRESSION]", "show it at every stop", display},
    {"undisplay", "", "[NUMBER]", "stop showing it", undisplay},
    {"x", "memory", "[ADDRESS|PART] [COUNT]", "show memory; also x/COUNT with x, d, t, c, s or i",
     examine},
    {"disassemble", "dis", "[ADDRESS] [COUNT]", "show code; also START, END or START, +SIZE", disassemble_here},
    {"list", "l", "[ADDRESS]", "show source", list_source},
    {"backtrace", "bt where", "", "show the calls that are under way", backtrace},
    {"stack", "", "[COUNT]", "show the bytes from R2 up, or the engine's stack", show_stack},
    {"info", "i", "TOPIC", "registers, breakpoints, symbols, frame, parts, or a PART", info},
    {NULL},
};
/* clang-format on */
