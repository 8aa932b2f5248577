/* The commands of docs/debugger-commands.md, and the log that they and the debugger write to. */
#pragma once

#include "debug/debugger.h"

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

/* Returns false after an error. A command that moves only sets the debugger going: debug_run does the work,
 * and logs the stop. */
bool console_execute(Debugger *debugger, const char *line);
/* Whether `quit` was given since the last call, and the exit status so far: 1 after a failed `assert`, 2
 * after an error in a command file, or what `quit` named. */
bool console_take_quit(Debugger *debugger);
int console_exit_status(const Debugger *debugger);
/* The hc_button flags that `press` holds, for a front end that sets the buttons itself. */
uint8_t console_pressed(const Debugger *debugger);

/* Queues a file's commands. console_resume runs them until one sets the debugger going, so call it whenever
 * the debugger is stopped; it returns false when none was left. An error drops the rest. */
bool console_source(Debugger *debugger, const char *path);
bool console_resume(Debugger *debugger);

/* ---- The log: the latest 2,000 lines ---- */

size_t console_line_count(const Debugger *debugger);
ConsoleLine console_line(const Debugger *debugger, size_t index);
/* Of all lines ever logged, to tell when there is a new one. */
uint64_t console_lines_logged(const Debugger *debugger);
void console_clear(Debugger *debugger);
void console_print(Debugger *debugger, ConsoleStyle style, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

typedef void ConsoleListener(void *context, ConsoleLine line);
void console_listen(Debugger *debugger, ConsoleListener *listener, void *context);

/* ---- Typing ---- */

/* An earlier command: 0 is the latest. NULL past the oldest. */
const char *console_recall(const Debugger *debugger, size_t age);

enum { COMPLETION_LIMIT = 32 };

typedef struct Completion {
    size_t start;                        /* of the word that ends the line */
    DebugText common;                    /* what every choice begins with: put it in that word's place */
    size_t count;                        /* of all choices */
    const char *words[COMPLETION_LIMIT]; /* the first of them, until the next call */
} Completion;

Completion console_complete(Debugger *debugger, const char *line);
