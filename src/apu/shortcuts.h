/* The channels run from edge to edge, or in one jump where nothing can be heard to change. */
#pragma once

#include "apu/apu.h"

/* Equal, in state and in sound, to channel_tick until `apu->time`. Does nothing, and returns false, while a
 * restart or a sweep is under way. */
bool shortcut_to_present(Apu *apu, Channel channel);
