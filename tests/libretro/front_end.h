/* A libretro front end that loads the built core, and notes what the core gives it. */
#pragma once

#include <libretro.h>

typedef struct FrontEnd {
    /* Set by the test. */
    unsigned held; /* a bit for each RETRO_DEVICE_ID_JOYPAD_ */
    bool refuses_pixel_format;
    size_t most_pairs_taken;              /* in one call; 0 for no limit */
    const char *model, *palette, *colors; /* the core options, or NULL */
    bool options_changed;
    unsigned second_held;
    int16_t stick_x;

    unsigned width, height; /* as the core has announced them */
    uint16_t rumble;
    const struct retro_variable *options;
    struct retro_memory_map memory_map;
    unsigned polls, pictures, described_buttons;
    uint32_t last_pixel;
    size_t pairs;
    int loudest;
    char log[256];
} FrontEnd;

extern FrontEnd front_end;

int open_core(void **state);
int close_core(void **state);

/* NULL if the core does not export it. */
void *core_symbol(const char *name);
#define CORE(function) ((__typeof__(&(function)))core_symbol(#function))

bool load_game(const char *path);
void run_frames(unsigned count);
