/* A state as a file holds it: the exact one of hc_save_state, then a BESS footer for other emulators. */
#pragma once

#include "formats/buffer.h"
#include "halfcarry.h"

/* For output that must be the same on every run. */
#define STATE_TIME_UNKNOWN 0

/* Replaces what `image` holds, with the same number of bytes for a machine's whole life. `unix_time` tells
 * other emulators how long a cartridge's clock has stood. Returns false when memory runs out. */
bool state_image_encode(hc_machine *machine, int64_t unix_time, Buffer *image);

/* Takes our states, and those of other emulators that end in a BESS footer.
 * A state that is refused leaves the machine as it was. */
hc_status state_image_decode(hc_machine *machine, const uint8_t *image, size_t size);
