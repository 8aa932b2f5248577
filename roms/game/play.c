#include "creatures.h"
#include "frame.h"
#include "joypad.h"
#include "panel.h"
#include "puff.h"
#include "puffin.h"
#include "rules.h"
#include "scenery.h"
#include "screens.h"
#include "sound.h"
#include "video.h"

#define BANNER_AT BACKGROUND(7, 4)

enum { LIGHTS_IN_A_CYCLE = 4, BANNER_COLUMNS = 8, BANNER_FRAMES = 100, LINGER_FRAMES = 65 };

static void show_bay(void)
{
    puffin_show();
    creatures_show();
    puff_show();
    scenery_show_chick(puffin.fish || belly <= HUNGRY_BELLY);
    panel_update_status();
}

static void clear_banner(void)
{
    draw_run(BANNER_AT, ' ', BANNER_COLUMNS);
}

static void pause(void)
{
    music_pause(true);
    sound_jingle(SOUND_SELECT, 0);
    draw_text(BANNER_AT, "PAUSED");
    do {
        show_bay();
        frame_next();
    } while (!(buttons_pressed & BUTTON_START));
    clear_banner();
    music_pause(false);
}

static void play_day(void)
{
    uint8_t banner_frames = BANNER_FRAMES;
    draw_text(BANNER_AT, "DAY ");
    draw_number(BANNER_AT + 4, day, 2);
    panel_open_status();
    fade_in((day - 1) % LIGHTS_IN_A_CYCLE, show_bay);
    while (hearts && fish_needed) {
        rules_step();
        show_bay();
        frame_next();
        if (banner_frames && --banner_frames == 0) {
            clear_banner();
        }
        if (buttons_pressed & BUTTON_START) {
            pause();
        }
    }
    if (hearts) {
        draw_text(BANNER_AT, "WELL FED");
    }
    puffin.safe_frames = 0;
    for (uint8_t i = 0; i < LINGER_FRAMES; i++) {
        show_bay();
        frame_next();
    }
    fade_out(show_bay);
    clear_banner();
}

void play_screen(void)
{
    rules_reset();
    scenery_draw_low_clouds();
    music_play(&play_song);
    for (play_day(); hearts; play_day()) {
        rules_next_day();
    }
}
