/* MBC5: a 9-bit ROM bank (8 MiB), written in two parts, and a 4-bit RAM bank (128 KiB). */
#include "cart/mapper.h"

enum {
    ROM_BANK_BIT_8_START = 0x3000,
    MOTOR_PIN = 0x08,
};

/* Bank 0 is as good as any other here (mooneye mbc5/rom_512kb). */
static void map_switched_rom(Cart *cart)
{
    map_rom_bank(cart, ROM_AT_4000, cart->registers.rom_bank);
}

/* A board with a rumble motor takes the RAM bank's top pin for it. */
static void map_ram(Cart *cart)
{
    unsigned bank = cart->registers.second_bank;
    map_ram_bank(cart, cart->info.has_rumble ? bank & ~(unsigned)MOTOR_PIN : bank);
}

static void map(Cart *cart)
{
    map_rom_bank(cart, ROM_AT_0000, 0);
    map_switched_rom(cart);
    map_ram(cart);
}

static void write_register(Cart *cart, uint16_t address, uint8_t value, Clock now)
{
    (void)now;
    MapperRegisters *registers = &cart->registers;
    switch (mapper_register_at(address)) {
    case REGISTER_RAM_GATE:
        registers->ram_enabled = value == RAM_GATE_KEY; /* all eight bits count (gb-ctr, "MBC5") */
        map_ram(cart);
        break;
    case REGISTER_ROM_BANK:
        if (address < ROM_BANK_BIT_8_START) {
            registers->rom_bank = (uint16_t)((registers->rom_bank & 0x100) | value);
        } else {
            registers->rom_bank = (uint16_t)((value & 1) << 8 | (registers->rom_bank & 0xFF));
        }
        map_switched_rom(cart);
        break;
    case REGISTER_SECOND_BANK:
        registers->second_bank = value & 0x0F;
        map_ram(cart);
        break;
    case REGISTER_MODE: break;
    }
}

const Mapper mapper_mbc5 = {
    .name = "MBC5",
    .power_on = {.rom_bank = 1},
    .write_register = write_register,
    .map = map,
};
