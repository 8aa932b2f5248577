#include "creatures.h"

#include "art.h"
#include "frame.h"
#include "puffin.h"
#include "random.h"

enum { LEFT_WING = X(-12), RIGHT_WING = X(172), REACH_Y = 8, FASTEST_DAY = 12 };

typedef struct {
    uint8_t tile, columns, colors;
    uint8_t top, depth_mask; /* it enters at top + (random & depth_mask) */
    uint8_t speed, reach;
    uint8_t absence; /* the least number of turns between visits */
} Species;

static const Species species[] = {
    [SHARK] = {TILE_SHARK, 3, COLORS_SHARK, Y(84), 31, 11, 13, 16},
    [JELLY] = {TILE_JELLY, 1, COLORS_JELLY, Y(84), 31, 3, 7, 2},
    [GULL] = {TILE_GULL, 2, COLORS_GULL, Y(20), 31, 9, 11, 4},
    [STAR] = {TILE_STAR, 1, COLORS_GOLD, Y(117), 3, 9, 11, 110},
    [FISH] = {TILE_FISH, 1, COLORS_FISH, Y(84), 31, 6, 11, 1},
};

/* Dangers come first, so that a crowded line never hides one. */
static const struct {
    Kind kind;
    uint8_t first_day;
} cast[] = {
    {SHARK, 3}, {JELLY, 1}, {JELLY, 2}, {JELLY, 5}, {GULL, 1}, {GULL, 2},
    {GULL, 6},  {STAR, 1},  {FISH, 1},  {FISH, 1},  {FISH, 1}, {FISH, 1},
};

enum { CAST_SIZE = sizeof cast / sizeof cast[0] };

static Creature creatures[CAST_SIZE];

static uint8_t whose_turn;

void creature_remove(Creature *creature)
{
    creature->is_present = false;
    creature->wait = species[creature->kind].absence + (random_byte() & 3);
}

void creatures_reset(void)
{
    for (uint8_t i = 0; i < CAST_SIZE; i++) {
        creatures[i].kind = cast[i].kind;
        creature_remove(&creatures[i]);
    }
}

static void enter(Creature *creature, uint8_t day)
{
    const Species *its = &species[creature->kind];
    uint8_t luck = random_byte();
    /* Nothing comes in from the side that the puffin is close to. */
    bool from_right = puffin.sprite.x < X(24) || (puffin.sprite.x < X(136) && (luck & 0x80));
    uint8_t haste = day < FASTEST_DAY ? day : FASTEST_DAY;

    creature->sprite.x = from_right ? RIGHT_WING : LEFT_WING;
    creature->sprite.y = its->top + (random_byte() & its->depth_mask);
    creature->sprite.columns = its->columns;
    creature->sprite.tile = creature->first_tile = its->tile;
    creature->sprite.attributes = its->colors | (from_right ? FACES_LEFT : 0);
    creature->speed = its->speed + (luck & 3) + (creature->kind == JELLY ? haste / 2 : haste);
    creature->reach = its->reach;
    creature->is_present = true;
}

static void drift_towards(Sprite *sprite, uint8_t y, uint8_t top, uint8_t bottom)
{
    if (sprite->y < y && sprite->y < bottom) {
        sprite->y++;
    } else if (sprite->y > y && sprite->y > top) {
        sprite->y--;
    }
}

/* Gulls go for a puffin with fish, sharks for one in the water, and jellyfish bob. */
static void behave(Creature *creature)
{
    Sprite *sprite = &creature->sprite;
    sprite->tile = creature->first_tile + (sprite->tile == creature->first_tile ? 2 * sprite->columns : 0);
    if (creature->kind == JELLY) {
        drift_towards(sprite, frame_count & 0x80 ? 0 : 0xFF, Y(82), Y(118));
    } else if (creature->kind == SHARK && puffin.is_swimming) {
        drift_towards(sprite, puffin.sprite.y, Y(76), Y(118));
    } else if (creature->kind == GULL && puffin.fish) {
        drift_towards(sprite, puffin.sprite.y, Y(10), Y(56));
    }
}

/* One creature a frame does its thinking, which keeps the work of a frame small and even. */
static void take_turn(uint8_t day)
{
    if (++whose_turn == CAST_SIZE) {
        whose_turn = 0;
    }
    Creature *creature = &creatures[whose_turn];
    if (creature->is_present) {
        behave(creature);
    } else if (day >= cast[whose_turn].first_day && --creature->wait == 0) {
        enter(creature, day);
    }
}

static void advance(Creature *creature)
{
    uint8_t progress = creature->progress + creature->speed;
    creature->progress = progress & 15;
    uint8_t pixels = progress >> 4;
    uint8_t x = creature->sprite.x + (creature->sprite.attributes & FACES_LEFT ? -pixels : pixels);
    creature->sprite.x = x;
    if (x < LEFT_WING || x > RIGHT_WING) {
        creature_remove(creature);
    }
}

/* Adding the reach first lets one unsigned comparison test both sides. */
static bool touches_puffin(const Creature *creature)
{
    if ((uint8_t)(creature->sprite.y - puffin.sprite.y + REACH_Y) > 2 * REACH_Y) {
        return false;
    }
    uint8_t reach = creature->reach;
    return (uint8_t)(creature->sprite.x - puffin.sprite.x + reach) <= (uint8_t)(2 * reach);
}

Creature *creatures_move(uint8_t day)
{
    Creature *touched = 0;
    take_turn(day);
    for (Creature *creature = creatures; creature != creatures + CAST_SIZE; creature++) {
        if (creature->is_present) {
            advance(creature);
            if (!touched && touches_puffin(creature)) {
                touched = creature;
            }
        }
    }
    return touched;
}

void creatures_show(void)
{
    for (Creature *creature = creatures; creature != creatures + CAST_SIZE; creature++) {
        if (creature->is_present) {
            sprite_show(&creature->sprite);
        }
    }
}
