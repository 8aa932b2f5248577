/* A Game Genie and a GameShark between the console and the cartridge. */
#pragma once

#include "base/compiler.h"
#include "cpu/bus.h"
#include "halfcarry.h"

typedef struct Mmu Mmu;

/* All zeros is none. */
typedef struct Cheats {
    uint16_t rom_pages; /* a bit for each page that has a cheat, and so must be kept from the CPU's table */
    size_t count;
    hc_cheat list[HC_MAX_CHEATS];
    uint8_t rom_addresses[0x8000 / 8]; /* a bit for each that has one */
} Cheats;

/* Whether it is in the ROM or in plain RAM. */
bool cheats_can_reach(uint16_t address);
void cheats_set(Cheats *cheats, const hc_cheat *list, size_t count);
uint8_t cheats_replace(const Cheats *cheats, uint16_t address, uint8_t value);
/* Passes the cartridge's lock on its RAM, and takes no time. */
void cheats_write_ram(Mmu *mmu);

/* What the console sees when the cartridge answers with `value`. */
static inline uint8_t cheats_filter_read(const Cheats *cheats, uint16_t address, uint8_t value)
{
    return UNLIKELY(cheats->rom_pages >> address / BUS_PAGE_SIZE & 1) ? cheats_replace(cheats, address, value)
                                                                      : value;
}
