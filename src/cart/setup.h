/* A mapper's registers, told as the writes that would bring a new one to the same setting. That is how one
 * emulator describes them to another. */
#pragma once

#include "cart/cart.h"

enum { MAX_SETUP_WRITES = 9 };

typedef struct SetupWrite {
    uint16_t address;
    uint8_t value;
} SetupWrite;

typedef struct Setup {
    size_t count; /* the same for a cartridge's whole life */
    SetupWrite writes[MAX_SETUP_WRITES];
} Setup;

Setup cart_setup(const Cart *cart);
