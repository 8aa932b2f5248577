/* Running forward: the plain loop if nothing is asked, else the hooked one. */
#include "debug/disassembly.h"
#include "debug/engine/engine.h"
#include "debug/monitor.h"

static Debugger *debugger_of(Observer *observer)
{
    return ((Forward *)observer)->debugger;
}

/* ---- The observer's calls ---- */

static bool reaches_goal(Debugger *debugger, Location pc)
{
    switch (debugger->move.motion) {
    case DEBUG_STEP_INTO: return true;
    case DEBUG_STEP_OVER:
    case DEBUG_STEP_OUT: return debugger->forward.calls.depth == 0;
    case DEBUG_TO_LOCATION: return place_matches(debugger->machine, debugger->move.location, pc);
    default: return false;
    }
}

static bool stops_before(Observer *observer, Location pc)
{
    Forward *forward = (Forward *)observer;
    Debugger *debugger = forward->debugger;
    if (observer_now(observer) == forward->began_at) {
        return false;
    }
    if (breakpoints_may_stop_at(&debugger->breakpoints, pc.address)) {
        Trips trips;
        trips.count = 0;
        breakpoints_see_pc(debugger, observer, &trips, pc);
        forward->hit = breakpoints_judge(&trips, observer->machine, true);
        if (forward->hit.entry) {
            return true;
        }
    }
    if (!reaches_goal(debugger, pc)) {
        return false;
    }
    forward->has_arrived = debugger->move.motion == DEBUG_STEP_OUT || debugger->move.count == 1;
    debugger->move.count -= !forward->has_arrived;
    return forward->has_arrived;
}

static void on_step(Observer *observer)
{
    Debugger *debugger = debugger_of(observer);
    const Step *step = &observer->step;
    Profiler *profiler = &debugger->profiler;
    code_map_mark(debugger, step->pc);
    shadow_stack_see_sp(&debugger->calls.stack, step->sp);
    bool sleeps = step->opcode == OPCODE_HALT || step->opcode == OPCODE_STOP;
    if (profiler->is_on && sleeps != profiler->is_asleep) {
        profiler_count(debugger, step->began_at);
        profiler->is_asleep = sleeps;
    }
    if (debugger->trace.stream) {
        trace_step(debugger);
    }
    if (step->opcode == OPCODE_LD_B_B) {
        breakpoints_see_step(debugger, observer, &debugger->forward.trips);
    }
}

static void on_transfer(Observer *observer, const Transfer *transfer)
{
    Forward *forward = (Forward *)observer;
    Debugger *debugger = forward->debugger;
    bool is_interrupt = transfer->kind == TRANSFER_INTERRUPT;
    if (debugger->profiler.is_on) {
        profiler_count(debugger, is_interrupt ? transfer->began_at : transfer->ended_at);
        debugger->profiler.is_asleep = false;
        if (is_interrupt || transfer->kind == TRANSFER_CALL) {
            profiler_count_call(debugger, transfer->to);
        }
    }
    if (is_interrupt && debugger->trace.stream) {
        trace_interrupt(debugger);
    }
    shadow_stack_follow(&debugger->calls.stack, transfer);
    shadow_stack_follow(&forward->calls, transfer);
    breakpoints_see_transfer(debugger, observer, &forward->trips, transfer);
    if (is_interrupt && debugger->move.motion == DEBUG_TO_INTERRUPT && --debugger->move.count == 0) {
        forward->has_arrived = true;
        observer_end_run(observer);
    }
}

static void before_write(Observer *observer, uint16_t address, uint8_t value)
{
    mistakes_see_coming_write(debugger_of(observer), address, value);
}

static void on_access(Observer *observer, const Access *access)
{
    Debugger *debugger = debugger_of(observer);
    mistakes_see_access(debugger, access);
    if (debugger->breakpoints.read_pages | debugger->breakpoints.write_pages) {
        breakpoints_see_access(debugger, observer, &debugger->forward.trips, access);
    }
}

static void on_oam_corruption(Observer *observer, uint16_t address)
{
    mistakes_note(debugger_of(observer), MISTAKE_OAM_CORRUPTION, (Location){0, address}, true);
}

static void on_change(Observer *observer, bool done)
{
    calls_see_change(&debugger_of(observer)->calls, observer, done);
}

/* Attaches the observer if anything needs it, and returns whether. */
static bool forward_observe(Debugger *debugger)
{
    DebugMotion motion = debugger->move.motion;
    const Breakpoints *breakpoints = &debugger->breakpoints;
    bool goes_by_time = motion == DEBUG_CONTINUE || motion == DEBUG_TO_SCANLINE || motion == DEBUG_TO_FRAME;
    if (goes_by_time && !breakpoints->any && !mistakes_are_wanted(debugger) && !debugger->profiler.is_on &&
        !debugger->trace.stream) {
        return false;
    }
    Observer *observer = &debugger->forward.observer;
    *observer =
        (Observer){.tap = {.read_pages = breakpoints->read_pages, .write_pages = breakpoints->write_pages},
                   .follows_steps = true,
                   .stops_before = stops_before,
                   .on_step = on_step,
                   .on_transfer = on_transfer,
                   .before_write = before_write,
                   .on_access = on_access,
                   .on_oam_corruption = on_oam_corruption,
                   .on_change = on_change};
    debugger->forward.debugger = debugger;
    mistakes_resume(debugger, observer);
    observer->follows_dma = observer->tap.read_pages | observer->tap.write_pages;
    if (debugger->history) {
        calls_catch_up(debugger);
    }
    Sm83Mode mode = debugger->machine->cpu.mode;
    debugger->profiler.counted_to = debug_now(debugger);
    debugger->profiler.is_asleep = mode != SM83_RUNNING;
    observer_attach(observer, debugger->machine,
                    debugger->history ? history_playback(debugger->history) : NULL);
    return true;
}

