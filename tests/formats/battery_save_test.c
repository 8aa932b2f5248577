#include <string.h>

#include "formats/battery_save.h"
#include "support/test.h"

enum { RAM_SIZE = 8192, UNTOUCHED = 0xFF };

static const hc_cartridge plain = {.mapper = HC_MAPPER_MBC1, .ram_size = RAM_SIZE};
static const hc_cartridge timed = {.mapper = HC_MAPPER_MBC3, .ram_size = RAM_SIZE, .has_clock = true};
static const hc_cartridge mbc2 = {.mapper = HC_MAPPER_MBC2, .ram_size = 512};

static const uint8_t footer[CLOCK_FOOTER_SIZE] = {
    1, 0, 0, 0,    2, 0, 0, 0, 3, 0, 0, 0, 4, 0, 0, 0, 0x41, 0, 0, 0, /* live */
    5, 0, 0, 0,    6, 0, 0, 0, 7, 0, 0, 0, 8, 0, 0, 0, 0x80, 0, 0, 0, /* latched */
    1, 2, 3, 0x84, 5, 0, 0, 0,
};
static const SavedClock footer_clock = {{{1, 2, 3, 4, 0x41}, {5, 6, 7, 8, 0x80}}, 0x584030201};

static uint8_t save[5 * RAM_SIZE], ram[RAM_SIZE];

static void fill_save(size_t size, uint8_t padding)
{
    memset(save, padding, sizeof save);
    for (size_t i = 0; i < size; i++) {
        save[i] = (uint8_t)(i % 251);
    }
}

static SaveReport decode(const hc_cartridge *cartridge, size_t size)
{
    memset(ram, UNTOUCHED, sizeof ram);
    return battery_save_decode(cartridge, save, size, ram);
}

static void raw_ram_is_taken_as_it_is(void **state)
{
    (void)state;
    fill_save(RAM_SIZE, 0);
    assert_true(decode(&plain, RAM_SIZE).understood);
    assert_memory_equal(ram, save, RAM_SIZE);

    SaveReport without_footer = decode(&timed, RAM_SIZE);
    assert_true(without_footer.understood && !without_footer.has_clock);
}

static void an_empty_save_is_a_new_one(void **state)
{
    (void)state;
    assert_true(decode(&timed, 0).understood);
    assert_int_equal(ram[0], UNTOUCHED);
}

static void a_short_save_fills_what_it_covers(void **state)
{
    (void)state;
    fill_save(RAM_SIZE, 0);
    assert_false(decode(&plain, 100).understood);
    assert_memory_equal(ram, save, 100);
    assert_int_equal(ram[100], UNTOUCHED);
}

static void only_blank_padding_is_understood(void **state)
{
    (void)state;
    fill_save(RAM_SIZE, 0x00);
    assert_true(decode(&plain, 4 * RAM_SIZE).understood);
    fill_save(RAM_SIZE, 0xFF);
    assert_true(decode(&plain, 4 * RAM_SIZE).understood);
    save[4 * RAM_SIZE - 1] = 0;
    assert_false(decode(&plain, 4 * RAM_SIZE).understood);
    assert_memory_equal(ram, save, RAM_SIZE);
}

static void both_footers_are_read(void **state)
{
    (void)state;
    fill_save(RAM_SIZE, 0);
    memcpy(save + RAM_SIZE, footer, sizeof footer);
    SaveReport report = decode(&timed, RAM_SIZE + 48);
    assert_true(report.understood && report.has_clock);
    assert_memory_equal(&report.clock.registers, &footer_clock.registers, sizeof(hc_clock));
    assert_int_equal(report.clock.unix_time, footer_clock.unix_time);
    assert_memory_equal(ram, save, RAM_SIZE);

    report = decode(&timed, RAM_SIZE + 44);
    assert_true(report.understood && report.has_clock);
    assert_int_equal(report.clock.unix_time, 0x84030201);
}

static void a_footer_is_found_after_any_size_of_ram(void **state)
{
    (void)state;
    fill_save(RAM_SIZE, 0xFF);
    memcpy(save + 4 * RAM_SIZE, footer, sizeof footer);
    SaveReport report = decode(&timed, 4 * RAM_SIZE + sizeof footer);
    assert_true(report.understood && report.has_clock);

    const hc_cartridge clock_alone = {.mapper = HC_MAPPER_MBC3, .has_clock = true};
    report = battery_save_decode(&clock_alone, footer, sizeof footer, NULL);
    assert_true(report.understood && report.has_clock);
}

static void a_strange_footer_does_not_cost_the_ram(void **state)
{
    (void)state;
    fill_save(RAM_SIZE + 64, 0);
    for (size_t extra = 1; extra < 64; extra++) {
        SaveReport report = decode(&timed, RAM_SIZE + extra);
        assert_false(report.understood || report.has_clock);
        assert_memory_equal(ram, save, RAM_SIZE);
    }
    memcpy(save + RAM_SIZE, footer, sizeof footer);
    SaveReport report = decode(&plain, RAM_SIZE + sizeof footer);
    assert_false(report.understood || report.has_clock);
}

