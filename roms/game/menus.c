#include "art.h"
#include "frame.h"
#include "joypad.h"
#include "panel.h"
#include "random.h"
#include "rules.h"
#include "save.h"
#include "scenery.h"
#include "screens.h"
#include "sound.h"
#include "video.h"

enum { TITLE_PANEL_TOP = 104, GAME_OVER_PANEL_TOP = 72, DEAF_FRAMES = 45 };

/* Runs a menu that is already drawn. `prompt` is where "PRESS START" blinks. */
static void run_menu(Light light, void (*show)(void), uint8_t *prompt, uint8_t deaf_frames)
{
    fade_in(light, show);
    for (uint8_t age = 0; age < deaf_frames; age++) {
        show();
        frame_next();
    }
    for (uint8_t age = 0; !(buttons_pressed & (BUTTON_START | BUTTON_A)); age = (age + 1) % 64) {
        if (age == 0 || age == 48) {
            draw_text(prompt, age ? "            " : "PRESS  START");
        }
        random_byte();
        show();
        frame_next();
    }
    sound_jingle(SOUND_SELECT, 0);
    fade_out(show);
    buttons_pressed = 0;
}

static void open_paper(uint8_t top)
{
    panel_open(top);
    draw_run(PANEL(0, 0), TILE_BORDER, SCREEN_COLUMNS);
}

/* The puffin chases three fish across the bay. */
static void show_title(void)
{
    static Sprite swimmer;
    uint8_t stroke = frame_count & 8;
    swimmer.x = frame_count;
    swimmer.y = Y(86);
    swimmer.columns = 2;
    swimmer.tile = TILE_PUFFIN + (stroke ? 4 : 8);
    swimmer.attributes = COLORS_PUFFIN;
    sprite_show(&swimmer);

    swimmer.x += 14;
    swimmer.columns = 1;
    swimmer.tile = TILE_FISH + (stroke ? 2 : 0);
    swimmer.attributes = COLORS_FISH;
    for (uint8_t i = 0; i < 3; i++) {
        swimmer.x += 10;
        swimmer.y = i == 1 ? Y(82) : Y(89);
        sprite_show(&swimmer);
    }
    scenery_show_chick(frame_count & 64);
}

void title_screen(void)
{
    scenery_draw_logo();
    open_paper(TITLE_PANEL_TOP);
    draw_text(PANEL(4, 3), "BEST");
    panel_draw_score(PANEL(11, 3), best_score);
    music_play(&title_song);
    run_menu(LIGHT_TITLE, show_title, PANEL(4, 1), 0);
}

static void show_help(void)
{
    static const Sprite figures[] = {
        {Y(24), X(16), 2, TILE_PUFFIN, COLORS_PUFFIN},
        {Y(52), X(16), 1, TILE_FISH, COLORS_FISH},
        {Y(63), X(16), 2, TILE_CHICK + 4, COLORS_CHICK},
        {Y(84), X(16), 2, TILE_GULL, COLORS_GULL},
        {Y(100), X(16), 1, TILE_JELLY, COLORS_JELLY},
        {Y(100), X(144), 3, TILE_SHARK, COLORS_SHARK | FACES_LEFT},
        {Y(116), X(16), 1, TILE_STAR, COLORS_GOLD},
    };
    for (uint8_t i = 0; i < sizeof figures / sizeof figures[0]; i++) {
        sprite_show(&figures[i]);
    }
}

void help_screen(void)
{
    open_paper(0);
    draw_text(PANEL(4, 2), "A, UP:   FLAP");
    draw_text(PANEL(4, 3), "B, DOWN: DIVE");
    draw_text(PANEL(4, 4), "START:   PAUSE");
    draw_text(PANEL(4, 6), "CATCH UP TO SIX");
    draw_text(PANEL(4, 8), "FEED YOUR CHICK");
    draw_text(PANEL(4, 10), "STEALS HALF");
    draw_text(PANEL(4, 12), "THESE HURT");
    draw_text(PANEL(4, 14), "MENDS A HEART");
    run_menu(LIGHT_NOON, show_help, PANEL(4, 16), 0);
}

static void show_family(void)
{
    static const Sprite parent = {NEST_Y + 2, X(29), 2, TILE_PUFFIN + 12, COLORS_PUFFIN | FACES_LEFT};
    sprite_show(&parent);
    scenery_show_chick(false);
}

void game_over_screen(void)
{
    open_paper(GAME_OVER_PANEL_TOP);
    draw_text(PANEL(5, 1), is_record ? "NEW  BEST!" : "GAME  OVER");
    draw_text(PANEL(4, 3), "DAY");
    draw_number(PANEL(14, 3), day, 2);
    draw_text(PANEL(4, 4), "SCORE");
    panel_draw_score(PANEL(11, 4), score);
    draw_text(PANEL(4, 5), "BEST");
    panel_draw_score(PANEL(11, 5), best_score);
    music_play(is_record ? &record_song : &game_over_song);
    /* The player may still be flapping. */
    run_menu(LIGHT_SUNSET, show_family, PANEL(4, 7), DEAF_FRAMES);
}
