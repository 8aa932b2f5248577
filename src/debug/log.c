#include "debug/log.h"

#include <stdarg.h>
#include <string.h>

#include "debug/engine/part.h"
#include "host/printable.h"

enum { LOG_LINES = 2000 };

typedef struct Log {
    uint64_t logged, cleared_at;
    ConsoleListener *listener;
    void *listener_context;
    uint8_t styles[LOG_LINES];
    char lines[LOG_LINES][LOG_LINE_SIZE];
} Log;

const Part log_part = {.state_size = sizeof(Log)};

static Log *log_of(const Debugger *debugger)
{
    return debugger->states[PART_LOG];
}

size_t console_line_count(const Debugger *debugger)
{
    uint64_t count = log_of(debugger)->logged - log_of(debugger)->cleared_at;
    return count < LOG_LINES ? (size_t)count : LOG_LINES;
}

ConsoleLine console_line(const Debugger *debugger, size_t index)
{
    const Log *log = log_of(debugger);
    size_t slot = (size_t)((log->logged - console_line_count(debugger) + index) % LOG_LINES);
    return (ConsoleLine){log->styles[slot], log->lines[slot]};
}

uint64_t console_lines_logged(const Debugger *debugger)
{
    return log_of(debugger)->logged;
}

void console_clear(Debugger *debugger)
{
    log_of(debugger)->cleared_at = log_of(debugger)->logged;
}

/* Symbols and messages come from outside, so they may hold anything. */
void console_print(Debugger *debugger, ConsoleStyle style, const char *format, ...)
{
    Log *log = log_of(debugger);
    char text[LOG_LINE_SIZE];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    size_t slot = (size_t)(log->logged++ % LOG_LINES);
    log->styles[slot] = (uint8_t)style;
    make_printable(log->lines[slot], LOG_LINE_SIZE, text, strlen(text));
    if (log->listener) {
        log->listener(log->listener_context, (ConsoleLine){style, log->lines[slot]});
    }
}

void console_listen(Debugger *debugger, ConsoleListener *listener, void *context)
{
    log_of(debugger)->listener = listener;
    log_of(debugger)->listener_context = context;
}
