#include "ppu/stat.h"

#include "ppu/line.h"

enum { NO_LINE = -1 };

/* ---- The comparator ---- */

static int compared_line(const Ppu *ppu, const Comparison *comparison)
{
    int position = ppu_position(ppu);
    if (ppu->line == 0) {
        return 0;
    }
    if (position < comparison->takes) {
        return position < comparison->drops ? ppu->line - 1 : NO_LINE;
    }
    if (ppu->line == PPU_LAST_LINE && position >= comparison->drops_153) {
        return position < comparison->takes_0 ? NO_LINE : 0;
    }
    return ppu->line;
}

/* With the LCD off the comparator has no clock, and keeps its answer (mooneye ppu/stat_lyc_onoff). */
static bool lyc_matches(const Ppu *ppu, const Comparison *comparison)
{
    uint8_t lyc = ppu->now < ppu->lyc_taken_at ? ppu->old_lyc : ppu->lyc;
    return ppu->phase == PPU_OFF ? ppu->frozen_lyc_flag : compared_line(ppu, comparison) == lyc;
}

bool stat_lyc_flag(const Ppu *ppu)
{
    return lyc_matches(ppu, &ppu->timing.lyc_flag);
}

/* ---- The modes as sources ---- */

static Position hblank_fall(const Ppu *ppu)
{
    if (ppu->line == PPU_HEIGHT) {
        return ppu->timing.vblank_source.rise;
    }
    return ppu->timing.hblank_source.fall;
}

/* It follows the pixel counter, so it does not wait for an object or a window that starts at the last pixel.
 * After the last line it lasts until the vertical blank (docboy ly_144_stat_clears_irq). */
static bool hblank_is_high(const Ppu *ppu)
{
    const PpuTiming *timing = &ppu->timing;
    if (ppu->last_x_at > ppu->line_start) {
        return ppu->now >= ppu->last_x_at + (Clock)timing->hblank_source.rise;
    }
    return ppu->line > 0 && ppu->line <= PPU_HEIGHT && ppu_position(ppu) < hblank_fall(ppu);
}

static bool vblank_is_high(const Ppu *ppu)
{
    const Interval *source = &ppu->timing.vblank_source;
    if (ppu->line == 0) {
        return !ppu->first_line && ppu_position(ppu) < source->fall;
    }
    return ppu->line > PPU_HEIGHT || (ppu->line == PPU_HEIGHT && ppu_position(ppu) >= source->rise);
}

/* This source is not mode 2 but the short pulse that begins a line outside the vertical blank. Line 144
 * begins before the blank does, so it has one too (mooneye ppu/vblank_stat_intr-GS). */
static const Interval *oam_pulse(const Ppu *ppu, unsigned line)
{
    const PpuTiming *timing = &ppu->timing;
    if (line == 0) {
        return &timing->oam_source_line_0;
    }
    return line == PPU_HEIGHT ? &timing->oam_source_line_144 : &timing->oam_source;
}

static bool oam_is_high(const Ppu *ppu)
{
    const Interval *pulse = oam_pulse(ppu, ppu->line);
    int position = ppu_position(ppu);
    return position < pulse->fall && position >= pulse->rise && ppu->line <= PPU_HEIGHT && !ppu->first_line;
}

static bool any_source_is_high(const Ppu *ppu)
{
    if (ppu->stat & STAT_LYC && lyc_matches(ppu, &ppu->timing.lyc_source)) {
        return true;
    }
    return ppu->phase != PPU_OFF &&
           ((ppu->stat & STAT_HBLANK && hblank_is_high(ppu)) ||
            (ppu->stat & STAT_VBLANK && vblank_is_high(ppu)) || (ppu->stat & STAT_OAM && oam_is_high(ppu)));
}

void stat_update(Ppu *ppu)
{
    bool high = any_source_is_high(ppu);
    if (high && !ppu->stat_line) {
        ppu->interrupts->requested |= INTERRUPT_STAT;
    }
    ppu->stat_line = high;
}

