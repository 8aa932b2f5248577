/* Banks, bytes and the beam of any machine: the debugger's own, or the one that replays. */
#pragma once

#include "debug/location.h"
#include "machine/machine.h"

enum { ADDRESS_COUNT = 0x10000 };

static inline Location location_in_vram(unsigned offset)
{
    return (Location){(int)(offset / VRAM_BANK_SIZE), (uint16_t)(VRAM_START + offset % VRAM_BANK_SIZE)};
}

Location place_mapped(const hc_machine *machine, uint16_t address);
/* The one name of a byte: out of echo RAM, and in the bank that a linker means. It keeps BANK_ANY. */
Location place_normal(const hc_machine *machine, Location location);
/* The same, with the mapped bank for BANK_ANY. */
Location place_resolved(const hc_machine *machine, Location location);
/* Whether `actual` is the byte that `wanted` names. The boot ROM answers only to BANK_BOOT. */
bool place_matches(const hc_machine *machine, Location wanted, Location actual);
/* `address` as code at `from` means it: in the same bank if both lie in one banked memory. */
Location place_seen_from(const hc_machine *machine, Location from, uint16_t address);
/* The first address of the memory that holds this one. */
uint16_t place_memory_start(uint16_t address);

/* NULL for an I/O register, and where there is no such bank. */
uint8_t *place_byte(hc_machine *machine, Location location);
uint8_t place_read(hc_machine *machine, Location location);
/* hc_peek of two bytes. The address wraps round. */
uint16_t peek_word(hc_machine *machine, unsigned address);

typedef struct Beam {
    uint16_t line, dot;
} Beam;

/* At a time near the present. With the LCD off, it is where the beam would be between blank frames. */
Beam beam_at(const hc_machine *machine, Clock time);
