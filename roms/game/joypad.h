#ifndef JOYPAD_H
#define JOYPAD_H

#include "hardware.h"

enum {
    BUTTON_A = 0x01,
    BUTTON_B = 0x02,
    BUTTON_SELECT = 0x04,
    BUTTON_START = 0x08,
    BUTTON_RIGHT = 0x10,
    BUTTON_LEFT = 0x20,
    BUTTON_UP = 0x40,
    BUTTON_DOWN = 0x80,
};

extern uint8_t buttons_held;
extern uint8_t buttons_pressed; /* since the frame before */

void joypad_poll(void);

#endif
