/* A CGB's boot ROM knows some of Nintendo's DMG games by their titles, and gives them colours. */
#include "base/compiler.h"
#include "cart/header.h"
#include "machine/boot.h"

typedef enum Ramp {
    BROWN,
    SLATE,
    GREEN,
    RED,
    GREY,
    LIME,
    OLIVE,
    LILAC,
    SAND,
    DUSK,
    HAZE,
    COURT,
    TURF,
    AMBER,
    GOLD,
    GRASS,
    CRIMSON,
    ORANGE,
    FOREST,
    FLAG,
    SKY,
    FIRE,
    FLAME,
    OCHRE,
    INVERTED,
    BLUE,
    MEADOW,
    DARK_RED,
    PALE_BLUE
} Ramp;

static const uint16_t ramps[][COLORS_PER_PALETTE] = {
    [BROWN] = {0x7FFF, 0x32BF, 0x00D0, 0x0000},     [SLATE] = {0x7FFF, 0x6E31, 0x454A, 0x0000},
    [GREEN] = {0x7FFF, 0x1BEF, 0x0200, 0x0000},     [RED] = {0x7FFF, 0x421F, 0x1CF2, 0x0000},
    [GREY] = {0x7FFF, 0x5294, 0x294A, 0x0000},      [LIME] = {0x7FFF, 0x03EF, 0x01D6, 0x0000},
    [OLIVE] = {0x7FFF, 0x42B5, 0x3DC8, 0x0000},     [LILAC] = {0x7E74, 0x03FF, 0x0180, 0x0000},
    [SAND] = {0x67FF, 0x77AC, 0x1A13, 0x2D6B},      [DUSK] = {0x7ED6, 0x4BFF, 0x2175, 0x0000},
    [HAZE] = {0x4FFF, 0x7ED2, 0x3A4C, 0x1CE0},      [COURT] = {0x03ED, 0x7FFF, 0x255F, 0x0000},
    [TURF] = {0x036A, 0x021F, 0x03FF, 0x7FFF},      [AMBER] = {0x7FFF, 0x01DF, 0x0112, 0x0000},
    [GOLD] = {0x231F, 0x035F, 0x00F2, 0x0009},      [GRASS] = {0x7FFF, 0x03EA, 0x011F, 0x0000},
    [CRIMSON] = {0x299F, 0x001A, 0x000C, 0x0000},   [ORANGE] = {0x7FFF, 0x027F, 0x001F, 0x0000},
    [FOREST] = {0x7FFF, 0x03E0, 0x0206, 0x0120},    [FLAG] = {0x7FFF, 0x7EEB, 0x001F, 0x7C00},
    [SKY] = {0x7FFF, 0x3FFF, 0x7E00, 0x001F},       [FIRE] = {0x7FFF, 0x03FF, 0x001F, 0x0000},
    [FLAME] = {0x03FF, 0x001F, 0x000C, 0x0000},     [OCHRE] = {0x7FFF, 0x033F, 0x0193, 0x0000},
    [INVERTED] = {0x0000, 0x4200, 0x037F, 0x7FFF},  [BLUE] = {0x7FFF, 0x7E8C, 0x7C00, 0x0000},
    [MEADOW] = {0x7FFF, 0x1BEF, 0x6180, 0x0000},    [DARK_RED] = {0x0000, 0x7FFF, 0x421F, 0x1CF2},
    [PALE_BLUE] = {0x7FFF, 0x7FFF, 0x7E8C, 0x7C00},
};

typedef struct Game {
    uint8_t title_sum;
    char fourth_letter;             /* 0 where the sum is enough */
    uint8_t background, objects[2]; /* Ramp */
} Game;

