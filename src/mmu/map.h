/* What the MMU's own files share. */
#pragma once

#include "mmu/mmu.h"

enum { OPEN_BUS = 0xFF };

static inline Mmu *mmu_of(Bus *bus)
{
    return (Mmu *)bus;
}

/* Below $FE00, with no regard to locks or DMA. From $E000 on it is WRAM again. */
uint8_t map_read_memory(Mmu *mmu, uint16_t address, Clock now);

/* The bytes of ROM or WRAM from an address to the end of its page; NULL for anything else. */
const uint8_t *map_plain_memory(Mmu *mmu, uint16_t address);

static inline unsigned map_vram_offset(const Mmu *mmu, uint16_t address)
{
    return mmu->vram_bank * (unsigned)VRAM_BANK_SIZE + address % VRAM_BANK_SIZE;
}

/* $FF00 to $FF7F, and IE. */
uint8_t io_read(Mmu *mmu, uint16_t address, Clock now);
void io_write(Mmu *mmu, uint16_t address, uint8_t value);

/* $FF40 to $FF4B but for DMA, and $FF68 to $FF6C. */
void landing_write_ppu(Mmu *mmu, uint16_t address, uint8_t value);
