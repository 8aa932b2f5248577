#include "palette.h"

#include "video.h"

/* From the notation 0xRRGGBB to five bits a channel. */
#define RGB(hex) (uint16_t)(((hex##UL >> 19) & 31) | ((hex##UL >> 6) & 0x3E0) | ((hex##UL << 7) & 0x7C00))
#define COLORS(a, b, c, d) RGB(a), RGB(b), RGB(c), RGB(d)
#define SHADES(a, b, c, d) (uint8_t)((a) | (b) << 2 | (c) << 4 | (unsigned)(d) << 6)

enum { AUTO_INCREMENT = 0x80, WHITE = 0x7FFF, TOP_BITS = 0x4210 };
enum { SCENE_COLORS = 7 * 4, PANEL_COLORS = 4, OBJECT_COLORS = 8 * 4 };

/* A line a palette. Neighbours share a colour where the picture runs from one into the next. */
static const uint16_t scene_colors[][SCENE_COLORS] = {
    {
        /* noon */
        COLORS(0xFFFFFF, 0x70C0F8, 0xC0E0F8, 0x182848),
        COLORS(0xFFFFFF, 0x88D0F8, 0xC8E8F8, 0x182848),
        COLORS(0xFFFFFF, 0xA8E0F8, 0x2878C0, 0x283858),
        COLORS(0x70C848, 0xA8E0F8, 0xB08860, 0x403038),
        COLORS(0xE8F8F8, 0x38A8D8, 0x2878C0, 0x182848),
        COLORS(0x70C8E8, 0x38A8D8, 0x2888C8, 0x182848),
        COLORS(0xD8C890, 0x2888C8, 0x187068, 0x183050),
    },
    {
        /* sunset */
        COLORS(0xFFE0C0, 0xD87890, 0xF8B0A0, 0x381838),
        COLORS(0xFFF0C8, 0xF09880, 0xF8C8A0, 0x381838),
        COLORS(0xFFF0C8, 0xF8C078, 0x6858A0, 0x482850),
        COLORS(0x98A838, 0xF8C078, 0xA86850, 0x402030),
        COLORS(0xF8D8B0, 0x7088C8, 0x6858A0, 0x281840),
        COLORS(0xC8A8C8, 0x7088C8, 0x5870B8, 0x281840),
        COLORS(0xC8A088, 0x5870B8, 0x305070, 0x282048),
    },
    {
        /* night */
        COLORS(0x8890C0, 0x303870, 0x586098, 0xF8F0C0),
        COLORS(0x98A0C8, 0x384888, 0x6870A8, 0xF8F0C0),
        COLORS(0xF8F0A0, 0x4860A0, 0x203870, 0x101830),
        COLORS(0x408060, 0x4860A0, 0x605870, 0x181828),
        COLORS(0xB0D0E8, 0x3068A0, 0x203870, 0x101830),
        COLORS(0x6098C8, 0x3068A0, 0x285890, 0x101830),
        COLORS(0x7888A0, 0x285890, 0x184058, 0x102038),
    },
    {
        /* dawn */
        COLORS(0xFFF0F0, 0xA0A8E8, 0xE0C8E8, 0x282850),
        COLORS(0xFFF8F0, 0xC8B8E8, 0xF0D8E8, 0x282850),
        COLORS(0xFFFFFF, 0xF8D0D8, 0x388098, 0x384060),
        COLORS(0x78C070, 0xF8D0D8, 0xA88880, 0x403048),
        COLORS(0xF8F0F0, 0x50B0B8, 0x388098, 0x183048),
        COLORS(0x98D8D0, 0x50B0B8, 0x3898A8, 0x183048),
        COLORS(0xD8C8A8, 0x3898A8, 0x206860, 0x183848),
    },
    {
        /* the title: noon, with the logo's orange */
        COLORS(0xFFFFFF, 0x70C0F8, 0xC0E0F8, 0x182848),
        COLORS(0xFFF8D8, 0x88D0F8, 0xF87820, 0x182848),
        COLORS(0xFFFFFF, 0xA8E0F8, 0x2878C0, 0x283858),
        COLORS(0x70C848, 0xA8E0F8, 0xB08860, 0x403038),
        COLORS(0xE8F8F8, 0x38A8D8, 0x2878C0, 0x182848),
        COLORS(0x70C8E8, 0x38A8D8, 0x2888C8, 0x182848),
        COLORS(0xD8C890, 0x2888C8, 0x187068, 0x183050),
    },
};

static const uint16_t panel_colors[PANEL_COLORS] = {COLORS(0xFFFFFF, 0xF8F0D8, 0xF06030, 0x182848)};

static const uint16_t object_colors[OBJECT_COLORS] = {
    COLORS(0x000000, 0xFFFFFF, 0xF87018, 0x101020), /* puffin */
    COLORS(0x000000, 0xFFF0D8, 0x988888, 0x302830), /* chick */
    COLORS(0x000000, 0xFFFFFF, 0xA0F0D8, 0x104060), /* fish */
    COLORS(0x000000, 0xFFF8C0, 0xF8C020, 0x784010), /* gold */
    COLORS(0x000000, 0xFFE0F8, 0xF868B8, 0x681868), /* jellyfish */
    COLORS(0x000000, 0xFFFFFF, 0xD8B878, 0x383848), /* gull */
    COLORS(0x000000, 0xF0F0F8, 0x788098, 0x181830), /* shark */
    COLORS(0x000000, 0xFFFFFF, 0xA8E0F8, 0x2878C0), /* foam */
};

uint8_t cloud_shades, land_shades, sea_shades;

/* Each step of the fade halves the distance to white. */
static void write_colors(volatile uint8_t *port, const uint16_t *colors, uint8_t count, uint8_t fade)
{
    while (count--) {
        uint16_t color = fade == FADE_WHITE ? WHITE : *colors++;
        if (fade) {
            color = color >> 1 | TOP_BITS;
        }
        if (fade > 1) {
            color = color >> 1 | TOP_BITS;
        }
        write_unlocked(port, (uint8_t)color);
        write_unlocked(port, color >> 8);
    }
}

static uint8_t lighten(uint8_t shades, uint8_t fade)
{
    for (; fade; fade--) {
        /* Subtracts 1 from each two-bit shade that is not yet 0. */
        shades -= (shades | shades >> 1) & SHADES(1, 1, 1, 1);
    }
    return shades;
}

void palette_set(Light light, uint8_t fade)
{
    if (is_color) {
        BCPS = AUTO_INCREMENT;
        write_colors(&BCPD, scene_colors[light], SCENE_COLORS, fade);
        write_colors(&BCPD, panel_colors, PANEL_COLORS, fade);
        OCPS = AUTO_INCREMENT;
        write_colors(&OCPD, object_colors, OBJECT_COLORS, fade);
    }
    cloud_shades = lighten(SHADES(0, 0, 1, 3), fade);
    land_shades = lighten(SHADES(0, 0, 2, 3), fade);
    sea_shades = lighten(SHADES(0, 1, 2, 3), fade);
    OBP0 = lighten(SHADES(0, 0, 2, 3), fade);
    OBP1 = lighten(SHADES(0, 0, 1, 3), fade);
}
