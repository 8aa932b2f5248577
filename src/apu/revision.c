#include "apu/revision.h"

/* From the share of its charge that the capacitor keeps each dot: 0.999958 and 0.998943 (Pan Docs). */
enum { HIGH_PASS_DMG = 176, HIGH_PASS_CGB = 4436 };

ApuTraits apu_traits(ApuRevision revision)
{
    static const ApuTraits traits[] = {
        [APU_DMG] = {.wave_ram_access = WAVE_RAM_DURING_FETCH,
                     .trigger_corrupts_wave_ram = true,
                     .lengths_ignore_power = true,
                     .sweep_keeps_carries = true,
                     .writes_pass_through_ones = true,
                     .reload_ends_early = true,
                     .high_pass = HIGH_PASS_DMG},
        [APU_CGB0] = {.wave_ram_access = WAVE_RAM_CURRENT_BYTE,
                      .any_write_enables_length = true,
                      .writes_pass_through_ones = true,
                      .reload_ends_early = true,
                      .pcm_misses_rises = true,
                      .high_pass = HIGH_PASS_CGB},
        [APU_CGB_C] = {.wave_ram_access = WAVE_RAM_CURRENT_BYTE,
                       .writes_pass_through_ones = true,
                       .reload_ends_early = true,
                       .pcm_misses_rises = true,
                       .high_pass = HIGH_PASS_CGB},
        [APU_CGB_D] = {.wave_ram_access = WAVE_RAM_CURRENT_BYTE, .high_pass = HIGH_PASS_CGB},
        [APU_CGB_E] = {.wave_ram_access = WAVE_RAM_CURRENT_BYTE, .high_pass = HIGH_PASS_CGB},
        [APU_AGB] = {.wave_ram_access = WAVE_RAM_UNREACHABLE,
                     .reload_ends_early = true,
                     .mixes_digitally = true,
                     .high_pass = HIGH_PASS_CGB},
    };
    return traits[revision];
}
