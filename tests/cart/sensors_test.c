/* The MBC7, the Camera, the HuC1's port and the motor. The values are from Pan Docs. */
#include <string.h>

#include "bus.h"

/* ---- MBC7 ---- */

static void insert_mbc7(void)
{
    cart = made_cart(0x22, 64 * KIB, NO_RAM);
    put(0x0000, 0x0A);
    put(0x4000, 0x40);
}

static unsigned reading(uint16_t address)
{
    return (unsigned)get(address + 0x10) << 8 | get(address);
}

static void a_sample_of_the_tilt_stays_until_it_is_erased(void **state)
{
    (void)state;
    insert_mbc7();
    cart_set_tilt(&cart, HC_TILT_PER_G, -HC_TILT_PER_G / 2);
    put(0xA010, 0xAA);
    cart_set_tilt(&cart, 0, 0);
    put(0xA010, 0xAA);
    assert_int_equal(reading(0xA020), 0x81D0 - 0x70);
    assert_int_equal(reading(0xAF4F), 0x81D0 + 0x38);
    put(0xA000, 0x55);
    assert_int_equal(reading(0xA020), 0x8000);
    put(0xA010, 0xAA);
    assert_int_equal(reading(0xA020), 0x81D0);
}

static uint32_t clock_bits(uint32_t bits, int count)
{
    uint32_t answer = 0;
    while (count-- > 0) {
        put(0xA080, (uint8_t)(0x80 | (bits >> count & 1) << 1));
        put(0xA080, (uint8_t)(0xC0 | (bits >> count & 1) << 1));
        answer = answer << 1 | (get(0xA080) & 1);
    }
    return answer;
}

static void eeprom_command(uint32_t command)
{
    put(0xA080, 0x00);
    clock_bits(1 << 10 | command, 12);
}

static void the_eeprom_keeps_words_once_it_may_be_written(void **state)
{
    (void)state;
    enum { ALLOW = 0x0C0, WRITE = 0x100, READ = 0x200 };
    insert_mbc7();
    eeprom_command(WRITE | 4);
    clock_bits(0x1111, 16);
    eeprom_command(ALLOW);
    eeprom_command(WRITE | 5);
    clock_bits(0xABCD, 16);
    assert_memory_equal(cart.ram + 8, ((uint8_t[]){0xFF, 0xFF, 0xCD, 0xAB, 0xFF}), 5);
    eeprom_command(READ | 4);
    assert_int_equal(get(0xA080) & 1, 0);
    assert_int_equal(clock_bits(0, 32), 0xFFFFABCD);
}

/* ---- The Camera ---- */

static uint8_t scene[SENSOR_PIXELS];

static void insert_camera(uint8_t brightness)
{
    cart = made_cart(0xFC, MIB, RAM_128_KIB);
    memset(scene, brightness, sizeof scene);
    put(0x4000, 0x10);
    put(0xA002, 0x08);
    for (uint16_t i = 0; i < 48; i++) {
        put(0xA006 + i, (uint8_t)(0x90 + i % 3 * 0x20));
    }
}

static unsigned shade_in_picture(unsigned x, unsigned y)
{
    cart_set_scene(&cart, scene);
    put(0xA000, 0x03);
    now += 2 * SECOND;
    const uint8_t *planes = &cart.ram[0x100 + (y / 8 * 16 + x / 8) * 16 + y % 8 * 2];
    return (planes[1] >> (7 - x % 8) & 1) << 1 | (planes[0] >> (7 - x % 8) & 1);
}

static void a_capture_takes_its_time_and_the_ram(void **state)
{
    (void)state;
    const Clock length = (Clock)(32446 + 512 + 16 * 0x800) * CLOCK_PER_CYCLE;
    insert_camera(0);
    put(0xA000, 0x03);
    now += 1000;
    put(0xA000, 0x02);
    now += SECOND;
    put(0xA080, 0x03);
    now += length - 1001;
    assert_int_equal(get(0xA000), 0x03);
    assert_int_equal(get(0xA002), 0x00);
    put(0x4000, 0x0F);
    assert_int_equal(get(0xA000), 0x00);
    now++;
    put(0xA000, 0x12);
    assert_int_equal(get(0xA000), 0xFF);
    put(0x0000, 0x0A);
    put(0xA000, 0x12);
    assert_int_equal(cart.ram[15 * CART_RAM_BANK_SIZE], 0x12);
}

static void light_exposure_and_thresholds_choose_the_shade(void **state)
{
    (void)state;
    insert_camera(0);
    for (unsigned shade = 0; shade < 4; shade++) {
        scene[50 * HC_CAMERA_WIDTH + 99] = (uint8_t)(224 - 64 * shade);
        assert_int_equal(shade_in_picture(99, 50), shade);
    }
    put(0xA002, 0x20);
    assert_int_equal(shade_in_picture(99, 50), 1);
    put(0xA006 + 3 * (2 * 4 + 3), 0xFF);
    assert_int_equal(shade_in_picture(99, 50), 3);
    put(0xA004, 0x08);
    assert_int_equal(shade_in_picture(0, 0), 0);
}

static void edges_are_sharpened_in_the_chosen_directions(void **state)
{
    (void)state;
    insert_camera(160);
    scene[10 * HC_CAMERA_WIDTH + 10] = 255;
    put(0xA004, 0x20);
    put(0xA001, 0x20);
    assert_int_equal(shade_in_picture(11, 10), 2);
    assert_int_equal(shade_in_picture(10, 11), 1);
    put(0xA001, 0xE0);
    assert_int_equal(shade_in_picture(10, 11), 2);
}

/* ---- The rest ---- */

static void a_huc1_has_either_its_ram_or_its_port(void **state)
{
    (void)state;
    cart = made_cart(0xFF, MIB, RAM_32_KIB);
    put(0x2000, 0x3F);
    put(0x4000, 3);
    put(0xA000, 0x12);
    assert_int_equal(bank_in(0x4000), 0x3F);
    put(0x0000, 0x0E);
    assert_int_equal(get(0xA000), 0xC0);
    cart.sees_light = true;
    assert_int_equal(get(0xA000), 0xC1);
    put(0xA000, 1);
    assert_true(cart.emits_light);
    assert_int_equal(cart.ram[3 * CART_RAM_BANK_SIZE], 0x12);
}

static void the_motor_is_as_strong_as_its_share_of_the_time(void **state)
{
    (void)state;
    cart = made_cart(0x1E, 64 * KIB, RAM_8_KIB);
    cart_take_rumble(&cart, now);
    for (int pulse = 0; pulse < 10; pulse++, now += 300) {
        put(0x4000, 0x08);
        now += 100;
        put(0x4000, 0x00);
    }
    assert_float_equal(cart_take_rumble(&cart, now), 0.25, 1e-6);
    assert_float_equal(cart_take_rumble(&cart, now + 100), 0, 1e-6);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cart_test(a_sample_of_the_tilt_stays_until_it_is_erased),
        cart_test(the_eeprom_keeps_words_once_it_may_be_written),
        cart_test(a_capture_takes_its_time_and_the_ram),
        cart_test(light_exposure_and_thresholds_choose_the_shade),
        cart_test(edges_are_sharpened_in_the_chosen_directions),
        cart_test(a_huc1_has_either_its_ram_or_its_port),
        cart_test(the_motor_is_as_strong_as_its_share_of_the_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
