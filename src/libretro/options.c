#include "options.h"

#include <string.h>

enum { MODEL, PALETTE, COLORS, BORDER };

/* The first value is the default. */
static struct retro_variable declared[] = {
    [MODEL] = {"halfcarry_model",
               "Model (on loading a game); auto|dmg0|dmg|mgb|sgb|sgb2|cgb0|cgb-c|cgb-d|cgb|agb"},
    [PALETTE] = {"halfcarry_palette", "Game Boy palette; grey|green|pocket|light|mint|amber"},
    [COLORS] = {"halfcarry_colors", "Game Boy Color colours; raw|corrected"},
    [BORDER] = {"halfcarry_border", "Super Game Boy border; shown|hidden"},
    {0},
};

void options_declare(retro_environment_t environment)
{
    environment(RETRO_ENVIRONMENT_SET_VARIABLES, declared);
}

static const char *value_of(retro_environment_t environment, size_t index)
{
    struct retro_variable option = {.key = declared[index].key};
    return environment(RETRO_ENVIRONMENT_GET_VARIABLE, &option) && option.value ? option.value : "";
}

Options options_read(retro_environment_t environment)
{
    Options options = {.corrects_color = strcmp(value_of(environment, COLORS), "corrected") == 0,
                       .hides_border = strcmp(value_of(environment, BORDER), "hidden") == 0};
    if (!hc_model_from_name(value_of(environment, MODEL), &options.model)) {
        options.model = HC_MODEL_AUTO;
    }
    const char *palette_name = value_of(environment, PALETTE);
    for (Palette palette = 0; palette < PALETTE_COUNT; palette++) {
        if (strcmp(palette_name, palette_names[palette]) == 0) {
            options.palette = palette;
        }
    }
    return options;
}

void options_update(Options *options, retro_environment_t environment)
{
    bool changed = false;
    if (environment(RETRO_ENVIRONMENT_GET_VARIABLE_UPDATE, &changed) && changed) {
        *options = options_read(environment);
    }
}
