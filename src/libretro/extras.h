/* What only some games use: a Super Game Boy's border and pads, tilt and rumble; and the core's options. */
#pragma once

#include <libretro.h>

#include "halfcarry.h"

typedef struct Extras {
    bool hides_border;
    bool showed_border;
    struct retro_rumble_interface rumble;
} Extras;

void extras_declare_options(retro_environment_t environment);
hc_model extras_chosen_model(retro_environment_t environment);

/* Call it once a game is loaded. */
void extras_begin(Extras *extras, retro_environment_t environment);
void extras_read_input(hc_machine *machine, retro_input_state_t input_state);
void extras_rumble(const Extras *extras, hc_machine *machine);

struct retro_game_geometry extras_geometry(bool has_border);
/* With the border if there is one, after telling the front end of any change in size. */
void extras_show_picture(Extras *extras, const hc_machine *machine, retro_environment_t environment,
                         retro_video_refresh_t show_picture);
