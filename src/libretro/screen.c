#include "screen.h"

#include "base/compiler.h"

struct retro_game_geometry screen_geometry(const ShownScreen *screen)
{
    unsigned width = screen->has_border ? HC_BORDERED_WIDTH : HC_SCREEN_WIDTH;
    unsigned height = screen->has_border ? HC_BORDERED_HEIGHT : HC_SCREEN_HEIGHT;
    return (struct retro_game_geometry){.base_width = width,
                                        .base_height = height,
                                        .max_width = HC_BORDERED_WIDTH,
                                        .max_height = HC_BORDERED_HEIGHT,
                                        .aspect_ratio = (float)width / (float)height};
}

/* With the default options the machine's own picture serves, and nothing is copied. */
static const uint32_t *colored(ShownScreen *screen, const hc_machine *machine, const Options *options)
{
    const uint32_t *picture = hc_picture(machine);
    hc_model model = hc_get_model(machine);
    bool is_color = hc_model_is_color(model), is_super = model == HC_MODEL_SGB || model == HC_MODEL_SGB2;
    if (is_super || (is_color ? !options->corrects_color : options->palette == PALETTE_GREY)) {
        return picture;
    }
    for (size_t i = 0; i < COUNT_OF(screen->pixels); i++) {
        screen->pixels[i] = is_color ? color_lcd_color(&screen->color_lcd, picture[i])
                                     : palette_color(options->palette, picture[i]);
    }
    return screen->pixels;
}

void screen_show(ShownScreen *screen, const hc_machine *machine, const Options *options,
                 retro_environment_t environment, retro_video_refresh_t show_picture)
{
    const uint32_t *bordered = options->hides_border ? NULL : hc_bordered_picture(machine);
    bool had_border = screen->has_border;
    screen->has_border = bordered != NULL;
    struct retro_game_geometry geometry = screen_geometry(screen);
    if (screen->has_border != had_border) {
        environment(RETRO_ENVIRONMENT_SET_GEOMETRY, &geometry);
    }
    show_picture(bordered ? bordered : colored(screen, machine, options), geometry.base_width,
                 geometry.base_height, geometry.base_width * sizeof(uint32_t));
}
