/* The debugger's engine: it controls a machine through its history, and draws nothing.
 *
 * A front end runs the machine with debug_run in place of history_run_until. While nothing is asked of the
 * debugger, that is the plain loop. Questions about the past are answered by replay on a second machine, so
 * looking changes nothing. The other headers of this folder serve a panel each.
 */
#pragma once

#include "formats/symbols.h"
#include "machine/history.h"

typedef struct Debugger Debugger;

enum { DEBUG_TEXT_SIZE = 160 };

/* A short text, returned by value. */
typedef struct DebugText {
    char text[DEBUG_TEXT_SIZE];
} DebugText;

/* What is wrong with something typed, and where. */
typedef struct DebugError {
    char text[DEBUG_TEXT_SIZE];
    size_t column, length; /* in bytes */
} DebugError;

/* Borrows both, and begins running. NULL without memory. */
Debugger *debug_create(hc_machine *machine, History *history);
void debug_destroy(Debugger *debugger);
/* After a reset or a reload that replaced either; the old ones may be gone. Breakpoints are kept. */
void debug_attach(Debugger *debugger, hc_machine *machine, History *history);

hc_machine *debug_machine(const Debugger *debugger);
History *debug_history(const Debugger *debugger);

/* ---- Control ---- */

typedef enum DebugMotion {
    DEBUG_CONTINUE,
    DEBUG_STEP_INTO,
    DEBUG_STEP_OVER,
    DEBUG_STEP_OUT,
    DEBUG_TO_LOCATION,
    DEBUG_TO_SCANLINE,
    DEBUG_TO_FRAME, /* to the start of a vertical blank */
    DEBUG_TO_INTERRUPT,
} DebugMotion;

typedef struct DebugMove {
    DebugMotion motion;
    bool backwards;
    unsigned count;    /* 0 means 1 */
    Location location; /* for DEBUG_TO_LOCATION */
} DebugMove;

/* Sets the debugger going; debug_run does the work. */
void debug_move(Debugger *debugger, DebugMove move);
void debug_pause(Debugger *debugger);
/* Stops at a moment of the history, such as that of an event or a write. */
void debug_travel(Debugger *debugger, Moment moment);

typedef enum DebugState { DEBUG_STOPPED, DEBUG_RUNNING, DEBUG_REVERSING } DebugState;
DebugState debug_state(const Debugger *debugger);

/* Running, it is history_run_until, and returns HC_EVENT_HOOK when the debugger stops. Reversing, it searches
 * a slice of the past, some 10 ms of work, and moves the machine only at the end. Stopped, it does nothing.
 */
uint32_t debug_run(Debugger *debugger, hc_time time, uint32_t stop_on);
/* How far back a reverse move has searched. */
Moment debug_searched_to(const Debugger *debugger);

typedef enum DebugReason {
    DEBUG_PAUSED,
    DEBUG_ARRIVED, /* the move is done */
    DEBUG_HIT,     /* a breakpoint of any kind */
    DEBUG_MISTAKE,
    DEBUG_LOCKED_UP,
    DEBUG_START_OF_HISTORY,
} DebugReason;

typedef struct DebugStop {
    DebugReason reason;
    unsigned breakpoint; /* its id, for DEBUG_HIT */
    DebugText why;       /* "Breakpoint 1"; empty for DEBUG_ARRIVED */
    unsigned serial;     /* rises with each stop */
} DebugStop;

const DebugStop *debug_last_stop(const Debugger *debugger);

/* ---- The CPU and the beam ---- */

typedef struct DebugStatus {
    hc_registers registers;
    Location pc;
    bool ime, halted, stopped, locked_up, double_speed;
    bool color_mode; /* a colour model that runs a colour game */
    bool lcd_on;
    unsigned line, dot, mode; /* 0 to 153, 0 to 455, 0 to 3 */
    uint64_t frame;           /* since time 0 */
    uint64_t cycles;          /* M-cycles of normal speed since time 0 */
} DebugStatus;

DebugStatus debug_status(Debugger *debugger);
/* As it was at the stop before the last, for marking changes. */
const DebugStatus *debug_previous_status(const Debugger *debugger);

/* Takes a, f, b, c, d, e, h, l, af, bc, de, hl, sp, pc, the flags zf, nf, hf and cf, and ime. Returns false
 * for another name or a value that does not fit. Starts a new future. */
bool debug_set_register(Debugger *debugger, const char *name, int64_t value);

/* The screen as the beam has left it: this frame's pixels, then the last frame's. Returns how many, row by
 * row, are this frame's: all of them in the vertical blank. */
size_t debug_beam_picture(Debugger *debugger, uint32_t pixels[HC_SCREEN_WIDTH * HC_SCREEN_HEIGHT]);
