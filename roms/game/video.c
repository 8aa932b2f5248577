#include "video.h"

#include <string.h>

#include "art.h"

enum {
    LCD_ON = 0x80,
    WINDOW_MAP_9C00 = 0x40,
    WINDOW_ON = 0x20,
    TALL_OBJECTS = 0x04,
    OBJECTS_ON = 0x02,
    BACKGROUND_ON = 0x01,
};
enum { STAT_ON_LYC = 0x40, INTERRUPT_VBLANK = 0x01, INTERRUPT_STAT = 0x02 };
enum { TILE_BYTES = 16, VRAM_BYTES = 0x2000, WINDOW_AT_LEFT_EDGE = 7 };

/* Stopping the LCD outside VBlank can harm a real one. */
static void stop_lcd(void)
{
    while ((LCDC & LCD_ON) && LY != SCREEN_HEIGHT + 1) {
    }
    LCDC = 0;
}

/* Background tiles 0 to 127 lie at $9000, and 128 to 255 below them at $8800. */
static void load_background_tiles(uint8_t tile, const uint8_t *data, uint16_t size)
{
    for (; size; size -= TILE_BYTES, data += TILE_BYTES, tile++) {
        memcpy(VRAM + 0x800 + (uint8_t)(tile + 128) * TILE_BYTES, data, TILE_BYTES);
    }
}

void video_start(void)
{
    stop_lcd();
    if (is_color) {
        VBK = 1;
        memset(VRAM, 0, VRAM_BYTES);
        VBK = 0;
    }
    memset(VRAM, 0, VRAM_BYTES);
    memcpy(VRAM, objects_tiles, sizeof objects_tiles);
    load_background_tiles(FIRST_FONT_TILE, font_tiles, sizeof font_tiles);
    load_background_tiles(FIRST_SCENERY_TILE, scenery_tiles, sizeof scenery_tiles);
    load_background_tiles(FIRST_LOGO_TILE, logo_tiles, sizeof logo_tiles);

    SCY = 0;
    WX = WINDOW_AT_LEFT_EDGE;
    WY = SCREEN_HEIGHT;
    LYC = 0xFF;
    STAT = STAT_ON_LYC;
    IF = 0;
    IE = INTERRUPT_VBLANK | INTERRUPT_STAT;
    /* Objects stay off until the first transfer has replaced what power-on left in OAM. */
    LCDC = LCD_ON | WINDOW_MAP_9C00 | WINDOW_ON | TALL_OBJECTS | BACKGROUND_ON;
    __asm__("ei");
    wait_for_vblank();
    LCDC |= OBJECTS_ON;
}

void draw_run(uint8_t *at, uint8_t tile, uint8_t count)
{
    while (count--) {
        write_unlocked(at++, tile);
    }
}

void draw_picture(uint8_t *at, uint8_t first_tile, uint8_t columns, uint8_t rows)
{
    for (; rows; rows--, at += MAP_COLUMNS) {
        for (uint8_t column = 0; column < columns; column++) {
            write_unlocked(at + column, first_tile++);
        }
    }
}

void draw_text(uint8_t *at, const char *text)
{
    while (*text) {
        write_unlocked(at++, *text++);
    }
}

/* The CPU cannot divide, and subtracting is quicker than SDCC's routine for it. */
void draw_number(uint8_t *at, uint16_t number, uint8_t digits)
{
    static const uint16_t powers_of_ten[] = {1, 10, 100, 1000, 10000};
    while (digits--) {
        uint16_t power = powers_of_ten[digits];
        char digit = '0';
        for (; number >= power; number -= power) {
            digit++;
        }
        write_unlocked(at++, digit);
    }
}

void paint_run(uint8_t *at, uint8_t palette, uint8_t count)
{
    if (is_color) {
        VBK = 1;
        draw_run(at, palette, count);
        VBK = 0;
    }
}
