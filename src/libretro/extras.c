#include "extras.h"

#include <string.h>

#include "pad.h"

static const char model_key[] = "halfcarry_model", border_key[] = "halfcarry_border";

/* ---- Options ---- */

void extras_declare_options(retro_environment_t environment)
{
    static struct retro_variable options[] = {
        {model_key, "Model (on loading a game); auto|dmg0|dmg|mgb|sgb|sgb2|cgb0|cgb-c|cgb-d|cgb|agb"},
        {border_key, "Super Game Boy border; shown|hidden"},
        {0},
    };
    environment(RETRO_ENVIRONMENT_SET_VARIABLES, options);
}

static const char *option_value(retro_environment_t environment, const char *key)
{
    struct retro_variable option = {.key = key};
    return environment(RETRO_ENVIRONMENT_GET_VARIABLE, &option) && option.value ? option.value : "";
}

hc_model extras_chosen_model(retro_environment_t environment)
{
    hc_model model;
    return hc_model_from_name(option_value(environment, model_key), &model) ? model : HC_MODEL_AUTO;
}

static void read_border_option(Extras *extras, retro_environment_t environment)
{
    extras->hides_border = strcmp(option_value(environment, border_key), "hidden") == 0;
}

void extras_begin(Extras *extras, retro_environment_t environment)
{
    *extras = (Extras){0};
    read_border_option(extras, environment);
    environment(RETRO_ENVIRONMENT_GET_RUMBLE_INTERFACE, &extras->rumble);
}

/* ---- Controllers ---- */

/* The stick's whole travel is a tilt of 30 degrees. */
static int16_t tilt_of_stick(retro_input_state_t input_state, unsigned axis)
{
    int lean = input_state(0, RETRO_DEVICE_ANALOG, RETRO_DEVICE_INDEX_ANALOG_LEFT, axis);
    return (int16_t)(lean * (HC_TILT_PER_G / 2) / INT16_MAX);
}

void extras_read_input(hc_machine *machine, retro_input_state_t input_state)
{
    hc_model model = hc_get_model(machine);
    for (unsigned player = 1; (model == HC_MODEL_SGB || model == HC_MODEL_SGB2) && player < HC_MAX_PLAYERS;
         player++) {
        hc_set_player_buttons(machine, player, pad_read(input_state, player));
    }
    if (hc_get_cartridge(machine)->mapper == HC_MAPPER_MBC7) {
        hc_set_tilt(machine, tilt_of_stick(input_state, RETRO_DEVICE_ID_ANALOG_X),
                    tilt_of_stick(input_state, RETRO_DEVICE_ID_ANALOG_Y));
    }
}

void extras_rumble(const Extras *extras, hc_machine *machine)
{
    if (extras->rumble.set_rumble_state && hc_get_cartridge(machine)->has_rumble) {
        extras->rumble.set_rumble_state(0, RETRO_RUMBLE_STRONG,
                                        (uint16_t)(hc_take_rumble(machine) * UINT16_MAX));
    }
}

/* ---- The picture ---- */

struct retro_game_geometry extras_geometry(bool has_border)
{
    unsigned width = has_border ? HC_BORDERED_WIDTH : HC_SCREEN_WIDTH;
    unsigned height = has_border ? HC_BORDERED_HEIGHT : HC_SCREEN_HEIGHT;
    return (struct retro_game_geometry){.base_width = width,
                                        .base_height = height,
                                        .max_width = HC_BORDERED_WIDTH,
                                        .max_height = HC_BORDERED_HEIGHT,
                                        .aspect_ratio = (float)width / (float)height};
}

void extras_show_picture(Extras *extras, const hc_machine *machine, retro_environment_t environment,
                         retro_video_refresh_t show_picture)
{
    bool options_changed = false;
    if (environment(RETRO_ENVIRONMENT_GET_VARIABLE_UPDATE, &options_changed) && options_changed) {
        read_border_option(extras, environment);
    }
    const uint32_t *bordered = extras->hides_border ? NULL : hc_bordered_picture(machine);
    struct retro_game_geometry geometry = extras_geometry(bordered != NULL);
    if (extras->showed_border != (bordered != NULL)) {
        extras->showed_border = bordered != NULL;
        environment(RETRO_ENVIRONMENT_SET_GEOMETRY, &geometry);
    }
    show_picture(bordered ? bordered : hc_picture(machine), geometry.base_width, geometry.base_height,
                 geometry.base_width * sizeof(uint32_t));
}
