/* Objects seldom move within a frame, so the entries that touch each line are listed once. */
#include <string.h>

#include "base/compiler.h"
#include "ppu/tiles.h"

void shortcuts_init(Shortcuts *shortcuts)
{
    *shortcuts = (Shortcuts){.paints = true, .painter = painter_for_host()};
}

static void list_objects(Ppu *ppu)
{
    Shortcuts *shortcuts = &ppu->shortcuts;
    int height = (int)object_height(ppu);
    memset(shortcuts->entries_on, 0, sizeof shortcuts->entries_on);
    for (size_t entry = 0; entry < OAM_ENTRIES; entry++) {
        int top = ppu->oam[entry * OAM_ENTRY_SIZE + OAM_Y] - OBJECT_Y_OFFSET;
        int end = top + height < PPU_HEIGHT ? top + height : PPU_HEIGHT;
        for (int line = top > 0 ? top : 0; line < end; line++) {
            shortcuts->entries_on[line] |= (uint64_t)1 << entry;
        }
    }
    shortcuts->listed_height = (uint8_t)height;
}

bool shortcut_scan(Ppu *ppu)
{
    Scan *scan = &ppu->scan;
    if (scan->examined > 0 || ppu->dma_owns_oam) {
        return false;
    }
    if (ppu->shortcuts.listed_height != object_height(ppu)) {
        list_objects(ppu);
    }
    uint64_t entries = ppu->shortcuts.entries_on[ppu->line];
    for (; entries && scan->count < OBJECTS_PER_LINE; entries &= entries - 1) {
        unsigned entry = lowest_set_bit(entries);
        const uint8_t *object = &ppu->oam[(size_t)entry * OAM_ENTRY_SIZE];
        scan_keep(scan, entry, object[OAM_X], (unsigned)(ppu->line + OBJECT_Y_OFFSET - object[OAM_Y]));
    }
    scan->examined = OAM_ENTRIES;
    memcpy(scan->oam_bus, &ppu->oam[OAM_SIZE - OAM_ENTRY_SIZE], sizeof scan->oam_bus);
    return true;
}

Clock shortcut_blind_to_dma_until(const Ppu *ppu)
{
    const Pipeline *pipeline = &ppu->pipeline;
    const Scan *scan = &ppu->scan;
    bool has_read_entry =
        pipeline->stage == PIPELINE_FETCHING_OBJECT && pipeline->object_dot >= DOTS_PER_ACCESS;
    unsigned next = pipeline->next_object + (has_read_entry ? 1U : 0U);
    if (ppu->phase != PPU_DRAWING || next >= scan->count) {
        return ppu->phase_ends_at;
    }
    unsigned x = scan->x[scan->by_x[next]];
    unsigned dots = (x > pipeline->x ? x - pipeline->x : 0) +
                    (has_read_entry ? FETCH_DOTS - (unsigned)pipeline->object_dot : 0);
    return clock_earlier(ppu->phase_ends_at, pipeline->time + (Clock)dots * CLOCK_PER_DOT);
}
