#include "scenery.h"

#include "art.h"
#include "frame.h"
#include "raster.h"
#include "video.h"

enum { SCENE_ROWS = 16, CLIFF_ROW = 5, CLIFF_COLUMNS = 4, CLIFF_ROWS = 3 };

static void draw_bands(void)
{
    static const uint8_t palette_of_row[SCENE_ROWS] = {
        PALETTE_HIGH_SKY,   PALETTE_HIGH_SKY,   PALETTE_MIDDLE_SKY, PALETTE_MIDDLE_SKY,
        PALETTE_MIDDLE_SKY, PALETTE_LOW_SKY,    PALETTE_LOW_SKY,    PALETTE_LOW_SKY,
        PALETTE_SHALLOWS,   PALETTE_OPEN_WATER, PALETTE_OPEN_WATER, PALETTE_OPEN_WATER,
        PALETTE_OPEN_WATER, PALETTE_DEPTHS,     PALETTE_DEPTHS,     PALETTE_DEPTHS,
    };
    for (uint8_t row = 0; row < SCENE_ROWS; row++) {
        draw_run(BACKGROUND(0, row), ' ', MAP_COLUMNS);
        paint_run(BACKGROUND(0, row), palette_of_row[row], MAP_COLUMNS);
    }
}

static void draw_coast(void)
{
    draw_picture(BACKGROUND(2, 0), TILE_SMALL_CLOUD, 3, 2);
    draw_picture(BACKGROUND(13, 0), TILE_BIG_CLOUD, 5, 2);
    draw_picture(BACKGROUND(24, 0), TILE_SMALL_CLOUD, 3, 2);
    draw_run(BACKGROUND(0, 7), TILE_HORIZON, SCREEN_COLUMNS);
    draw_picture(BACKGROUND(17, 5), TILE_LIGHTHOUSE, 3, 3);
    draw_picture(BACKGROUND(0, CLIFF_ROW), TILE_CLIFF, CLIFF_COLUMNS, CLIFF_ROWS);
    for (uint8_t row = CLIFF_ROW; row < CLIFF_ROW + CLIFF_ROWS; row++) {
        paint_run(BACKGROUND(0, row), PALETTE_CLIFF, CLIFF_COLUMNS);
    }
}

static void draw_sea(void)
{
    for (uint8_t column = 0; column < MAP_COLUMNS; column += 4) {
        draw_picture(BACKGROUND(column, 8), TILE_WAVES, 2, 1);
        draw_picture(BACKGROUND(column + 2, 8), TILE_WAVES, 2, 1);
        draw_picture(BACKGROUND(column + 1, column & 4 ? 9 : 10), TILE_RIPPLE, 2, 1);
        draw_picture(BACKGROUND(column, 15), TILE_SEABED, 4, 1);
        if (column != 8) {
            draw_picture(BACKGROUND(column, 13), TILE_KELP, 1, 2);
        }
    }
    /* With four shades there is no darker water for it to lead into. */
    if (is_color) {
        draw_run(BACKGROUND(0, 12), TILE_DEEPER, MAP_COLUMNS);
    }
}

void scenery_draw(void)
{
    draw_bands();
    draw_coast();
    draw_sea();
}

static void clear_middle_sky(void)
{
    draw_run(BACKGROUND(0, 2), ' ', 3 * MAP_COLUMNS);
}

void scenery_draw_logo(void)
{
    clear_middle_sky();
    draw_picture(BACKGROUND(4, 2), TILE_LOGO, 14, 3);
    low_clouds_drift = false;
}

void scenery_draw_low_clouds(void)
{
    clear_middle_sky();
    draw_picture(BACKGROUND(7, 2), TILE_BIG_CLOUD, 5, 2);
    draw_picture(BACKGROUND(19, 2), TILE_SMALL_CLOUD, 3, 2);
    draw_picture(BACKGROUND(27, 2), TILE_BIG_CLOUD, 5, 2);
    low_clouds_drift = true;
}

void scenery_show_chick(bool begging)
{
    static const Sprite content = {NEST_Y, NEST_X, 2, TILE_CHICK, COLORS_CHICK};
    static const Sprite calling = {NEST_Y, NEST_X, 2, TILE_CHICK + 4, COLORS_CHICK};
    sprite_show(begging && (frame_count & 8) ? &calling : &content);
}
