/* BESS 1.1, the "Best Effort Save State" footer by which Game Boy emulators read each other's states.
 * The specification is BESS.md in LIJI32/SameBoy. */
#pragma once

#include "formats/buffer.h"
#include "halfcarry.h"

/* Appends to a state that begins the file. `unix_time` is for a cartridge's clock. The size is the same for
 * a machine's whole life. Returns false when memory runs out. */
bool bess_append(hc_machine *machine, int64_t unix_time, Buffer *file);

/* HC_ERROR_NOT_A_STATE if there is no footer. A state that is refused leaves the machine as it was.
 * Our own footer is refused as damaged, since it is only ever read when the exact part before it is. */
hc_status bess_load(hc_machine *machine, const uint8_t *file, size_t size);
