#include "puffin.h"

#include <string.h>

#include "art.h"
#include "frame.h"
#include "joypad.h"
#include "puff.h"
#include "scenery.h"
#include "sound.h"

#define FINE(pixels) ((uint16_t)(pixels) << 5)
#define PIXELS(fine) ((uint8_t)((fine) >> 5))

enum { LEFT_EDGE = X(8), RIGHT_EDGE = X(152), CEILING = Y(8), CLIFF_EDGE = X(34) };
enum { FLY_SPEED = 48, SWIM_SPEED = 40, FALL_SPEED = 48, DIVE_SPEED = 80, FLOAT_SPEED = 20 };
enum { FLAP_SPEED = 58, FLAP_LOST_PER_FISH = 4, FLAP_FRAMES = 14, GRAVITY = 2, STEERING = 3 };
enum { FLAP_BUTTONS = BUTTON_A | BUTTON_UP, DIVE_BUTTONS = BUTTON_B | BUTTON_DOWN };
enum { WING_UP = 0, WING_DOWN = 4, SWIMMING = 8, STANDING = 12 };

Puffin puffin;

static Sprite catch_sprite;

void puffin_reset(void)
{
    memset(&puffin, 0, sizeof puffin);
    puffin.sprite.x = CLIFF_EDGE - 5;
    puffin.sprite.y = NEST_Y + 2;
    puffin.sprite.columns = 2;
    puffin.fine_x = FINE(puffin.sprite.x);
    puffin.fine_y = FINE(puffin.sprite.y);
    puffin.is_standing = true;
}

static int8_t approach(int8_t speed, int8_t goal, int8_t step)
{
    if (speed < goal) {
        speed += step;
        return speed < goal ? speed : goal;
    }
    speed -= step;
    return speed > goal ? speed : goal;
}

static void steer(void)
{
    int8_t top_speed = (puffin.is_swimming ? SWIM_SPEED : FLY_SPEED) - puffin.fish;
    if (buttons_held & BUTTON_LEFT) {
        puffin.speed_x = approach(puffin.speed_x, -top_speed, STEERING);
        puffin.sprite.attributes = COLORS_PUFFIN | FACES_LEFT;
    } else if (buttons_held & BUTTON_RIGHT) {
        puffin.speed_x = approach(puffin.speed_x, top_speed, STEERING);
        puffin.sprite.attributes = COLORS_PUFFIN;
    } else {
        puffin.speed_x = approach(puffin.speed_x, 0, 2);
    }
}

/* Each fish in the beak takes some lift from a wingbeat. */
static void flap(void)
{
    puffin.speed_y = puffin.fish * FLAP_LOST_PER_FISH - FLAP_SPEED;
    puffin.flap_frames = FLAP_FRAMES;
    sound_noise(NOISE_FLAP);
}

static void fly(void)
{
    if ((buttons_pressed & FLAP_BUTTONS) || ((buttons_held & FLAP_BUTTONS) && !puffin.flap_frames)) {
        flap();
    } else if (buttons_held & DIVE_BUTTONS) {
        puffin.speed_y = approach(puffin.speed_y, DIVE_SPEED, 3 * GRAVITY);
    } else {
        puffin.speed_y = approach(puffin.speed_y, FALL_SPEED, GRAVITY);
    }
}

static void swim(void)
{
    int8_t goal = -FLOAT_SPEED;
    if (buttons_held & DIVE_BUTTONS) {
        goal = SWIM_SPEED;
    } else if (buttons_held & FLAP_BUTTONS) {
        goal = -SWIM_SPEED;
    } else if (puffin.sprite.y < SURFACE_Y + 2) {
        goal = 0;
    }
    puffin.speed_y = approach(puffin.speed_y, goal, STEERING);
}

static uint16_t clamp(uint16_t value, uint16_t low, uint16_t high)
{
    return value < low ? low : value > high ? high : value;
}

static void cross_surface(void)
{
    puffin.is_swimming = !puffin.is_swimming;
    if (puffin.speed_y > FLOAT_SPEED || puffin.speed_y < -FLOAT_SPEED) {
        puff_start(PUFF_SPLASH, puffin.sprite.x, SURFACE_Y - 4);
        sound_noise(NOISE_SPLASH);
    }
}

void puffin_move(void)
{
    if (puffin.safe_frames) {
        puffin.safe_frames--;
    }
    if (puffin.flap_frames) {
        puffin.flap_frames--;
    }
    if (puffin.is_standing && !(buttons_held & ~(BUTTON_START | BUTTON_SELECT))) {
        return;
    }
    puffin.is_standing = false;
    steer();
    if (puffin.is_swimming) {
        swim();
    } else {
        fly();
    }
    puffin.fine_x = clamp(puffin.fine_x + puffin.speed_x, FINE(LEFT_EDGE), FINE(RIGHT_EDGE));
    puffin.fine_y = clamp(puffin.fine_y + puffin.speed_y, FINE(CEILING), FINE(SEABED_Y));
    puffin.sprite.x = PIXELS(puffin.fine_x);
    puffin.sprite.y = PIXELS(puffin.fine_y);
    if (puffin.is_swimming != (puffin.sprite.y >= SURFACE_Y - 2)) {
        cross_surface();
    }
}

void puffin_knock(int8_t speed_x, int8_t speed_y)
{
    puffin.speed_x = speed_x;
    puffin.speed_y = speed_y;
    puffin.flap_frames = FLAP_FRAMES;
}

static uint8_t pose(void)
{
    if (puffin.is_standing) {
        return STANDING;
    }
    if (puffin.is_swimming) {
        return buttons_held && (frame_count & 8) ? WING_DOWN : SWIMMING;
    }
    return puffin.flap_frames > FLAP_FRAMES / 2 ? WING_DOWN : WING_UP;
}

static void show_catch(void)
{
    uint8_t facing = puffin.sprite.attributes & FACES_LEFT;
    catch_sprite.x = puffin.sprite.x + (facing ? -6 : 6);
    catch_sprite.y = puffin.sprite.y + 8;
    catch_sprite.columns = 1;
    catch_sprite.tile = TILE_CATCH + (puffin.fish == BEAKFUL ? 4 : puffin.fish > 1 ? 2 : 0);
    catch_sprite.attributes = COLORS_FISH | facing;
    sprite_show(&catch_sprite);
}

void puffin_show(void)
{
    if (puffin.safe_frames & 4) {
        return;
    }
    puffin.sprite.tile = TILE_PUFFIN + pose();
    sprite_show(&puffin.sprite);
    if (puffin.fish) {
        show_catch();
    }
}
