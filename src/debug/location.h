/* A bank and an address. */
#pragma once

#include "formats/symbols.h"

enum { ROM_BANKED_START = 0x4000 };

/* The CGB's palette RAM has no address, so it gets a bank: 0 to 63 for the background, then the objects'. */
enum { BANK_PALETTES = -3 };

static inline bool location_equal(Location a, Location b)
{
    return a.bank == b.bank && a.address == b.address;
}

static inline Location location_plus(Location location, int offset)
{
    return (Location){location.bank, (uint16_t)(location.address + offset)};
}

static inline Location location_anywhere(uint16_t address)
{
    return (Location){BANK_ANY, address};
}

/* The same as location_equal, but BANK_ANY is every bank. */
static inline bool locations_match(Location a, Location b)
{
    return a.address == b.address && (a.bank == b.bank || a.bank == BANK_ANY || b.bank == BANK_ANY);
}
