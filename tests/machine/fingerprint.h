/* One number for all that a machine shows, plays and saves, which is the same on every host. */
#pragma once

#include <stdint.h>

/* Runs the traffic ROM of this seed on a machine of its own, with a save and a load on the way.
 * The seed chooses the model too. Returns 0 if anything is refused. */
uint64_t fingerprint_of(unsigned seed);
