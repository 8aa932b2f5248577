/* The latest lines that the debugger and its console have written. */
#pragma once

#include "debug/debugger.h"

enum { LOG_LINE_SIZE = 320 };

typedef enum ConsoleStyle {
    CONSOLE_OUTPUT,
    CONSOLE_COMMAND, /* what was typed */
    CONSOLE_ERROR,
    CONSOLE_WARNING,
    CONSOLE_MESSAGE, /* the game's, through LD D,D */
} ConsoleStyle;

typedef struct ConsoleLine {
    ConsoleStyle style;
    const char *text;
} ConsoleLine;

size_t console_line_count(const Debugger *debugger);
ConsoleLine console_line(const Debugger *debugger, size_t index);
/* Of all lines ever logged, to tell when there is a new one. */
uint64_t console_lines_logged(const Debugger *debugger);
void console_clear(Debugger *debugger);
PRINTF_LIKE(3, 4) void console_print(Debugger *debugger, ConsoleStyle style, const char *format, ...);

typedef void ConsoleListener(void *context, ConsoleLine line);
void console_listen(Debugger *debugger, ConsoleListener *listener, void *context);
