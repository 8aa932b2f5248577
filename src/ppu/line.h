/* What the PPU's own files need from line.c. */
#pragma once

#include "ppu/ppu.h"

void line_switch_on(Ppu *ppu);
void line_switch_off(Ppu *ppu);

/* Call after a change to LY, WY or LCDC. */
void line_watch_window_y(Ppu *ppu);

/* Works out `phase_ends_at` and `next_event` from the state. */
void line_schedule(Ppu *ppu);
/* Call after a change to the STAT sources or their enables. */
void line_follow_stat(Ppu *ppu);

static inline Clock line_draw_start(const Ppu *ppu)
{
    return ppu->line_start + (Clock)(ppu->first_line ? ppu->timing.first_line_draw : ppu->timing.draw);
}

/* When the beam next comes to a place in the frame. */
static inline Clock line_next_time_at(const Ppu *ppu, unsigned line, Position position)
{
    Clock time = ppu_time_at(ppu, position) + ((Clock)line - ppu->line) * PPU_LINE_TIME;
    return time > ppu->now ? time : time + PPU_FRAME_TIME;
}
