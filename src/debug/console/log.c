#include <stdarg.h>
#include <string.h>

#include "debug/engine/engine.h"
#include "host/printable.h"

size_t console_line_count(const Debugger *debugger)
{
    uint64_t count = debugger->console.logged - debugger->console.cleared_at;
    return count < LOG_LINES ? (size_t)count : LOG_LINES;
}

ConsoleLine console_line(const Debugger *debugger, size_t index)
{
    const Console *console = &debugger->console;
    size_t slot = (size_t)((console->logged - console_line_count(debugger) + index) % LOG_LINES);
    return (ConsoleLine){console->styles[slot], console->lines[slot]};
}

uint64_t console_lines_logged(const Debugger *debugger)
{
    return debugger->console.logged;
}

void console_clear(Debugger *debugger)
{
    debugger->console.cleared_at = debugger->console.logged;
}

/* Symbols and messages come from outside, so they may hold anything. */
void console_print(Debugger *debugger, ConsoleStyle style, const char *format, ...)
{
    Console *console = &debugger->console;
    char text[LOG_LINE_SIZE];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    size_t slot = (size_t)(console->logged++ % LOG_LINES);
    console->styles[slot] = (uint8_t)style;
    make_printable(console->lines[slot], LOG_LINE_SIZE, text, strlen(text));
    if (console->listener) {
        console->listener(console->listener_context, (ConsoleLine){style, console->lines[slot]});
    }
}

void console_listen(Debugger *debugger, ConsoleListener *listener, void *context)
{
    debugger->console.listener = listener;
    debugger->console.listener_context = context;
}