static void the_long_footer_is_written(void **state)
{
    (void)state;
    memset(ram, 0x42, sizeof ram);
    assert_int_equal(battery_save_size(&plain), RAM_SIZE);
    assert_int_equal(battery_save_size(&timed), RAM_SIZE + 48);
    battery_save_encode(&timed, ram, &footer_clock, save);
    assert_memory_equal(save, ram, RAM_SIZE);
    assert_memory_equal(save + RAM_SIZE, footer, sizeof footer);
}

static void a_time_in_the_future_adds_nothing(void **state)
{
    (void)state;
    assert_int_equal(saved_clock_age(&footer_clock, footer_clock.unix_time + 90), 90);
    assert_int_equal(saved_clock_age(&footer_clock, footer_clock.unix_time - 90), 0);

    memcpy(save, footer, sizeof footer);
    memset(save + 40, 0xFF, 8);
    SavedClock clock;
    assert_true(clock_footer_decode(save, sizeof footer, &clock));
    assert_int_equal(saved_clock_age(&clock, 2000000000), 0);
}

static void every_mbc2_form_gives_the_same_nibbles(void **state)
{
    (void)state;
    static const uint8_t expected[] = {0xF1, 0xF2, 0xF0};
    static const struct {
        size_t size;
        uint8_t start[2];
    } forms[] = {{512, {0x01, 0x02}}, {512, {0xF1, 0xF2}}, {256, {0x21, 0x00}}, {8192, {0x01, 0x02}}};
    for (size_t i = 0; i < sizeof forms / sizeof forms[0]; i++) {
        fill_save(0, 0);
        memcpy(save, forms[i].start, 2);
        assert_true(decode(&mbc2, forms[i].size).understood);
        assert_memory_equal(ram, expected, sizeof expected);
        assert_int_equal(ram[511], 0xF0);
    }
    save[0] = 0x51;
    assert_false(decode(&mbc2, 512).understood);
    assert_memory_equal(ram, expected, sizeof expected);
}

static void a_huc3_has_the_block_of_bess(void **state)
{
    (void)state;
    static const hc_cartridge huc3 = {.mapper = HC_MAPPER_HUC3, .ram_size = RAM_SIZE, .has_clock = true};
    static const uint8_t block[] = {100, 0, 0, 0, 0, 0, 0, 0, 125, 0, 0x34, 0x02, 61, 0, 0x35, 0x02, 1};
    memcpy(save + RAM_SIZE, block, sizeof block);
    SaveReport report = decode(&huc3, RAM_SIZE + sizeof block);
    const hc_clock expected = {{0, 5, 2, 0x34, 0x02}, {1, 1, 1, 0x35, 0x02}};
    assert_true(report.understood && report.has_clock);
    assert_memory_equal(&report.clock.registers, &expected, sizeof expected);

    report.clock.registers.live[0] = 7;
    report.clock.unix_time += 7;
    memset(save, 0, sizeof save);
    battery_save_encode(&huc3, ram, &report.clock, save);
    assert_int_equal(battery_save_size(&huc3), RAM_SIZE + sizeof block);
    assert_memory_equal(save + RAM_SIZE, block, sizeof block);
}

static void a_tama5_is_understood_with_or_without_its_clock_chip(void **state)
{
    (void)state;
    static const hc_cartridge tama5 = {.mapper = HC_MAPPER_TAMA5, .ram_size = 80, .has_clock = true};
    fill_save(80, 0);
    memcpy(save + 80, footer, sizeof footer);
    SaveReport whole = decode(&tama5, 80 + sizeof footer), bare = decode(&tama5, 32);
    assert_true(whole.understood && whole.has_clock && bare.understood && !bare.has_clock);
    assert_memory_equal(ram + 31, ((uint8_t[]){31, UNTOUCHED}), 2);
    assert_false(decode(&tama5, 33).understood);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(raw_ram_is_taken_as_it_is),
        cmocka_unit_test(an_empty_save_is_a_new_one),
        cmocka_unit_test(a_short_save_fills_what_it_covers),
        cmocka_unit_test(only_blank_padding_is_understood),
        cmocka_unit_test(both_footers_are_read),
        cmocka_unit_test(a_footer_is_found_after_any_size_of_ram),
        cmocka_unit_test(a_strange_footer_does_not_cost_the_ram),
        cmocka_unit_test(the_long_footer_is_written),
        cmocka_unit_test(a_time_in_the_future_adds_nothing),
        cmocka_unit_test(a_huc3_has_the_block_of_bess),
        cmocka_unit_test(a_tama5_is_understood_with_or_without_its_clock_chip),
        cmocka_unit_test(every_mbc2_form_gives_the_same_nibbles),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
