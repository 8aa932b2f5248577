#include "debug/engine/engine.h"

/* How far back a replay begins when nothing is known, and how far it will go on from what is. */
#define SHORTEST_REPLAY (4 * HC_TIME_PER_FRAME)
#define LONGEST_REPLAY (24 * HC_TIME_PER_FRAME)

enum { DEEPEST_GUESS = 256 };

const char *debug_interrupt_name(unsigned interrupt)
{
    switch (interrupt) {
    case INTERRUPT_VBLANK: return "vblank";
    case INTERRUPT_STAT: return "stat";
    case INTERRUPT_TIMER: return "timer";
    case INTERRUPT_SERIAL: return "serial";
    case INTERRUPT_JOYPAD: return "joypad";
    default: return NULL;
    }
}

/* ---- Following the past ---- */

typedef struct Follower {
    Observer observer;
    Debugger *debugger;
} Follower;

static void on_step(Observer *observer)
{
    Debugger *debugger = ((Follower *)observer)->debugger;
    code_map_mark(debugger, observer->step.pc);
    shadow_stack_see_sp(&debugger->calls.stack, observer->step.sp);
}

static void on_transfer(Observer *observer, const Transfer *transfer)
{
    shadow_stack_follow(&((Follower *)observer)->debugger->calls.stack, transfer);
}

static void forget(Calls *calls, hc_time time)
{
    calls->stack = (ShadowStack){.gaps[0].exists = time > 0};
}

void calls_see_change(Calls *calls, const Observer *observer, bool done)
{
    hc_time time = hc_now(observer->machine);
    if (done && time != calls->before_change) {
        forget(calls, time);
    }
    calls->before_change = time;
}

static void on_change(Observer *observer, bool done)
{
    calls_see_change(&((Follower *)observer)->debugger->calls, observer, done);
}

static Moment replay_start(const Debugger *debugger, Moment moment)
{
    Moment oldest = history_oldest(debugger->history);
    return moment - oldest <= LONGEST_REPLAY ? oldest : moment - SHORTEST_REPLAY;
}

void calls_rewind(Debugger *debugger, Moment moment)
{
    Calls *calls = &debugger->calls;
    if (calls->known_at != MOMENT_NEVER && calls->known_at > moment) {
        calls->known_at = replay_start(debugger, moment);
        shadow_stack_rewind(&calls->stack, calls->known_at);
    }
}

void calls_catch_up(Debugger *debugger)
{
    Calls *calls = &debugger->calls;
    Moment now = debug_now(debugger);
    calls_rewind(debugger, now);
    if (calls->known_at == now && hc_now(debugger->machine) > 0) {
        return;
    }
    Moment start = replay_start(debugger, now);
    bool goes_on = calls->known_at != MOMENT_NEVER && calls->known_at >= history_oldest(debugger->history) &&
                   (calls->known_at >= start || now - calls->known_at <= LONGEST_REPLAY);
    start = goes_on ? calls->known_at : start;
    Playback *spare = start < now ? debug_replay_from(debugger, now - start) : NULL;
    hc_time time = hc_now(spare ? spare->machine : debugger->machine);
    if (!goes_on || time == 0) {
        forget(calls, time);
    }
    if (spare) {
        Follower follower = {
            {.follows_steps = true, .on_step = on_step, .on_transfer = on_transfer, .on_change = on_change},
            debugger};
        observer_replay(&follower.observer, spare, now);
    }
    calls->known_at = now;
}

/* ---- Listing ---- */

/* A word is taken for a return address if it follows a call. RST $38 is the filler $FF, and proves nothing.
 */
static bool guess_frame(hc_machine *machine, uint16_t slot, CallFrame *frame)
{
    uint16_t address = peek_word(machine, slot);
    uint16_t call_at = (uint16_t)(address - 3);
    uint16_t target = peek_word(machine, (uint16_t)(address - 2));
    if (address < 3 || (address >= VRAM_START && address < HRAM_START)) {
        return false;
    }
    if (opcode_call_length(hc_peek(machine, call_at)) != 3) {
        uint8_t opcode = (uint8_t)(target >> 8);
        if (opcode_call_length(opcode) != 1 || opcode == UINT8_MAX) {
            return false;
        }
        call_at = (uint16_t)(address - 1);
        target = opcode & RESTART_TARGET;
    }
    *frame = (CallFrame){
        place_mapped(machine, target), place_mapped(machine, call_at), slot, 0, true, MOMENT_NEVER};
    return true;
}

size_t debug_call_stack(Debugger *debugger, CallFrame frames[CALL_STACK_DEPTH])
{
    calls_catch_up(debugger);
    const ShadowStack *stack = &debugger->calls.stack;
    unsigned slot = debugger->machine->cpu.sp;
    size_t count = 0;
    for (size_t level = stack->depth + 1; level-- > 0;) {
        const StackGap *gap = &stack->gaps[level];
        slot = gap->floor > slot ? gap->floor : slot;
        /* Stacks mostly begin at the end of a page, or at $FFFE. */
        unsigned page_end = slot >= HRAM_START ? UINT16_MAX - 1 : ((slot - 1) | (BUS_PAGE_SIZE - 1)) + 1;
        unsigned end = level > 0 ? stack->frames[level - 1].slot : page_end;
        end = end < slot + DEEPEST_GUESS ? end : slot + DEEPEST_GUESS;
        while (gap->exists && slot + 2 <= end && count < CALL_STACK_DEPTH) {
            bool found = guess_frame(debugger->machine, (uint16_t)slot, &frames[count]);
            count += found;
            slot += found ? 2 : 1;
        }
        if (level > 0 && count < CALL_STACK_DEPTH) {
            frames[count] = stack->frames[level - 1];
            slot = frames[count++].slot + 2U;
        }
    }
    return count;
}
