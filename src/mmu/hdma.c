#include "mmu/hdma.h"

#include "base/registers.h"
#include "mmu/map.h"

enum { BLOCK_SIZE = 16, CONTROL_BY_BLANKS = 0x80, CONTROL_BLOCKS = 0x7F, TIME_PER_BYTE = 2 * CLOCK_PER_DOT };

uint8_t hdma_read_control(const Hdma *hdma)
{
    return hdma->blocks | (hdma->on_hblank ? 0 : CONTROL_BY_BLANKS);
}

bool hdma_sees_hblank(const Mmu *mmu)
{
    const Ppu *ppu = mmu->ppu;
    if (ppu->phase == PPU_HBLANK) {
        return ppu->now >= ppu->drawn_at + (Clock)mmu->timing.hdma_start_delay &&
               ppu_position(ppu) < mmu->timing.hdma_start_until;
    }
    return ppu->phase == PPU_OFF || (ppu->line > 0 && ppu->line <= PPU_HEIGHT &&
                                     ppu_position(ppu) + PPU_LINE_TIME < mmu->timing.hdma_start_until);
}

static bool blank_has_begun(const Mmu *mmu)
{
    return mmu->ppu->now >= mmu->ppu->drawn_at + (Clock)mmu->timing.hdma_delay;
}

void hdma_watch_hblank(Mmu *mmu)
{
    Hdma *hdma = &mmu->hdma;
    if (hdma->on_hblank && hdma->seen_hblank != mmu->ppu->drawn_at && blank_has_begun(mmu)) {
        hdma->seen_hblank = mmu->ppu->drawn_at;
        hdma->requested = true;
    }
}

Clock hdma_deadline(const Mmu *mmu)
{
    return mmu->hdma.on_hblank ? ppu_next_hblank(mmu->ppu, (Clock)mmu->timing.hdma_delay) : CLOCK_NEVER;
}

/* Takes the present blank as seen. */
static void request_if_in_hblank(Mmu *mmu, bool allowed)
{
    bool in_hblank = hdma_sees_hblank(mmu);
    mmu->hdma.requested |= in_hblank && allowed;
    if (in_hblank || blank_has_begun(mmu)) {
        mmu->hdma.seen_hblank = mmu->ppu->drawn_at;
    }
}

void hdma_wake(Mmu *mmu, bool halted_in_hblank)
{
    if (mmu->hdma.on_hblank) {
        request_if_in_hblank(mmu, !halted_in_hblank);
    }
}

/* Clearing bit 7 stops a transfer by blanks, and starts none (SameSuite dma/hdma_lcd_off). */
static void write_control(Mmu *mmu, uint8_t value)
{
    Hdma *hdma = &mmu->hdma;
    mmu_catch_up_video(mmu, mmu->bus.now);
    hdma_watch_hblank(mmu);
    bool was_on_hblank = hdma->on_hblank;
    hdma->blocks = value & CONTROL_BLOCKS;
    hdma->on_hblank = value & CONTROL_BY_BLANKS;
    if (was_on_hblank) {
        hdma->requested &= hdma->on_hblank;
    } else if (hdma->on_hblank) {
        request_if_in_hblank(mmu, true);
    } else {
        hdma->requested = true;
    }
    mmu_forget_deadline(mmu);
}

static uint16_t with_byte(uint16_t address, bool high, uint8_t value)
{
    return (uint16_t)(high ? value << 8 | (address & 0x00FF) : (address & 0xFF00) | (value & -BLOCK_SIZE));
}

void hdma_write(Mmu *mmu, uint16_t address, uint8_t value)
{
    Hdma *hdma = &mmu->hdma;
    if (address == REG_HDMA5) {
        write_control(mmu, value);
    } else if (address <= REG_HDMA2) {
        hdma->source = with_byte(hdma->source, address == REG_HDMA1, value);
    } else {
        hdma->destination = with_byte(hdma->destination, address == REG_HDMA3, value);
    }
}

static uint8_t read_source(Mmu *mmu, uint16_t address)
{
    bool reachable = address < VRAM_START || (address >= CART_RAM_START && address < ECHO_START);
    return reachable ? map_read_memory(mmu, address, mmu->bus.now) : OPEN_BUS;
}

static void copy_block(Mmu *mmu)
{
    Hdma *hdma = &mmu->hdma;
    for (unsigned i = 0; i < BLOCK_SIZE; i++) {
        uint8_t value = read_source(mmu, hdma->source++);
        map_write_vram(mmu, hdma->destination++, value);
        mmu->bus.now += TIME_PER_BYTE;
    }
    hdma->blocks = (hdma->blocks - 1) & CONTROL_BLOCKS;
}

void hdma_run(Mmu *mmu)
{
    Hdma *hdma = &mmu->hdma;
    bool finished;
    do {
        copy_block(mmu);
        finished = hdma->blocks == CONTROL_BLOCKS || hdma->destination == 0;
    } while (!finished && !hdma->on_hblank);
    hdma->on_hblank &= !finished;
    hdma->requested = false;
    mmu->bus.now += mmu->bus.cycle_length;
    mmu_forget_deadline(mmu);
}
