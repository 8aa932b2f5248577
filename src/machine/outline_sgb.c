#include <string.h>

#include "machine/machine.h"
#include "machine/outline.h"

static uint8_t *memory_of(Sgb *sgb, OutlineSgbMemory which, size_t *size)
{
    const struct {
        uint8_t *bytes;
        size_t size;
    } memories[OUTLINE_SGB_MEMORY_COUNT] = {
        [OUTLINE_BORDER_TILES] = {sgb->border.tiles, sizeof sgb->border.tiles},
        [OUTLINE_BORDER_MAP] = {sgb->border.map, sizeof sgb->border.map},
        [OUTLINE_BORDER_PALETTES] = {sgb->border.palettes, sizeof sgb->border.palettes},
        [OUTLINE_SGB_PALETTES] = {sgb->palettes, sizeof sgb->palettes},
        [OUTLINE_STORED_PALETTES] = {sgb->stored_palettes, sizeof sgb->stored_palettes},
        [OUTLINE_ATTRIBUTES] = {sgb->attributes, sizeof sgb->attributes},
        [OUTLINE_ATTRIBUTE_FILES] = {sgb->attribute_files, sizeof sgb->attribute_files},
    };
    *size = memories[which].size;
    return memories[which].bytes;
}

SgbOutline outline_take_sgb(hc_machine *machine)
{
    SgbOutline outline = {0};
    Sgb *sgb = machine->sgb;
    if (sgb) {
        outline.players = sgb->pads.player_mask + 1;
        outline.player = sgb->pads.player;
        for (OutlineSgbMemory which = 0; which < OUTLINE_SGB_MEMORY_COUNT; which++) {
            outline.memories[which].bytes = memory_of(sgb, which, &outline.memories[which].size);
        }
    }
    return outline;
}

void outline_apply_sgb(hc_machine *machine, const SgbOutline *outline)
{
    Sgb *sgb = machine->sgb;
    if (!sgb) {
        return;
    }
    if (outline->players == 0) {
        sgb->receiver.refuses = true;
        return;
    }
    for (OutlineSgbMemory which = 0; which < OUTLINE_SGB_MEMORY_COUNT; which++) {
        size_t size;
        uint8_t *bytes = memory_of(sgb, which, &size);
        Span given = outline->memories[which];
        if (given.size > 0) {
            memcpy(bytes, given.bytes, given.size < size ? given.size : size);
        }
    }
    for (size_t cell = 0; cell < SGB_CELLS; cell++) {
        sgb->attributes[cell] %= SGB_PALETTES;
    }
    for (size_t i = 0; i < sizeof sgb->border.map; i++) {
        sgb->border.received |= sgb->border.map[i] != 0;
    }
    sgb->has_colors = outline->memories[OUTLINE_SGB_PALETTES].size > 0;
    sgb->pads.player_mask = (uint8_t)((outline->players - 1) % HC_MAX_PLAYERS);
    sgb->pads.player = outline->player & sgb->pads.player_mask;
}
