#include "rules.h"

#include "creatures.h"
#include "panel.h"
#include "puff.h"
#include "puffin.h"
#include "save.h"
#include "scenery.h"
#include "sound.h"

#define HIGHEST_SCORE 9999

enum { FISH_PER_DAY = 10, LAST_DAY = 99, BELLY_PER_FISH = 3, STAR_SCORE = 10, NEST_REACH = 14 };
enum { SLOWEST_HUNGER = 84, FASTEST_HUNGER = 36, HUNGER_PER_DAY = 4 }; /* frames a step of the belly */
enum { SAFE_AFTER_HURT = 120, SAFE_AFTER_GULL = 48, KNOCK_SPEED = 56 };

uint16_t score;
uint8_t hearts;
uint8_t day;
uint8_t belly;
uint8_t fish_needed;
bool is_record;

static uint8_t hunger_period, hunger_frames;

void rules_reset(void)
{
    score = 0;
    is_record = false;
    hearts = MOST_HEARTS;
    day = 1;
    belly = FULL_BELLY;
    fish_needed = FISH_PER_DAY;
    hunger_period = SLOWEST_HUNGER;
    hunger_frames = 0;
    puffin_reset();
    creatures_reset();
}

static void add_score(uint8_t tens)
{
    score += tens;
    if (score > HIGHEST_SCORE) {
        score = HIGHEST_SCORE;
    }
    /* Saved at once, since the player may switch off before the game is over. */
    if (score > best_score) {
        best_score = score;
        is_record = true;
        save_store();
    }
}

static void lose_heart(const char *why)
{
    if (hearts) {
        hearts--;
    }
    panel_announce(why);
    sound_jingle(SOUND_HURT, 0);
    sound_noise(NOISE_CRUNCH);
}

static void catch_fish(Creature *fish)
{
    if (puffin.fish == BEAKFUL) {
        return;
    }
    creature_remove(fish);
    sound_jingle(SOUND_CATCH, 2 * puffin.fish);
    if (++puffin.fish == BEAKFUL) {
        panel_announce("BEAKFUL!");
    }
}

static void catch_star(Creature *star)
{
    creature_remove(star);
    puff_start(PUFF_SPARKLE, star->sprite.x, star->sprite.y);
    sound_jingle(SOUND_BONUS, 0);
    if (hearts < MOST_HEARTS) {
        hearts++;
        panel_announce("A HEART!");
    } else {
        add_score(STAR_SCORE);
        panel_announce("STAR +100");
    }
}

static void meet_gull(const Creature *gull)
{
    if (puffin.fish) {
        puffin.fish /= 2;
        panel_announce("HALF CARRY!");
    }
    puffin_knock(gull->sprite.attributes & FACES_LEFT ? -KNOCK_SPEED : KNOCK_SPEED, KNOCK_SPEED / 2);
    puffin.safe_frames = SAFE_AFTER_GULL;
    sound_jingle(SOUND_SQUAWK, 0);
}

static void get_hurt(const Creature *creature)
{
    puffin.fish = 0;
    puffin_knock(0, -KNOCK_SPEED);
    puffin.safe_frames = SAFE_AFTER_HURT;
    lose_heart(creature->kind == SHARK ? "BITTEN!" : "STUNG!");
}

static void meet(Creature *creature)
{
    if (creature->kind == FISH) {
        catch_fish(creature);
    } else if (creature->kind == STAR) {
        catch_star(creature);
    } else if (puffin.safe_frames || puffin.is_standing) {
        return;
    } else if (creature->kind == GULL) {
        meet_gull(creature);
    } else {
        get_hurt(creature);
    }
}

/* Each fish of a load is worth more than the one before, which is the reason to risk another. */
static void feed_chick(void)
{
    static const struct {
        uint8_t tens;
        const char *text;
    } loads[BEAKFUL] = {{1, "YUM +10"},   {3, "YUM +30"},     {6, "YUM +60"},
                        {10, "YUM +100"}, {15, "YUMMY +150"}, {25, "FEAST +250"}};
    uint8_t fish = puffin.fish;
    add_score(loads[fish - 1].tens);
    panel_announce(loads[fish - 1].text);
    belly += fish * BELLY_PER_FISH;
    if (belly > FULL_BELLY) {
        belly = FULL_BELLY;
    }
    fish_needed = fish < fish_needed ? fish_needed - fish : 0;
    puffin.fish = 0;
    puff_start(PUFF_SPARKLE, NEST_X, NEST_Y - 6);
    sound_jingle(SOUND_FEED, fish);
}

static bool is_at_nest(void)
{
    return puffin.sprite.x <= NEST_X + NEST_REACH &&
           (uint8_t)(puffin.sprite.y - NEST_Y + NEST_REACH) <= 2 * NEST_REACH;
}

static void grow_hungry(void)
{
    if (++hunger_frames < hunger_period) {
        return;
    }
    hunger_frames = 0;
    if (--belly == 0) {
        belly = FULL_BELLY;
        lose_heart("TOO HUNGRY!");
    } else if (belly <= HUNGRY_BELLY) {
        sound_jingle(SOUND_HUNGRY, 0);
    }
}

void rules_step(void)
{
    puffin_move();
    Creature *touched = creatures_move(day);
    if (touched) {
        meet(touched);
    }
    if (puffin.fish && is_at_nest()) {
        feed_chick();
    }
    grow_hungry();
}

void rules_next_day(void)
{
    fish_needed = FISH_PER_DAY;
    if (day < LAST_DAY) {
        day++;
    }
    if (hunger_period > FASTEST_HUNGER) {
        hunger_period -= HUNGER_PER_DAY;
    }
    puffin_reset();
    creatures_reset();
}
