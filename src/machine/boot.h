/* The machine at power-on, and as each model's boot ROM hands it over at $0100. */
#pragma once

#include "machine/machine.h"

void boot_power_on(hc_machine *machine);
void boot_skip(hc_machine *machine);

/* ---- What a CGB's boot ROM makes of a game without the colour flag ---- */

/* The sum of the title's bytes; 0 unless the licensee is Nintendo. */
uint8_t boot_title_sum(const uint8_t *rom);
void boot_colorize(Ppu *ppu, const uint8_t *rom);
/* How many M-cycles more the search for the game takes than for one whose old licensee code is not
 * Nintendo's. */
int boot_search_cycles(const uint8_t *rom);
