/* Runs the four channels, and passes their levels to the mixer.
 *
 * No channel affects another, so each stays behind `apu->time` until something needs it or changes it.
 */
#pragma once

#include "apu/apu.h"
#include "apu/tick.h"

static inline unsigned apu_phase_at(const Apu *apu, Clock time)
{
    return (unsigned)((time - apu->phase_origin) / CLOCK_PER_TICK % PHASE_COUNT);
}

/* The definition: runs one channel for its next tick. */
void channel_tick(Apu *apu, Channel channel);
void channel_catch_up(Apu *apu, Channel channel);
void channels_catch_up(Apu *apu);

/* The rest need the channels that they concern to be caught up. */
void channel_stop(Apu *apu, Channel channel);
/* Bit n is channel n + 1's. */
unsigned channels_dacs_on(const Apu *apu);
/* After anything other than a tick may have changed a channel's level. */
void channel_changed(Apu *apu, Channel channel);
/* After a DAC or a gain has changed. */
void channels_rewire(Apu *apu);
void channels_state_loaded(Apu *apu);
