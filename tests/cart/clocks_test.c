/* The microcontrollers of the HuC3 and the TAMA5. */
#include "bus.h"

#define MINUTE (60 * SECOND)
#define DAY (MINUTE * 60 * 24)

/* ---- HuC3 ---- */

static uint8_t ask_huc3(uint8_t command)
{
    put(0x0000, 0x0B);
    put(0xA000, command);
    put(0x0000, 0x0D);
    assert_true(get(0xA000) & 1);
    put(0xA000, 0xFE);
    put(0x0000, 0x0C);
    assert_int_equal(get(0xA000) & 0x70, command & 0x70);
    return get(0xA000) & 0x0F;
}

/* Three nibbles of days above three of minutes. */
static uint32_t move_time(uint8_t address, uint8_t command, uint32_t time)
{
    uint32_t found = 0;
    ask_huc3(0x40 | (address & 0x0F));
    ask_huc3(0x50 | address >> 4);
    for (int shift = 0; shift < 24; shift += 4) {
        found |= (uint32_t)ask_huc3((uint8_t)(command | (time >> shift & 0x0F))) << shift;
    }
    return found;
}

static uint32_t huc3_time(void)
{
    ask_huc3(0x60);
    return move_time(0x00, 0x10, 0);
}

static void set_huc3_time(uint32_t time)
{
    move_time(0x00, 0x30, time);
    ask_huc3(0x61);
}

static void a_huc3_counts_minutes_and_days(void **state)
{
    (void)state;
    cart = made_cart(0xFE, 64 * KIB, RAM_32_KIB);
    set_huc3_time(0x2FF000 + 1439);
    now += MINUTE - 1;
    assert_int_equal(huc3_time(), 0x2FF000 + 1439);
    now++;
    assert_int_equal(move_time(0x10, 0x10, 0), 0x300000);
    cart_advance_clock(&cart, (uint64_t)(0xD01 * 1440 + 61) * 60, now);
    assert_int_equal(huc3_time(), 0x001000 + 61);
}

static void setting_a_huc3_keeps_its_alarm_as_far_off(void **state)
{
    (void)state;
    cart = made_cart(0xFE, 64 * KIB, RAM_32_KIB);
    set_huc3_time(0x009000 + 100);
    move_time(0x58, 0x30, 0x009000 + 130);
    set_huc3_time(0x002000 + 1430);
    assert_int_equal(move_time(0x58, 0x10, 0), 0x003000 + 20);
}

/* ---- TAMA5 ---- */

static void set_tama5(uint8_t index, uint8_t nibble)
{
    put(0xA001, index);
    put(0xA000, nibble);
}

static uint8_t ask_tama5(uint8_t request, uint8_t data)
{
    set_tama5(4, data & 0x0F);
    set_tama5(5, data >> 4);
    set_tama5(6, request >> 4);
    set_tama5(7, request & 0x0F);
    put(0xA001, 0x0C);
    uint8_t low = get(0xA000) & 0x0F;
    put(0xA001, 0x0D);
    return (uint8_t)(get(0xA000) << 4 | low);
}

static void a_tama5_switches_banks_and_keeps_bytes(void **state)
{
    (void)state;
    cart = made_cart(0xFD, 512 * KIB, NO_RAM);
    put(0xA001, 0x0A);
    assert_int_equal(get(0xA000), 0xF1);
    set_tama5(0, 0x3);
    set_tama5(1, 0x1);
    put(0x2000, 5);
    assert_int_equal(bank_in(0x4000), 0x13);
    ask_tama5(0x1E, 0xA7);
    assert_int_equal(cart.ram[0x1E], 0xA7);
    assert_int_equal(ask_tama5(0x3E, 0), 0xA7);
    ask_tama5(0x84, 0x9C);
    assert_int_equal(ask_tama5(0x85, 0x0C), 9);
    assert_int_not_equal(ask_tama5(0x87, 0x0C), 9);
}

/* As the hex digits YYMMDDWhhmmss. */
static uint64_t move_date(uint8_t request, uint64_t date)
{
    uint64_t found = 0;
    for (unsigned digit = 0; digit < 13; digit++) {
        found |= (uint64_t)ask_tama5(request, (uint8_t)((date >> 4 * digit) << 4 | digit)) << 4 * digit;
    }
    return found;
}

static void a_tama5_follows_the_calendar(void **state)
{
    (void)state;
    cart = made_cart(0xFD, 512 * KIB, NO_RAM);
    move_date(0x80, 0x9912315235959);
    ask_tama5(0x82, 0x3B); /* three years since a leap year */
    now += SECOND;
    assert_int_equal(move_date(0x81, 0), 0x0001016000000);
    now += 59 * DAY + 754 * MINUTE;
    assert_int_equal(move_date(0x81, 0), 0x0002292123400);
    now += 365 * DAY;
    assert_int_equal(move_date(0x81, 0), 0x0102283123400);

    ask_tama5(0x40, 0);
    ask_tama5(0x45, 0x07);
    now += DAY + MINUTE;
    assert_int_equal(ask_tama5(0x47, 0) << 8 | ask_tama5(0x46, 0), 0x0734);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cart_test(a_huc3_counts_minutes_and_days),
        cart_test(setting_a_huc3_keeps_its_alarm_as_far_off),
        cart_test(a_tama5_switches_banks_and_keeps_bytes),
        cart_test(a_tama5_follows_the_calendar),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
