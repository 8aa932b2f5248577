/* A machine that follows a history's log. The history's own machine is one. The debugger replays on a second,
 * so that its questions cannot disturb the first. */
#pragma once

#include "base/clock.h"
#include "machine/history.h"

typedef struct Entry Entry;

typedef struct Playback {
    History *history;
    hc_machine *machine;
    Entry *latest;  /* the last that has taken effect */
    Moment origin;  /* the moment of the machine's time 0, modulo 2^64 */
    size_t patches; /* how many of the history's are in its ROM */

    /* If set, called before and after a logged change replaces the machine's state. */
    void (*on_change)(void *context, bool done);
    void *context;
} Playback;

static inline Moment playback_now(const Playback *playback)
{
    return playback->origin + hc_now(playback->machine);
}

Playback *history_playback(History *history);
/* The second machine, which draws nothing at first. Restore it before running it. NULL without memory. */
Playback *history_spare_playback(History *history);

/* The same, at the first boundary from `span` ago on. */
Playback *history_replay_from(History *history, Clock span);

/* The latest snapshot before `moment`, or failing that the oldest. */
Moment history_snapshot_before(const History *history, Moment moment);
/* Rises whenever what a moment holds may have changed. */
uint64_t history_revision(const History *history);

/* Goes to the latest snapshot from `moment` back. Returns whether it had pictures. */
bool playback_restore(Playback *playback, Moment moment);
/* hc_run_until, with the logged inputs and changes. */
uint32_t playback_run(Playback *playback, Moment until, uint32_t stop_on);
