#include "raster.h"

#include "palette.h"

enum { SWAY_TOP = 72, SWAY_HEIGHT = 8, SWAY_BANDS = 7, NEVER = 0xFF };
enum { HIGH_CLOUDS, LOW_CLOUDS, LAND, WAVES, FIRST_SWAY, BAND_COUNT = FIRST_SWAY + SWAY_BANDS + 1 };

Band bands[BAND_COUNT];
uint8_t panel_top;
bool low_clouds_drift;

static uint16_t drift;

#define SET_BAND(index, x, palette, end)                                                                     \
    (bands[index].scroll = (x), bands[index].shades = (palette), bands[index].last_line = (end)-1)

static void sway_the_deep(void)
{
    static const int8_t sway[16] = {0, 1, 1, 2, 2, 2, 1, 1, 0, -1, -1, -2, -2, -2, -1, -1};
    uint8_t phase = (uint8_t)drift >> 3;
    Band *band = &bands[FIRST_SWAY];
    for (uint8_t end = SWAY_TOP + SWAY_HEIGHT; band != &bands[BAND_COUNT - 1]; end += SWAY_HEIGHT) {
        band->scroll = sway[phase & 15];
        band->shades = sea_shades;
        band->last_line = end - 1;
        band++;
        phase++;
    }
}

/* The panel ends the list of bands, and is white on a DMG like the sky behind the cliff. */
static void cut_at_panel(void)
{
    Band *band = bands;
    if (panel_top) {
        uint8_t last_line = panel_top - 1;
        while (band->last_line < last_line) {
            band++;
        }
        band->last_line = last_line;
        band++;
    }
    band->shades = land_shades;
    band->last_line = NEVER;
}

void raster_update(void)
{
    WY = panel_top;
    drift++;
    SET_BAND(HIGH_CLOUDS, drift >> 4, cloud_shades, 16);
    if (low_clouds_drift) {
        SET_BAND(LOW_CLOUDS, drift >> 3, cloud_shades, 32);
    } else {
        SET_BAND(LOW_CLOUDS, 0, land_shades, 32);
    }
    SET_BAND(LAND, 0, land_shades, 64);
    SET_BAND(WAVES, (uint8_t)drift >> 2, sea_shades, SWAY_TOP);
    sway_the_deep();
    cut_at_panel();
}
