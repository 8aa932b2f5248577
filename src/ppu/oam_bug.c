/* The OAM bug. OAM is twenty rows of four words. If the CPU addresses it while the scan is moving on to a
 * row, the bit lines still carry the row before, and overwrite it (blargg oam_bug). */
#include <string.h>

#include "ppu/ppu.h"

enum { ROW_SIZE = 8, ROW_COUNT = OAM_SIZE / ROW_SIZE, ROW_TIME = 2 * SCAN_TIME_PER_ENTRY, THIRD_WORD = 4 };

static uint8_t majority(uint8_t a, uint8_t b, uint8_t c)
{
    return (uint8_t)((a & b) | (b & c) | (a & c));
}

bool ppu_disturb_oam(Ppu *ppu, OamAccess access, uint8_t address)
{
    (void)address;
    if (!ppu->traits.has_oam_bug || ppu->phase != PPU_SCANNING || ppu->first_line) {
        return false;
    }
    int row_number = (ppu_position(ppu) - ppu->timing.scan) / ROW_TIME;
    if (row_number < 1 || row_number >= ROW_COUNT) {
        return false;
    }
    ppu_settle(ppu);
    shortcut_forget_objects(&ppu->shortcuts);
    uint8_t *row = &ppu->oam[(size_t)row_number * ROW_SIZE];
    uint8_t *before = row - ROW_SIZE;
    for (unsigned i = 0; i < 2; i++) {
        uint8_t third = before[THIRD_WORD + i];
        row[i] =
            access == OAM_ACCESS_WRITE ? majority(row[i], before[i], third) : before[i] | (row[i] & third);
    }
    memcpy(row + 2, before + 2, ROW_SIZE - 2);
    return true;
}
