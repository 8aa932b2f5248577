#include "debug/control.h"

#include "debug/engine/calls.h"
#include "debug/engine/forward.h"
#include "debug/engine/part.h"
#include "debug/engine/reverse.h"

/* The history holds one console, and what came over the cable is not in it. */
static bool refuses_to_travel(Debugger *debugger)
{
    if (debugger->machine->partner) {
        stop_here(debugger, DEBUG_PAUSED, "A console cannot travel in time while it is linked to another");
    }
    return debugger->machine->partner;
}

void debug_move(Debugger *debugger, DebugMove move)
{
    move.count += move.count == 0;
    if (!move.backwards) {
        forward_begin(debugger, move);
    } else if (!refuses_to_travel(debugger)) {
        reverse_begin(debugger, move);
    }
}

void debug_pause(Debugger *debugger)
{
    if (debug_state(debugger) != DEBUG_STOPPED) {
        stop_here(debugger, DEBUG_PAUSED, "");
    }
}

void debug_travel(Debugger *debugger, Moment moment)
{
    if (!refuses_to_travel(debugger)) {
        stop_at(debugger, moment);
    }
}

void debug_pass_through(Debugger *debugger, Moment moment)
{
    stop_set_state(debugger, DEBUG_STOPPED);
    history_seek(debugger->history, moment);
    calls_rewind(debugger);
}

uint32_t debug_run(Debugger *debugger, hc_time time, uint32_t stop_on)
{
    calls_rewind(debugger);
    switch (debug_state(debugger)) {
    case DEBUG_RUNNING: return forward_run(debugger, time, stop_on);
    case DEBUG_REVERSING: return reverse_search(debugger) ? HC_EVENT_HOOK : 0;
    default: return 0;
    }
}

Moment debug_searched_to(const Debugger *debugger)
{
    return reverse_searched_to(debugger);
}

void debug_monitor(Debugger *debugger)
{
    forward_observe(debugger);
}
