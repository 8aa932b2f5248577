#include "panel.h"

#include "art.h"
#include "frame.h"
#include "puffin.h"
#include "raster.h"
#include "rules.h"
#include "video.h"

#define SCORE_AT PANEL(14, 0)
#define HEARTS_AT PANEL(16, 1)
#define GAUGE_AT PANEL(3, 0)
#define NEWS_AT PANEL(1, 1)

enum { GAUGE_TILES = 6, GAUGE_STEPS = 4, NEWS_COLUMNS = 14, NEWS_FRAMES = 70, STALE = 0xFF };

/* What the status lines show now. Only changes are drawn, since VRAM is mostly locked. */
static uint16_t shown_score;
static uint8_t shown_hearts, shown_belly, shown_fish;

static const char *news;
static uint8_t news_frames;

void panel_open(uint8_t top)
{
    uint8_t *row = PANEL(0, 0);
    for (uint8_t line = top; line < SCREEN_HEIGHT; line += 8, row += MAP_COLUMNS) {
        draw_run(row, ' ', SCREEN_COLUMNS);
        paint_run(row, PALETTE_PANEL, SCREEN_COLUMNS);
    }
    panel_top = top;
}

void panel_draw_score(uint8_t *at, uint16_t tens)
{
    draw_number(at, tens, 4);
    write_unlocked(at + 4, '0');
}

static void draw_icons(uint8_t *at, uint8_t full_tile, uint8_t full, uint8_t total)
{
    /* The empty form of an icon follows the full one. */
    for (uint8_t i = 0; i < total; i++) {
        write_unlocked(at++, i < full ? full_tile : full_tile + 1);
    }
}

static void draw_gauge(void)
{
    uint8_t left = shown_belly = belly;
    for (uint8_t *at = GAUGE_AT; at != GAUGE_AT + GAUGE_TILES; at++) {
        uint8_t steps = left < GAUGE_STEPS ? left : GAUGE_STEPS;
        write_unlocked(at, TILE_GAUGE + steps);
        left -= steps;
    }
}

static void draw_news(void)
{
    for (uint8_t *at = NEWS_AT; at != NEWS_AT + NEWS_COLUMNS; at++) {
        write_unlocked(at, *news ? *news++ : ' ');
    }
    news = 0;
    news_frames = NEWS_FRAMES;
    shown_fish = STALE;
}

static void draw_beak(void)
{
    if (shown_fish == STALE) {
        draw_text(NEWS_AT + BEAKFUL, " NEED ");
        draw_number(NEWS_AT + BEAKFUL + 6, fish_needed, 2);
    }
    shown_fish = puffin.fish;
    draw_icons(NEWS_AT, TILE_FISH_ICON, shown_fish, BEAKFUL);
}

/* Draws one change a frame at most. */
void panel_update_status(void)
{
    if (news_frames) {
        news_frames--;
    }
    if (news) {
        draw_news();
    } else if (shown_hearts != hearts) {
        shown_hearts = hearts;
        draw_icons(HEARTS_AT, TILE_HEART, hearts, MOST_HEARTS);
    } else if (shown_score != score) {
        shown_score = score;
        panel_draw_score(SCORE_AT, score);
    } else if (shown_belly != belly) {
        draw_gauge();
    } else if (!news_frames && shown_fish != puffin.fish) {
        draw_beak();
    }
}

void panel_open_status(void)
{
    panel_open(STATUS_TOP);
    write_unlocked(GAUGE_AT - 2, TILE_CHICK_ICON);
    write_unlocked(GAUGE_AT - 1, TILE_GAUGE_LEFT);
    write_unlocked(GAUGE_AT + GAUGE_TILES, TILE_GAUGE_RIGHT);
    shown_score = UINT16_MAX;
    shown_hearts = shown_belly = shown_fish = STALE;
    news = 0;
    news_frames = 0;
}

void panel_announce(const char *text)
{
    news = text;
}
