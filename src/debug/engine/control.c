/* Starting and stopping, in either direction. */
#include "debug/engine/engine.h"

DebugState debug_state(const Debugger *debugger)
{
    return debugger->state;
}

const DebugStop *debug_last_stop(const Debugger *debugger)
{
    return &debugger->stop;
}

Moment debug_searched_to(const Debugger *debugger)
{
    return debugger->reverse.searched_to;
}

void control_stop(Debugger *debugger, DebugReason reason, const char *why)
{
    debugger->state = DEBUG_STOPPED;
    debugger->stop = (DebugStop){reason, 0, debug_text("%s", why), debugger->stop.serial + 1};
    debugger->previous_status = debugger->status_at_stop;
    debugger->status_at_stop = debug_status(debugger);
    calls_rewind(debugger, debug_now(debugger));
    if (*why) {
        console_print(debugger,
                      reason == DEBUG_MISTAKE || reason == DEBUG_LOCKED_UP ? CONSOLE_WARNING : CONSOLE_OUTPUT,
                      "%s", why);
    }
    console_show_position(debugger);
}

static DebugText describe_trip(const Debugger *debugger, const Trip *trip, Location pc)
{
    const Breakpoint *breakpoint = &trip->entry->shown;
    const Access *access = &trip->access;
    switch (breakpoint->kind) {
    case BREAK_EXECUTE: return debug_text("Breakpoint %u", breakpoint->id);
    case BREAK_LD_B_B:
        return debug_text("Breakpoint %u: ld b, b at %s", breakpoint->id,
                          debug_place_text(debugger, pc).text);
    case BREAK_INTERRUPT:
        return debug_text("Breakpoint %u: %s interrupt", breakpoint->id,
                          debug_interrupt_name(trip->interrupt));
    default:
        return debug_text("Watchpoint %u: %s %s $%02X %s %s%s", breakpoint->id,
                          access->by_dma ? "DMA" : debug_place_text(debugger, pc).text,
                          access->writes ? "writes" : "reads", access->value, access->writes ? "to" : "from",
                          debug_place_text(debugger, access->location).text,
                          access->is_locked_out ? ", which is locked" : "");
    }
}

void control_stop_for_trip(Debugger *debugger, const Trip *trip, Location pc)
{
    unsigned id = trip->entry->shown.id;
    control_stop(debugger, DEBUG_HIT, describe_trip(debugger, trip, pc).text);
    debugger->stop.breakpoint = id;
    if (trip->entry->shown.temporary) {
        debug_delete_breakpoint(debugger, id);
    }
}

bool control_innermost_frame(Debugger *debugger, CallFrame *frame)
{
    CallFrame frames[CALL_STACK_DEPTH];
    if (debug_call_stack(debugger, frames) > 0) {
        *frame = frames[0];
        return true;
    }
    if (debugger->calls.stack.gaps[0].exists) {
        *frame = (CallFrame){.slot = debugger->machine->cpu.sp, .guessed = true, .called_at = MOMENT_NEVER};
        return true;
    }
    control_stop(debugger, DEBUG_ARRIVED, "No call is under way, so there is none to step out of");
    return false;
}

Moment control_line_start(const Debugger *debugger, int64_t lines)
{
    hc_machine *machine = debugger->machine;
    machine_settle(machine);
    Clock into_line = (Clock)beam_at(machine, machine->ppu.now).dot * CLOCK_PER_DOT;
    /* A halted CPU is up to a cycle ahead of the units. */
    Moment start =
        debug_now(debugger) - into_line + (machine->ppu.now - machine->mmu.bus.now) + CLOCK_PER_CYCLE;
    int64_t moment = (int64_t)start + lines * PPU_LINE_TIME;
    return moment > 0 ? (Moment)moment : 0;
}

/* The history holds one console, and what came over the cable is not in it. */
static bool refuses_to_travel(Debugger *debugger)
{
    if (debugger->machine->partner) {
        control_stop(debugger, DEBUG_PAUSED, "A console cannot travel in time while it is linked to another");
    }
    return debugger->machine->partner;
}

void debug_move(Debugger *debugger, DebugMove move)
{
    if (move.backwards && refuses_to_travel(debugger)) {
        return;
    }
    move.count += move.count == 0;
    debugger->move = move;
    debugger->state = move.backwards ? DEBUG_REVERSING : DEBUG_RUNNING;
    if (move.backwards) {
        reverse_begin(debugger);
    } else {
        forward_begin(debugger);
    }
}

void debug_pause(Debugger *debugger)
{
    if (debugger->state != DEBUG_STOPPED) {
        control_stop(debugger, DEBUG_PAUSED, "");
    }
}

void debug_travel(Debugger *debugger, Moment moment)
{
    if (refuses_to_travel(debugger)) {
        return;
    }
    history_seek(debugger->history, moment);
    bool is_too_early = moment < history_oldest(debugger->history);
    control_stop(debugger, is_too_early ? DEBUG_START_OF_HISTORY : DEBUG_ARRIVED,
                 is_too_early ? "The history begins here" : "");
}

uint32_t debug_run(Debugger *debugger, hc_time time, uint32_t stop_on)
{
    calls_rewind(debugger, debug_now(debugger));
    if (debugger->state == DEBUG_RUNNING) {
        return forward_run(debugger, time, stop_on);
    }
    if (debugger->state == DEBUG_REVERSING) {
        reverse_search(debugger);
        return debugger->state == DEBUG_STOPPED ? HC_EVENT_HOOK : 0;
    }
    return 0;
}