/* In the order of the boot ROM's search. The first entry serves every other game too. */
static const Game games[] = {
    {0x00, 0, MEADOW, {RED, RED}},
    {0x88, 0, LILAC, {LILAC, LILAC}},
    {0x16, 0, BROWN, {BROWN, BROWN}},
    {0x36, 0, TURF, {PALE_BLUE, RED}},
    {0xD1, 0, COURT, {PALE_BLUE, BROWN}},
    {0xDB, 0, FIRE, {FIRE, FIRE}},
    {0xF2, 0, FIRE, {FIRE, FLAG}},
    {0x3C, 0, BLUE, {BLUE, RED}},
    {0x8C, 0, OLIVE, {AMBER, OLIVE}},
    {0x92, 0, BROWN, {BROWN, BROWN}},
    {0x3D, 0, GRASS, {RED, RED}},
    {0x5C, 0, LILAC, {CRIMSON, FLAG}},
    {0x58, 0, GREY, {GREY, GREY}},
    {0xC9, 0, SAND, {AMBER, BLUE}},
    {0x3E, 0, ORANGE, {ORANGE, FLAG}},
    {0x70, 0, RED, {FOREST, BLUE}},
    {0x1D, 0, LILAC, {CRIMSON, CRIMSON}},
    {0x59, 0, OLIVE, {AMBER, FLAG}},
    {0x69, 0, FIRE, {FIRE, FLAG}},
    {0x19, 0, ORANGE, {RED, RED}},
    {0x35, 0, BROWN, {BROWN, BROWN}},
    {0xA8, 0, HAZE, {GOLD, RED}},
    {0x14, 0, RED, {GREEN, RED}},
    {0xAA, 0, MEADOW, {RED, MEADOW}},
    {0x75, 0, BROWN, {BROWN, BROWN}},
    {0x95, 0, GRASS, {GRASS, FLAG}},
    {0x99, 0, BROWN, {BROWN, BROWN}},
    {0x34, 0, LIME, {RED, RED}},
    {0x6F, 0, OCHRE, {OCHRE, OCHRE}},
    {0x15, 0, FIRE, {FIRE, FIRE}},
    {0xFF, 0, ORANGE, {ORANGE, ORANGE}},
    {0x97, 0, BROWN, {BLUE, BLUE}},
    {0x4B, 0, GREEN, {RED, RED}},
    {0x90, 0, GREEN, {RED, RED}},
    {0x17, 0, GREEN, {RED, BLUE}},
    {0x10, 0, BROWN, {BLUE, GREEN}},
    {0x39, 0, BROWN, {BLUE, BLUE}},
    {0xF7, 0, BROWN, {GREEN, BLUE}},
    {0xF6, 0, BROWN, {BLUE, GREEN}},
    {0xA2, 0, BROWN, {GREEN, BLUE}},
    {0x49, 0, LILAC, {CRIMSON, FLAG}},
    {0x4E, 0, BLUE, {RED, SKY}},
    {0x43, 0, BROWN, {BLUE, BLUE}},
    {0x68, 0, BROWN, {BLUE, GREEN}},
    {0xE0, 0, ORANGE, {ORANGE, FLAG}},
    {0x8B, 0, GREEN, {RED, BLUE}},
    {0xF0, 0, COURT, {PALE_BLUE, BROWN}},
    {0xCE, 0, COURT, {PALE_BLUE, BROWN}},
    {0x0C, 0, BROWN, {BROWN, BROWN}},
    {0x29, 0, BROWN, {BLUE, GREEN}},
    {0xE8, 0, INVERTED, {INVERTED, INVERTED}},
    {0xB7, 0, BROWN, {BROWN, BROWN}},
    {0x86, 0, HAZE, {GOLD, RED}},
    {0x9A, 0, GREEN, {RED, RED}},
    {0x52, 0, BROWN, {BLUE, GREEN}},
    {0x01, 0, BROWN, {BLUE, GREEN}},
    {0x9D, 0, SLATE, {RED, BROWN}},
    {0x71, 0, ORANGE, {ORANGE, ORANGE}},
    {0x9C, 0, SLATE, {SLATE, GOLD}},
    {0xBD, 0, GREEN, {RED, RED}},
    {0x5D, 0, BROWN, {BLUE, GREEN}},
    {0x6D, 0, BROWN, {BLUE, GREEN}},
    {0x67, 0, BROWN, {BROWN, BROWN}},
    {0x3F, 0, MEADOW, {RED, RED}},
    {0x6B, 0, SLATE, {GOLD, FLAG}},
    {0xB3, 'B', LILAC, {CRIMSON, FLAG}},
    {0x46, 'E', DUSK, {DARK_RED, DARK_RED}},
    {0x28, 'F', GREEN, {RED, RED}},
    {0xA5, 'A', INVERTED, {INVERTED, INVERTED}},
    {0xC6, 'A', OLIVE, {AMBER, FLAG}},
    {0xD3, 'R', SLATE, {RED, SLATE}},
    {0x27, 'B', LILAC, {CRIMSON, FLAG}},
    {0x61, 'E', BLUE, {RED, BLUE}},
    {0x18, 'K', SLATE, {GOLD, FLAG}},
    {0x66, 'E', LIME, {RED, RED}},
    {0x6A, 'K', SLATE, {GOLD, FLAG}},
    {0xBF, ' ', SLATE, {RED, RED}},
    {0x0D, 'R', FIRE, {FIRE, FLAG}},
    {0xF4, '-', MEADOW, {RED, BLUE}},
    {0xB3, 'U', OLIVE, {AMBER, AMBER}},
    {0x46, 'R', BLUE, {FLAME, GREEN}},
    {0x28, 'A', INVERTED, {INVERTED, INVERTED}},
    {0xA5, 'R', BROWN, {GREEN, GREEN}},
    {0xC6, ' ', MEADOW, {RED, RED}},
    {0xD3, 'I', OLIVE, {BROWN, BLUE}},
    {0x27, 'N', GREEN, {RED, BLUE}},
    {0x61, 'A', GREEN, {RED, BLUE}},
    {0x18, 'I', MEADOW, {RED, RED}},
    {0x66, 'L', MEADOW, {RED, RED}},
    {0x6A, 'I', GRASS, {RED, RED}},
    {0xBF, 'C', COURT, {PALE_BLUE, BROWN}},
    {0x0D, 'E', SLATE, {GOLD, GOLD}},
    {0xF4, ' ', LIME, {RED, RED}},
    {0xB3, 'R', GRASS, {GRASS, FLAG}},
};

