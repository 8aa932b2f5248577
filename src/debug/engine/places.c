#include "debug/engine/places.h"

enum { OPEN_BUS_VALUE = 0xFF };

Location place_mapped(const hc_machine *machine, uint16_t address)
{
    const Mmu *mmu = &machine->mmu;
    if (mmu->boot_rom_mapped && mmu_boot_rom_covers(&mmu->traits, address)) {
        return (Location){BANK_BOOT, address};
    }
    return (Location){(int)mmu_bank_at(mmu, address), address};
}

uint16_t place_memory_start(uint16_t address)
{
    static const uint16_t starts[] = {HRAM_START,        IO_START,   OAM_START,      ECHO_START,
                                      WRAM_BANKED_START, WRAM_START, CART_RAM_START, VRAM_START,
                                      ROM_BANKED_START,  0};
    const uint16_t *start = starts;
    while (address < *start) {
        start++;
    }
    return *start;
}

/* A linker gives bank 0 to all of a 32 KiB ROM (rgblink -t) and to all of work RAM (rgblink -w). */
Location place_normal(const hc_machine *machine, Location location)
{
    if (location.bank < BANK_ANY) {
        return location;
    }
    if (place_memory_start(location.address) == ECHO_START) {
        location.address -= ECHO_START - WRAM_START;
    }
    uint16_t memory = place_memory_start(location.address);
    if (location.bank == 0 && (memory == ROM_BANKED_START || memory == WRAM_BANKED_START)) {
        location.bank = mmu_bank_at(&machine->mmu, location.address) != 0;
    } else if (location.bank > 0 && (memory == WRAM_START || memory >= OAM_START)) {
        location.bank = 0;
    }
    return location;
}

Location place_resolved(const hc_machine *machine, Location location)
{
    location = place_normal(machine, location);
    return location.bank == BANK_ANY ? place_mapped(machine, location.address) : location;
}

bool place_matches(const hc_machine *machine, Location wanted, Location actual)
{
    wanted = place_normal(machine, wanted);
    actual = place_normal(machine, actual);
    return wanted.address == actual.address &&
           (wanted.bank == BANK_ANY ? actual.bank >= BANK_ANY : wanted.bank == actual.bank);
}

Location place_seen_from(const hc_machine *machine, Location from, uint16_t address)
{
    bool stays = from.bank == BANK_BOOT ? mmu_boot_rom_covers(&machine->mmu.traits, address)
                                        : place_memory_start(address) == place_memory_start(from.address);
    return stays ? (Location){from.bank, address}
                 : (Location){(int)mmu_bank_at(&machine->mmu, address), address};
}

static uint8_t *in_banks(uint8_t *bytes, size_t size, size_t bank_size, Location location)
{
    size_t offset = (size_t)location.bank * bank_size + location.address % bank_size;
    return offset < size ? bytes + offset : NULL;
}

uint8_t *place_byte(hc_machine *machine, Location location)
{
    location = place_resolved(machine, location);
    Mmu *mmu = &machine->mmu;
    Cart *cart = &machine->cart;
    Ppu *ppu = &machine->ppu;
    bool color = mmu->traits.color;
    size_t address = location.address;
    if (location.bank == BANK_BOOT) {
        bool exists = mmu->boot_rom && address < mmu_boot_rom_size(&mmu->traits);
        return exists ? &machine->boot_rom[address] : NULL;
    }
    if (location.bank < 0) {
        return color && address < sizeof ppu->palettes.ram ? &ppu->palettes.ram[address] : NULL;
    }
    switch (place_memory_start(location.address)) {
    case VRAM_START:
        return in_banks(ppu->vram, color ? sizeof ppu->vram : VRAM_BANK_SIZE, VRAM_BANK_SIZE, location);
    case CART_RAM_START: return in_banks(cart->ram, cart->info.ram_size, CART_RAM_BANK_SIZE, location);
    case WRAM_START:
    case WRAM_BANKED_START:
        return in_banks(mmu->wram, color ? sizeof mmu->wram : 2 * WRAM_BANK_SIZE, WRAM_BANK_SIZE, location);
    case OAM_START: return address < UNUSABLE_START ? &ppu->oam[address - OAM_START] : NULL;
    case IO_START: return NULL;
    case HRAM_START: return address - HRAM_START < HRAM_SIZE ? &mmu->hram[address - HRAM_START] : NULL;
    default:
        return in_banks(cart->rom, (cart->rom_bank_mask + (size_t)1) * CART_ROM_BANK_SIZE, CART_ROM_BANK_SIZE,
                        location);
    }
}

uint8_t place_read(hc_machine *machine, Location location)
{
    if (location.bank == BANK_ANY || (location.bank >= 0 && location.address >= OAM_START)) {
        return hc_peek(machine, location.address);
    }
    const uint8_t *byte = place_byte(machine, location);
    if (byte) {
        return *byte;
    }
    bool is_mapped = location_equal(location, place_mapped(machine, location.address));
    return is_mapped ? hc_peek(machine, location.address) : OPEN_BUS_VALUE;
}

uint16_t peek_word(hc_machine *machine, unsigned address)
{
    return (uint16_t)(hc_peek(machine, (uint16_t)address) | hc_peek(machine, (uint16_t)(address + 1)) << 8);
}

/* A line begins here where LY changes, which is a little after the PPU's own origin. */
Beam beam_at(const hc_machine *machine, Clock time)
{
    const Ppu *ppu = &machine->ppu;
    Clock frame_start = ppu->phase == PPU_OFF
                            ? ppu->screen.last_frame_at - (Clock)PPU_HEIGHT * PPU_LINE_TIME
                            : ppu_time_at(ppu, ppu->timing.ly_changes) - (Clock)ppu->line * PPU_LINE_TIME;
    Clock position = (time + (Clock)4 * PPU_FRAME_TIME - frame_start) % PPU_FRAME_TIME;
    return (Beam){(uint16_t)(position / PPU_LINE_TIME), (uint16_t)(position % PPU_LINE_TIME / CLOCK_PER_DOT)};
}
