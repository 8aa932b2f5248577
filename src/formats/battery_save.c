#include "formats/battery_save.h"

#include <string.h>

enum {
    CLOCK_REGISTERS = 5,
    WORD_SIZE = 4,
    LATCHED_OFFSET = CLOCK_REGISTERS * WORD_SIZE,
    TIME_OFFSET = 2 * LATCHED_OFFSET,
    RAM_SIZE_STEP = 512, /* every RAM is a multiple of this, so what is left over is a footer */
};

/* ---- The clock ---- */

static uint64_t read_little_endian(const uint8_t *bytes, size_t size)
{
    uint64_t value = 0;
    for (size_t i = 0; i < size; i++) {
        value |= (uint64_t)bytes[i] << 8 * i;
    }
    return value;
}

static void write_little_endian(uint8_t *bytes, size_t size, uint64_t value)
{
    for (size_t i = 0; i < size; i++) {
        bytes[i] = (uint8_t)(value >> 8 * i);
    }
}

bool clock_footer_decode(const uint8_t *footer, size_t size, SavedClock *clock)
{
    if (size != CLOCK_FOOTER_SIZE && size != OLD_CLOCK_FOOTER_SIZE) {
        return false;
    }
    for (size_t offset = 0; offset < TIME_OFFSET; offset += WORD_SIZE) {
        if (read_little_endian(footer + offset, WORD_SIZE) > UINT8_MAX) {
            return false;
        }
    }
    for (size_t i = 0; i < CLOCK_REGISTERS; i++) {
        clock->registers.live[i] = footer[i * WORD_SIZE];
        clock->registers.latched[i] = footer[LATCHED_OFFSET + i * WORD_SIZE];
    }
    uint64_t time = read_little_endian(footer + TIME_OFFSET, size - TIME_OFFSET);
    clock->unix_time = time > INT64_MAX ? INT64_MAX : (int64_t)time;
    return true;
}

void clock_footer_encode(const SavedClock *clock, uint8_t footer[CLOCK_FOOTER_SIZE])
{
    for (size_t i = 0; i < CLOCK_REGISTERS; i++) {
        write_little_endian(footer + i * WORD_SIZE, WORD_SIZE, clock->registers.live[i]);
        write_little_endian(footer + LATCHED_OFFSET + i * WORD_SIZE, WORD_SIZE, clock->registers.latched[i]);
    }
    uint64_t time = clock->unix_time < 0 ? 0 : (uint64_t)clock->unix_time;
    write_little_endian(footer + TIME_OFFSET, CLOCK_FOOTER_SIZE - TIME_OFFSET, time);
}

uint64_t saved_clock_age(const SavedClock *clock, int64_t unix_time)
{
    return unix_time > clock->unix_time ? (uint64_t)unix_time - (uint64_t)clock->unix_time : 0;
}

/* ---- The RAM ---- */

/* Flash cartridges fill a save up to a fixed size with $00 or $FF. */
static bool is_padding(const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        if (bytes[i] != bytes[0] || (bytes[i] != 0x00 && bytes[i] != 0xFF)) {
            return false;
        }
    }
    return true;
}

/* Returns whether the save was understood. A short one may be cut, or another game's. */
static bool decode_raw(const uint8_t *save, size_t size, uint8_t *ram, size_t ram_size)
{
    size_t common = size < ram_size ? size : ram_size;
    if (common > 0) {
        memcpy(ram, save, common);
    }
    return size >= ram_size && is_padding(save + ram_size, size - ram_size);
}

/* A nibble in each byte, or at half the size two, with the even address in the low one. */
static bool decode_nibbles(const uint8_t *save, size_t size, uint8_t *ram, size_t ram_size)
{
    if (size == ram_size / 2) {
        for (size_t i = 0; i < size; i++) {
            ram[2 * i] = save[i] | 0xF0;
            ram[2 * i + 1] = (uint8_t)(save[i] >> 4 | 0xF0);
        }
        return true;
    }
    bool understood = decode_raw(save, size, ram, ram_size);
    for (size_t i = 0; i < ram_size; i++) {
        unsigned upper = ram[i] & 0xF0u;
        understood = understood && (upper == 0x00 || upper == 0xF0);
        ram[i] |= 0xF0;
    }
    return understood;
}

/* ---- Both ---- */

SaveReport battery_save_decode(const hc_cartridge *cartridge, const uint8_t *save, size_t size, uint8_t *ram)
{
    SaveReport report = {.understood = true};
    if (size == 0) {
        return report;
    }
    size_t footer_size = size % RAM_SIZE_STEP;
    if (cartridge->has_clock && clock_footer_decode(save + size - footer_size, footer_size, &report.clock)) {
        report.has_clock = true;
        size -= footer_size;
    }
    report.understood = cartridge->mapper == HC_MAPPER_MBC2
                            ? decode_nibbles(save, size, ram, cartridge->ram_size)
                            : decode_raw(save, size, ram, cartridge->ram_size);
    return report;
}

size_t battery_save_size(const hc_cartridge *cartridge)
{
    return cartridge->ram_size + (cartridge->has_clock ? CLOCK_FOOTER_SIZE : 0);
}

void battery_save_encode(const hc_cartridge *cartridge, const uint8_t *ram, const SavedClock *clock,
                         uint8_t *save)
{
    if (cartridge->ram_size > 0) {
        memcpy(save, ram, cartridge->ram_size);
    }
    if (cartridge->has_clock) {
        clock_footer_encode(clock, save + cartridge->ram_size);
    }
}
