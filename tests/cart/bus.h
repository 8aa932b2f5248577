/* One cartridge, driven through the bus. */
#pragma once

#include "support/made_rom.h"
#include "support/test.h"

#define SECOND ((Clock)CLOCK_PER_SECOND)
#define cart_test(test) cmocka_unit_test_teardown(test, remove_cart)

static Cart cart;
static Clock now = CART_CREATED_AT;

static inline int remove_cart(void **state)
{
    (void)state;
    cart_destroy(&cart);
    now = CART_CREATED_AT;
    return 0;
}

static inline void put(uint16_t address, uint8_t value)
{
    cart_write(&cart, address, value, now);
}

/* Checks that a page of RAM, where there is one, agrees with the slow path. */
static inline uint8_t get(uint16_t address)
{
    uint8_t value = cart_read(&cart, address, 0xFF, now);
    const uint8_t *page = address < CART_RAM_START ? NULL : cart.ram_pages[address / CART_PAGE_SIZE % 2];
    if (page) {
        assert_int_equal(page[address % CART_PAGE_SIZE], value);
    }
    return value;
}

static inline unsigned bank_in(uint16_t window)
{
    return (unsigned)get(window + BANK_NUMBER_OFFSET + 1) << 8 | get(window + BANK_NUMBER_OFFSET);
}
