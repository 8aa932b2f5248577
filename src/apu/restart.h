/* How a trigger reaches a pulse or noise channel: through three flip-flops clocked at 1 MHz.
 *
 * The first loads the channel's counters, the second clears the first, and the third opens the gate of the
 * counters' clock. A playing channel has that gate open already, so it restarts one count sooner than a
 * silent one starts (SameSuite channel_1_delay, channel_1_restart).
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef enum { RESTART_IDLE, RESTART_LOADING, RESTART_CLEARING } RestartStage;

typedef struct Restart {
    bool requested;
    uint8_t stage; /* a RestartStage */
} Restart;

static inline bool restart_is_loading(const Restart *restart)
{
    return restart->stage == RESTART_LOADING;
}

static inline bool restart_is_idle(const Restart *restart)
{
    return !restart->requested && restart->stage == RESTART_IDLE;
}

/* Loading also clears the request, so a trigger made then is lost; one made while clearing waits its turn
 * (docboy ch4_double_retrigger, ch1_period_sweep_disable_on_triple_trigger). */
static inline void restart_request(Restart *restart)
{
    restart->requested = !restart_is_loading(restart);
}

/* Returns whether the gate opens. */
static inline bool restart_clock(Restart *restart)
{
    if (restart->stage == RESTART_CLEARING) {
        restart->stage = RESTART_IDLE;
        return true;
    }
    if (restart->stage == RESTART_LOADING) {
        restart->stage = RESTART_CLEARING;
    } else if (restart->requested) {
        *restart = (Restart){.stage = RESTART_LOADING};
    }
    return false;
}
