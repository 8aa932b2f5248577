#include "debug/engine/calls.h"

#include "debug/engine/code_map.h"
#include "debug/engine/part.h"

/* How far back a replay begins when nothing is known, and how far it will go on from what is. */
#define SHORTEST_REPLAY (4 * HC_TIME_PER_FRAME)
#define LONGEST_REPLAY (24 * HC_TIME_PER_FRAME)

typedef struct Calls {
    ShadowStack stack;
    Moment known_at; /* MOMENT_NEVER if nothing is known */
    hc_time before_change;
} Calls;

static Calls *calls_of(const Debugger *debugger)
{
    return debugger->states[PART_CALLS];
}

static void attach(Debugger *debugger)
{
    calls_of(debugger)->known_at = MOMENT_NEVER;
}

const Part calls_part = {sizeof(Calls), .attach = attach};

const ShadowStack *calls_stack(const Debugger *debugger)
{
    return &calls_of(debugger)->stack;
}

static void forget(Calls *calls, hc_time time)
{
    calls->stack = (ShadowStack){.gaps[0].exists = time > 0};
}

/* ---- Following ---- */

void calls_see_step(Debugger *debugger, const Step *step)
{
    code_map_mark(debugger, step->pc);
    shadow_stack_see_sp(&calls_of(debugger)->stack, step->sp);
}

void calls_see_transfer(Debugger *debugger, const Transfer *transfer)
{
    shadow_stack_follow(&calls_of(debugger)->stack, transfer);
}

/* The stack outlasts an edit, but not a state from another time. */
void calls_see_change(Debugger *debugger, const Observer *observer, bool done)
{
    Calls *calls = calls_of(debugger);
    hc_time time = hc_now(observer->machine);
    if (done && time != calls->before_change) {
        forget(calls, time);
    }
    calls->before_change = time;
}

void calls_end_following(Debugger *debugger)
{
    calls_of(debugger)->known_at = debug_now(debugger);
}

/* ---- Replaying ---- */

typedef struct Follower {
    Observer observer;
    Debugger *debugger;
} Follower;

static void on_step(Observer *observer)
{
    calls_see_step(((Follower *)observer)->debugger, &observer->step);
}

static void on_transfer(Observer *observer, const Transfer *transfer)
{
    calls_see_transfer(((Follower *)observer)->debugger, transfer);
}

static void on_change(Observer *observer, bool done)
{
    calls_see_change(((Follower *)observer)->debugger, observer, done);
}

static Moment replay_start(const Debugger *debugger, Moment moment)
{
    Moment oldest = history_oldest(debugger->history);
    return moment - oldest <= LONGEST_REPLAY ? oldest : moment - SHORTEST_REPLAY;
}

void calls_rewind(Debugger *debugger)
{
    Calls *calls = calls_of(debugger);
    Moment now = debug_now(debugger);
    if (calls->known_at != MOMENT_NEVER && calls->known_at > now) {
        calls->known_at = replay_start(debugger, now);
        shadow_stack_rewind(&calls->stack, calls->known_at);
    }
}

void calls_catch_up(Debugger *debugger)
{
    Calls *calls = calls_of(debugger);
    Moment now = debug_now(debugger);
    calls_rewind(debugger);
    if (calls->known_at == now && hc_now(debugger->machine) > 0) {
        return;
    }
    Moment start = replay_start(debugger, now);
    bool goes_on = calls->known_at != MOMENT_NEVER && calls->known_at >= history_oldest(debugger->history) &&
                   (calls->known_at >= start || now - calls->known_at <= LONGEST_REPLAY);
    start = goes_on ? calls->known_at : start;
    Playback *spare = start < now ? history_replay_from(debugger->history, now - start) : NULL;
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
