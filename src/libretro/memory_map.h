/* The console's memories, for a front end's cheat search and achievements. */
#pragma once

#include <libretro.h>

#include "halfcarry.h"

/* The addresses are the CPU's, with the first banks in place. The others follow from $10000. */
void memory_map_describe(hc_machine *machine, retro_environment_t environment);

/* RETRO_MEMORY_SYSTEM_RAM or RETRO_MEMORY_VIDEO_RAM, with every bank; else NULL. */
void *memory_map_find(hc_machine *machine, unsigned id, size_t *size);
