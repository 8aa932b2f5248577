/* Tilting the console, for a cartridge that senses it. */
#pragma once

#include "desktop/sdl/input.h"

/* Adds up both sticks of the first player's controllers, player 2's direction keys if no one else is playing,
 * and with `by_motion` the way in which a controller is held. */
void tilt_read(Input *input, bool by_motion, ExtraInput *extra);

/* From an accelerometer's three values, in SDL's axes and units, to the share of gravity towards the right
 * and towards the player. */
void tilt_from_acceleration(const float acceleration[3], float tilt[2]);
