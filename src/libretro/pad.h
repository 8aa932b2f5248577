/* The RetroPad as a Game Boy's buttons. */
#pragma once

#include <libretro.h>

/* Tells the front end which buttons are used, and their names. */
void pad_describe(retro_environment_t environment);

/* The hc_button flags that a player holds, from 0. */
uint8_t pad_read(retro_input_state_t input_state, unsigned player);
