#include "mmu/internal.h"

#include <string.h>

bool cheats_can_reach(uint16_t address)
{
    return address < VRAM_START || (address >= CART_RAM_START && address < OAM_START) ||
           (address >= HRAM_START && address < HRAM_START + HRAM_SIZE);
}

void cheats_set(Cheats *cheats, const hc_cheat *list, size_t count)
{
    memset(cheats, 0, sizeof *cheats);
    for (size_t i = 0; i < count && cheats->count < HC_MAX_CHEATS; i++) {
        unsigned address = list[i].address;
        if (cheats_can_reach(list[i].address)) {
            cheats->list[cheats->count++] = list[i];
        }
        if (address < VRAM_START) {
            cheats->rom_pages |= (uint16_t)(1u << address / BUS_PAGE_SIZE);
            cheats->rom_addresses[address / 8] |= (uint8_t)(1u << address % 8);
        }
    }
}

uint8_t cheats_replace(const Cheats *cheats, uint16_t address, uint8_t value)
{
    if (!(cheats->rom_addresses[address / 8] >> address % 8 & 1)) {
        return value;
    }
    for (const hc_cheat *cheat = cheats->list; cheat < cheats->list + cheats->count; cheat++) {
        if (cheat->address == address && (cheat->old_value < 0 || cheat->old_value == value)) {
            return cheat->value;
        }
    }
    return value;
}

/* NULL where there is no RAM. */
static uint8_t *target_of(Mmu *mmu, const hc_cheat *cheat)
{
    enum { NAMES_WRAM_BANK = 0x90 };
    unsigned address = cheat->address;
    if (address >= HRAM_START) {
        return &mmu->hram[address - HRAM_START];
    }
    if (address >= WRAM_START) {
        bool names_bank = mmu->traits.color && (cheat->bank & 0xF0) == NAMES_WRAM_BANK;
        return map_wram(mmu, cheat->address, names_bank ? cheat->bank % WRAM_BANK_COUNT : mmu->wram_bank);
    }
    Cart *cart = mmu->cart;
    size_t offset = (cheat->bank & 0x0Fu) * (size_t)CART_RAM_BANK_SIZE + address % CART_RAM_BANK_SIZE;
    return address >= CART_RAM_START && cart->ram ? &cart->ram[offset % cart->info.ram_size] : NULL;
}

void cheats_write_ram(Mmu *mmu)
{
    for (size_t i = 0; i < mmu->cheats.count; i++) {
        uint8_t *target = target_of(mmu, &mmu->cheats.list[i]);
        if (target) {
            *target = mmu->cheats.list[i].value;
        }
    }
}
