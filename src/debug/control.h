/* Moving the machine, in either direction. */
#pragma once

#include "debug/stop.h"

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
/* The same for a moment that is only passed, as by a slider: no stop is logged or counted. */
void debug_pass_through(Debugger *debugger, Moment moment);

/* Running, it is history_run_until, and returns HC_EVENT_HOOK when the debugger stops. Reversing, it searches
 * a slice of the past, some 10 ms of work, and moves the machine only at the end. Stopped, it does nothing.
 */
uint32_t debug_run(Debugger *debugger, hc_time time, uint32_t stop_on);
/* How far back a reverse move has searched. */
Moment debug_searched_to(const Debugger *debugger);

/* For a front end that runs the machine itself and gave debug_create no history. Such a debugger serves
 * labels.h, log.h, messages.h, mistakes.h and trace.h. Call this once the mistakes' actions and the trace are
 * set. The machine must not run after debug_destroy. */
void debug_monitor(Debugger *debugger);
