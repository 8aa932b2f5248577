/* A state as it is stored in a file. */
#pragma once

#include "formats/buffer.h"
#include "halfcarry.h"

/* Replaces what `image` holds. Returns false when memory runs out. */
bool state_image_encode(hc_machine *machine, int64_t unix_time, Buffer *image);
/* A state that is refused leaves the machine as it was. */
hc_status state_image_decode(hc_machine *machine, const uint8_t *image, size_t size);
