#include "joypad.h"

enum { SELECT_PAD = 0x20, SELECT_BUTTONS = 0x10, SELECT_NEITHER = 0x30, SETTLING_READS = 4 };

uint8_t buttons_held;
uint8_t buttons_pressed;

/* The lines of a real joypad take a few microseconds to settle. */
static uint8_t read_group(uint8_t group)
{
    uint8_t lines = 0;
    P1 = group;
    for (uint8_t i = SETTLING_READS; i; i--) {
        lines = P1;
    }
    return ~lines & 0x0F;
}

void joypad_poll(void)
{
    uint8_t held = read_group(SELECT_PAD) << 4;
    held |= read_group(SELECT_BUTTONS);
    P1 = SELECT_NEITHER;
    buttons_pressed = held & ~buttons_held;
    buttons_held = held;
}
