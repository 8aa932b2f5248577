/* Runs the four channels between the events that they share, and passes their levels to the mixer. */
#pragma once

#include "apu/apu.h"

/* The definition: one channel's tick number `tick`, counting from 1 after `apu->time`. */
void channel_tick(Apu *apu, Channel channel, unsigned tick);
/* Runs every channel for so many ticks, and moves `apu->time` and `apu->phase` on. */
void channels_run(Apu *apu, unsigned ticks);
/* After anything other than a tick has changed a level, a DAC or a gain. */
void channels_refresh_mixer(Apu *apu);
