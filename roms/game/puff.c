#include "puff.h"

#include "art.h"
#include "palette.h"
#include "sprite.h"

enum { PUFF_FRAMES = 14, SECOND_PICTURE = 4 };

static Sprite sprite;
static uint8_t frames_left;

void puff_start(Puff kind, uint8_t x, uint8_t y)
{
    sprite.x = x;
    sprite.y = y;
    sprite.columns = 2;
    sprite.tile = kind == PUFF_SPLASH ? TILE_SPLASH : TILE_SPARKLE;
    sprite.attributes = kind == PUFF_SPLASH ? COLORS_FOAM : COLORS_GOLD & ~PALE;
    frames_left = PUFF_FRAMES;
}

void puff_show(void)
{
    if (!frames_left) {
        return;
    }
    if (--frames_left == PUFF_FRAMES / 2) {
        sprite.tile += SECOND_PICTURE;
    }
    sprite_show(&sprite);
}
