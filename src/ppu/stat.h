/* The STAT interrupt. Its four sources are ORed into one line, and only a rise of that line interrupts, so
 * a source that is still high hides the next (mooneye ppu/stat_irq_blocking). */
#pragma once

#include "ppu/ppu.h"

bool stat_lyc_flag(const Ppu *ppu);
void stat_update(Ppu *ppu);

/* When an enabled source may next change within this line and phase, or CLOCK_NEVER. */
Clock stat_next_change(const Ppu *ppu);