/* ---- Looking ahead ---- */

static Clock sooner(const Ppu *ppu, Clock soonest, Clock time)
{
    return time > ppu->now && time < soonest ? time : soonest;
}

static Clock sooner_of_two(const Ppu *ppu, Clock soonest, Position first, Position second)
{
    return sooner(ppu, sooner(ppu, soonest, ppu_time_at(ppu, first)), ppu_time_at(ppu, second));
}

Clock stat_next_change(const Ppu *ppu)
{
    const PpuTiming *timing = &ppu->timing;
    Clock next = CLOCK_NEVER;
    if (ppu->phase == PPU_OFF) {
        return next;
    }
    if (ppu->stat & STAT_HBLANK) {
        next = sooner(ppu, next, ppu_time_at(ppu, hblank_fall(ppu)));
        next = sooner(ppu, next, ppu->last_x_at + (Clock)timing->hblank_source.rise);
    }
    if (ppu->stat & STAT_VBLANK && (ppu->line == 0 || ppu->line == PPU_HEIGHT)) {
        next = sooner_of_two(ppu, next, timing->vblank_source.rise, timing->vblank_source.fall);
    }
    if (ppu->stat & STAT_OAM) {
        next = sooner_of_two(ppu, next, oam_pulse(ppu, ppu->line)->rise, oam_pulse(ppu, ppu->line)->fall);
    }
    bool lyc_is_changing = ppu->now < ppu->lyc_taken_at;
    if (lyc_is_changing) {
        next = sooner(ppu, next, ppu->lyc_taken_at);
    }
    if (ppu->stat & STAT_LYC && (ppu->line == ppu->lyc || ppu->line == ppu->lyc + 1 || lyc_is_changing)) {
        next = sooner_of_two(ppu, next, timing->lyc_source.drops, timing->lyc_source.takes);
    }
    if (ppu->stat & STAT_LYC && ppu->line == PPU_LAST_LINE) {
        next = sooner_of_two(ppu, next, timing->lyc_source.drops_153, timing->lyc_source.takes_0);
    }
    return next;
}

static Clock next_oam_pulse(const Ppu *ppu)
{
    unsigned line = ppu->line + (ppu_position(ppu) >= oam_pulse(ppu, ppu->line)->rise ? 1U : 0U);
    line = line > PPU_HEIGHT ? 0 : line;
    return line_next_time_at(ppu, line, oam_pulse(ppu, line)->rise);
}

static Clock next_lyc_match(const Ppu *ppu)
{
    const Comparison *source = &ppu->timing.lyc_source;
    if (ppu->now < ppu->lyc_taken_at) {
        return ppu->now + 1;
    }
    if (ppu->lyc == 0) {
        return line_next_time_at(ppu, PPU_LAST_LINE, source->takes_0);
    }
    return ppu->lyc <= PPU_LAST_LINE ? line_next_time_at(ppu, ppu->lyc, source->takes) : CLOCK_NEVER;
}

Clock ppu_next_stat_interrupt(const Ppu *ppu)
{
    Clock next = CLOCK_NEVER;
    if (ppu->phase == PPU_OFF) {
        return next;
    }
    if (ppu->stat & STAT_HBLANK) {
        Clock rise = (Clock)ppu->timing.hblank_source.rise;
        next = sooner(ppu, ppu_next_hblank(ppu, rise), ppu->last_x_at + rise);
    }
    if (ppu->stat & STAT_VBLANK) {
        next = clock_earlier(next, line_next_time_at(ppu, PPU_HEIGHT, ppu->timing.vblank_source.rise));
    }
    if (ppu->stat & STAT_OAM) {
        next = clock_earlier(next, next_oam_pulse(ppu));
    }
    if (ppu->stat & STAT_LYC) {
        next = clock_earlier(next, next_lyc_match(ppu));
    }
    return next;
}
