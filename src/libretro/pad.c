#include "pad.h"

#include "base/compiler.h"
#include "halfcarry.h"

static const struct {
    unsigned id;
    uint8_t button;
    const char *name;
} keys[] = {
    {RETRO_DEVICE_ID_JOYPAD_UP, HC_BUTTON_UP, "Up"},
    {RETRO_DEVICE_ID_JOYPAD_DOWN, HC_BUTTON_DOWN, "Down"},
    {RETRO_DEVICE_ID_JOYPAD_LEFT, HC_BUTTON_LEFT, "Left"},
    {RETRO_DEVICE_ID_JOYPAD_RIGHT, HC_BUTTON_RIGHT, "Right"},
    {RETRO_DEVICE_ID_JOYPAD_A, HC_BUTTON_A, "A"},
    {RETRO_DEVICE_ID_JOYPAD_B, HC_BUTTON_B, "B"},
    {RETRO_DEVICE_ID_JOYPAD_SELECT, HC_BUTTON_SELECT, "Select"},
    {RETRO_DEVICE_ID_JOYPAD_START, HC_BUTTON_START, "Start"},
};

void pad_describe(retro_environment_t environment)
{
    static struct retro_input_descriptor descriptors[COUNT_OF(keys) + 1]; /* the last stays empty */
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        descriptors[i] = (struct retro_input_descriptor){
            .device = RETRO_DEVICE_JOYPAD, .id = keys[i].id, .description = keys[i].name};
    }
    environment(RETRO_ENVIRONMENT_SET_INPUT_DESCRIPTORS, descriptors);
}

/* The D-pad is one rocker, so games never meet opposite directions, and some crash on them. */
static unsigned without_opposites(unsigned held, unsigned pair)
{
    return (held & pair) == pair ? held & ~pair : held;
}

uint8_t pad_read(retro_input_state_t input_state, unsigned player)
{
    unsigned held = 0;
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        if (input_state(player, RETRO_DEVICE_JOYPAD, 0, keys[i].id)) {
            held |= keys[i].button;
        }
    }
    held = without_opposites(held, HC_BUTTON_LEFT | HC_BUTTON_RIGHT);
    return (uint8_t)without_opposites(held, HC_BUTTON_UP | HC_BUTTON_DOWN);
}
