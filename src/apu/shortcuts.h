/* The channels run from edge to edge, or in one jump where nothing can be heard to change. */
#pragma once

#include "apu/apu.h"

/* Equal, in state and in sound, to channel_tick for every channel and ticks 1 to `ticks`. */
void shortcuts_run(Apu *apu, unsigned ticks);
