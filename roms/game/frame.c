#include "frame.h"

#include "joypad.h"
#include "raster.h"
#include "sound.h"
#include "sprite.h"
#include "video.h"

enum { FRAMES_PER_FADE_STEP = 3 };

uint8_t frame_count;

static Light current_light;

void frame_next(void)
{
    sprites_finish();
    wait_for_vblank();
    raster_update();
    sound_update();
    joypad_poll();
    frame_count++;
}

static void fade_step(uint8_t fade, void (*show)(void))
{
    for (uint8_t i = 0; i < FRAMES_PER_FADE_STEP; i++) {
        show();
        frame_next();
    }
    palette_set(current_light, fade);
}

void fade_in(Light light, void (*show)(void))
{
    current_light = light;
    for (uint8_t fade = FADE_WHITE; fade != FADE_NONE; fade--) {
        fade_step(fade - 1, show);
    }
}

void fade_out(void (*show)(void))
{
    for (uint8_t fade = FADE_NONE; fade != FADE_WHITE; fade++) {
        fade_step(fade + 1, show);
    }
    /* The raster bands take up the new shades a frame later. */
    frame_next();
}
