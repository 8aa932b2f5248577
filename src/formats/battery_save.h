/* Battery saves, in the forms that emulators and flash cartridges write: the cartridge's RAM, and after it
 * a footer for its clock. */
#pragma once

#include "halfcarry.h"

/* The clock's registers, and the Unix time at which they held those values. */
typedef struct SavedClock {
    hc_clock registers;
    int64_t unix_time;
} SavedClock;

typedef struct SaveReport {
    bool has_clock;
    SavedClock clock;
    bool understood;   /* the save fits the cartridge, and writing it anew loses nothing */
    bool is_ambiguous; /* emulators differ on its byte order, and the file does not tell */
} SaveReport;

/* Fills as much of `ram` (cartridge->ram_size bytes) as the save covers. Any bytes are accepted. */
SaveReport battery_save_decode(const hc_cartridge *cartridge, const uint8_t *save, size_t size, uint8_t *ram);

size_t battery_save_size(const hc_cartridge *cartridge);
/* Writes battery_save_size bytes. `clock` is used only for a cartridge that has one. */
void battery_save_encode(const hc_cartridge *cartridge, const uint8_t *ram, const SavedClock *clock,
                         uint8_t *save);

/* The footer alone, of any clock but a HuC3's: ten little-endian 32-bit words (seconds, minutes, hours, day
 * low, day high; live, then latched), then the Unix time in 64 bits, or in 32 in the older form. */
enum { CLOCK_FOOTER_SIZE = 48, OLD_CLOCK_FOOTER_SIZE = 44 };

bool clock_footer_decode(const uint8_t *footer, size_t size, SavedClock *clock);
void clock_footer_encode(const SavedClock *clock, uint8_t footer[CLOCK_FOOTER_SIZE]);

enum { HUC3_FOOTER_SIZE = 17 };

bool huc3_footer_decode(const uint8_t *footer, size_t size, SavedClock *clock);
void huc3_footer_encode(const SavedClock *clock, uint8_t footer[HUC3_FOOTER_SIZE]);

/* An MBC3's clock in a .rtc file of its own: either footer, the 22 bytes of Gambatte-Speedrun, the 13 of
 * Mesen 2, or the 8 of RetroArch's Gambatte core. */
bool clock_file_decode(const uint8_t *file, size_t size, SavedClock *clock);

/* The time for which the clock has run since it was saved. It is 0 if that was in the future, or if a host
 * that did not know the date has left a time in 1970. */
uint64_t saved_clock_age(const SavedClock *clock, int64_t unix_time);
