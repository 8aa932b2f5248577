#include "ppu/screen.h"

void screen_repeat_frame(Screen *screen, Clock now)
{
    screen->last_frame_at = now;
    screen->has_news = true;
}

void screen_finish_frame(Screen *screen, Clock now)
{
    if (!screen->skips_frame) {
        screen->finished = !screen->finished;
    }
    screen->skips_frame = false;
    screen_repeat_frame(screen, now);
}

void screen_show_blank(Screen *screen, uint32_t color, Clock now)
{
    uint32_t *pixels = screen->pictures[screen->finished] + SCREEN_MARGIN;
    for (size_t i = 0; i < SCREEN_PIXELS; i++) {
        pixels[i] = color;
    }
    screen_repeat_frame(screen, now);
}
