#include "machine/fingerprint.h"

#include <stdlib.h>

#include "machine/traffic.h"
#include "support/machine_hash.h"

enum { FRAMES = 10 };

static uint64_t hash_frame(uint64_t hash, hc_machine *machine)
{
    int16_t pairs[2 * HC_SOUND_CAPACITY];
    hc_run_until(machine, hc_now(machine) + HC_TIME_PER_FRAME, 0);
    size_t count = hc_take_sound(machine, pairs, HC_SOUND_CAPACITY);
    for (size_t i = 0; i < 2 * count; i++) {
        hash = hash * 1000003 + (uint16_t)pairs[i];
    }
    return hash_picture(hash, machine);
}

uint64_t fingerprint_of(unsigned seed)
{
    uint8_t *rom = traffic_rom(seed);
    hc_machine *machine;
    hc_create(rom, TRAFFIC_ROM_SIZE, &(hc_options){.model = (hc_model)(1 + seed % HC_MODEL_AGB)}, &machine);
    free(rom);
    if (!machine) {
        return 0;
    }
    hc_set_sample_rate(machine, 48000);
    size_t size = hc_state_size(machine);
    void *state = malloc(size);
    uint64_t hash = 1;
    for (unsigned frame = 0; frame < FRAMES && hash != 0; frame++) {
        hc_set_buttons(machine, (uint8_t)(frame % 2 * seed));
        hash = hash_frame(hash, machine);
        if (frame % 5 == 4) {
            hc_save_state(machine, state);
            hash = hc_load_state(machine, state, size) == HC_OK ? hash_bytes(hash, state, size) : 0;
        }
    }
    free(state);
    hc_destroy(machine);
    return hash;
}