enum { NEW_LICENSEE = 0x144, OLD_LICENSEE = 0x14B, SEE_NEW_LICENSEE = 0x33, TITLE_LENGTH = 16 };

uint8_t boot_title_sum(const uint8_t *rom)
{
    bool by_nintendo = rom[OLD_LICENSEE] == SEE_NEW_LICENSEE
                           ? rom[NEW_LICENSEE] == '0' && rom[NEW_LICENSEE + 1] == '1'
                           : rom[OLD_LICENSEE] == 1;
    unsigned sum = 0;
    for (size_t i = 0; by_nintendo && i < TITLE_LENGTH; i++) {
        sum += rom[HEADER_TITLE + i];
    }
    return (uint8_t)sum;
}

static void set_palette(Ppu *ppu, unsigned first_color, Ramp ramp)
{
    for (unsigned i = 0; i < COLORS_PER_PALETTE; i++) {
        palettes_set_ram(ppu, 2 * (first_color + i), (uint8_t)ramps[ramp][i]);
        palettes_set_ram(ppu, 2 * (first_color + i) + 1, (uint8_t)(ramps[ramp][i] >> 8));
    }
}

unsigned boot_colorize(Ppu *ppu, const uint8_t *rom)
{
    uint8_t sum = boot_title_sum(rom);
    unsigned place = 0;
    while (place < COUNT_OF(games) &&
           (games[place].title_sum != sum ||
            (games[place].fourth_letter && games[place].fourth_letter != (char)rom[HEADER_TITLE + 3]))) {
        place++;
    }
    const Game *game = &games[place % COUNT_OF(games)];
    set_palette(ppu, 0, game->background);
    set_palette(ppu, OBJECT_COLORS, game->objects[0]);
    set_palette(ppu, OBJECT_COLORS + COLORS_PER_PALETTE, game->objects[1]);
    return place;
}
