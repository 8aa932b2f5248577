/* ROM patches: IPS, UPS and BPS, told apart by their contents. */
#pragma once

#include "formats/text.h"

/* Replaces `rom` with the patched one, of at most HC_MAX_ROM_SIZE, or leaves it as it was. A ROM that a UPS
 * or BPS patch knows as its own result needs nothing more, which is success too. */
bool patch_apply(const uint8_t *patch, size_t size, Buffer *rom, TextProblem *problem);