static void stop_observing(Debugger *debugger)
{
    observer_detach(&debugger->forward.observer);
    Moment now = debug_now(debugger);
    debugger->calls.known_at = now;
    if (debugger->mistakes.actions[MISTAKE_UNWRITTEN_RAM] != MISTAKE_IGNORE) {
        debugger->mistakes.followed_to = now;
    }
    if (debugger->profiler.is_on) {
        profiler_count(debugger, now);
    }
}

/* ---- The move ---- */

void forward_begin(Debugger *debugger)
{
    Forward *forward = &debugger->forward;
    DebugMove *move = &debugger->move;
    forward->began_at = debug_now(debugger);
    forward->calls = (ShadowStack){0};
    if (move->motion == DEBUG_TO_SCANLINE) {
        forward->arrives_at = control_line_start(debugger, move->count);
    } else if (move->motion == DEBUG_STEP_OUT &&
               control_innermost_frame(debugger, &forward->calls.frames[0])) {
        forward->calls.depth = 1;
    }
}

static void stop_for_lock_up(Debugger *debugger)
{
    Location opcode = place_mapped(debugger->machine, (uint16_t)(debugger->machine->cpu.pc - 1));
    const char *note = debug_disassemble(debugger, opcode).note;
    control_stop(debugger, DEBUG_LOCKED_UP,
                 debug_text("Locked up at %s: %s", debug_place_text(debugger, opcode).text,
                            note ? note : "an unused opcode")
                     .text);
}

/* No instruction will ever come, for a move that waits for one. */
static bool is_stuck(Debugger *debugger)
{
    const hc_machine *machine = debugger->machine;
    DebugMotion motion = debugger->move.motion;
    if (motion == DEBUG_TO_SCANLINE || motion == DEBUG_TO_FRAME) {
        return false;
    }
    if (machine->cpu.mode == SM83_LOCKED) {
        stop_for_lock_up(debugger);
    } else if (motion != DEBUG_CONTINUE && machine->cpu.mode == SM83_HALTED && !machine->sleep.ends_at &&
               !(machine->mmu.bus.interrupts.enabled & INTERRUPT_ALL)) {
        control_stop(debugger, DEBUG_LOCKED_UP, "Halted for good: no interrupt is enabled");
    }
    return debugger->state == DEBUG_STOPPED;
}

static void conclude(Debugger *debugger, uint32_t events)
{
    Forward *forward = &debugger->forward;
    DebugMove *move = &debugger->move;
    Trip tripped = breakpoints_judge(&forward->trips, debugger->machine, true);
    Trip hit = tripped.entry ? tripped : forward->hit;
    bool has_mistake = forward->has_mistake;
    bool has_arrived = forward->has_arrived ||
                       (move->motion == DEBUG_TO_FRAME && events & HC_EVENT_FRAME && --move->count == 0) ||
                       (move->motion == DEBUG_TO_SCANLINE && debug_now(debugger) >= forward->arrives_at);
    forward->hit.entry = NULL;
    forward->has_mistake = false;
    forward->has_arrived = false;
    if (events & HC_EVENT_LD_D_D) {
        debug_show_message(debugger);
    }
    if (events & HC_EVENT_LOCKED) {
        stop_for_lock_up(debugger);
    } else if (hit.entry) {
        control_stop_for_trip(debugger, &hit, forward->observer.step.pc);
    } else if (has_mistake) {
        control_stop(debugger, DEBUG_MISTAKE, debug_describe_mistake(debugger, &forward->mistake).text);
    } else if (has_arrived && move->motion == DEBUG_STEP_OUT && move->count > 1) {
        move->count--;
        forward_begin(debugger);
    } else if (has_arrived) {
        control_stop(debugger, DEBUG_ARRIVED, "");
    }
}

uint32_t forward_run(Debugger *debugger, hc_time time, uint32_t stop_on)
{
    hc_machine *machine = debugger->machine;
    DebugMotion motion = debugger->move.motion;
    Moment until = debug_now(debugger) +
                   clock_earlier(time > hc_now(machine) ? time - hc_now(machine) : 0, CLOCK_NEVER / 4);
    uint32_t own_events = HC_EVENT_LOCKED | HC_EVENT_LD_D_D | (motion == DEBUG_TO_FRAME ? HC_EVENT_FRAME : 0);
    uint32_t events = 0;
    while (!events && debugger->state == DEBUG_RUNNING && debug_now(debugger) < until &&
           !is_stuck(debugger)) {
        Moment end = motion == DEBUG_TO_SCANLINE ? clock_earlier(until, debugger->forward.arrives_at) : until;
        bool observes = forward_observe(debugger);
        events = history_run_until(debugger->history, hc_now(machine) + (end - debug_now(debugger)),
                                   stop_on | own_events);
        if (observes) {
            stop_observing(debugger);
        }
        conclude(debugger, events);
        events &= stop_on & ~(uint32_t)HC_EVENT_HOOK;
    }
    return events | (debugger->state == DEBUG_STOPPED ? HC_EVENT_HOOK : 0);
}

void debug_monitor(Debugger *debugger)
{
    forward_observe(debugger);
}
