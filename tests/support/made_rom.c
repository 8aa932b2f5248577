#include "support/made_rom.h"

#include <stdlib.h>
#include <string.h>

#include "support/scratch.h"

void fix_checksums(uint8_t *rom, size_t size)
{
    unsigned sum = 0;
    for (size_t i = HEADER_TITLE; i < HEADER_CHECKSUM; i++) {
        sum += rom[i] + 1u;
    }
    rom[HEADER_CHECKSUM] = (uint8_t)-sum;

    rom[HEADER_GLOBAL_CHECKSUM] = rom[HEADER_GLOBAL_CHECKSUM + 1] = 0;
    sum = 0;
    for (size_t i = 0; i < size; i++) {
        sum += rom[i];
    }
    rom[HEADER_GLOBAL_CHECKSUM] = (uint8_t)(sum >> 8);
    rom[HEADER_GLOBAL_CHECKSUM + 1] = (uint8_t)sum;
}

uint8_t *made_rom(uint8_t type, size_t size, uint8_t ram_code)
{
    static const uint8_t jump_past_header[] = {0x00, 0xC3, 0x50, 0x01}, loop[] = {0x18, 0xFE};
    uint8_t *rom = calloc(size, 1);
    if (!rom) {
        abort();
    }
    for (size_t bank = 0; bank < size / CART_ROM_BANK_SIZE; bank++) {
        uint8_t *number = rom + bank * CART_ROM_BANK_SIZE + BANK_NUMBER_OFFSET;
        number[0] = (uint8_t)bank;
        number[1] = (uint8_t)(bank >> 8);
    }
    memcpy(rom + HEADER_ENTRY, jump_past_header, sizeof jump_past_header);
    memcpy(rom + HEADER_LOGO, header_logo, HEADER_LOGO_SIZE);
    memcpy(rom + HEADER_END, loop, sizeof loop);
    rom[HEADER_TYPE] = type;
    while (32 * KIB << rom[HEADER_ROM_SIZE] < size) {
        rom[HEADER_ROM_SIZE]++;
    }
    rom[HEADER_RAM_SIZE] = ram_code;
    fix_checksums(rom, size);
    return rom;
}

void write_rom(const char *path, uint8_t type, uint8_t ram_code, const uint8_t *code, size_t size)
{
    uint8_t *rom = made_rom(type, 32 * KIB, ram_code);
    if (size > 0) {
        memcpy(rom + HEADER_END, code, size);
    }
    fix_checksums(rom, 32 * KIB);
    write_bytes(path, rom, 32 * KIB);
    free(rom);
}

Cart made_cart(uint8_t type, size_t size, uint8_t ram_code)
{
    uint8_t *rom = made_rom(type, size, ram_code);
    Cart cart;
    assert_int_equal(cart_create(&cart, rom, size, HC_MAPPER_AUTO, CART_CREATED_AT), HC_OK);
    free(rom);
    return cart;
}
