/* The boards with several games, or that a header does not name. The values are from Pan Docs. */
#include <stdlib.h>
#include <string.h>

#include "bus.h"

static void insert(uint8_t *rom, size_t size, hc_mapper expected)
{
    assert_int_equal(cart_create(&cart, rom, size, HC_MAPPER_AUTO, now), HC_OK);
    assert_int_equal(cart.info.mapper, expected);
    free(rom);
}

static void add_header(uint8_t *rom, size_t at, uint8_t type, uint8_t ram_code)
{
    memcpy(rom + at, rom, HEADER_END);
    rom[at + HEADER_TYPE] = type;
    rom[at + HEADER_RAM_SIZE] = ram_code;
}

static void insert_mmm01(size_t size)
{
    uint8_t *rom = made_rom(0x01, size, NO_RAM);
    add_header(rom, size - 32 * KIB, 0x0D, RAM_128_KIB);
    insert(rom, size, HC_MAPPER_MMM01);
}

static void assert_banks(unsigned first, unsigned second)
{
    assert_int_equal(bank_in(0x0000), first);
    assert_int_equal(bank_in(0x4000), second);
}

static void an_mmm01_shows_its_menu_and_then_locks_a_game_in(void **state)
{
    (void)state;
    insert_mmm01(8 * MIB);
    assert_true(cart.info.has_battery);
    put(0x2000, 0x48); /* 128 KiB at bank $C8 */
    put(0x6000, 0x18 << 1);
    put(0x4000, 0x10);
    assert_banks(0x1FE, 0x1FF);
    put(0x0000, 0x40);
    assert_banks(0xC8, 0xC9);
    put(0x2000, 0xFF);
    assert_banks(0xC8, 0xCF);
    put(0x0000, 0x00);
    put(0x6000, 0x00);
    put(0x4000, 0x00);
    put(0x2000, 0x10);
    assert_banks(0xC8, 0xC9);
}

static void an_mmm01_gives_a_game_its_share_of_ram(void **state)
{
    (void)state;
    insert_mmm01(512 * KIB);
    put(0x4000, 0x0A); /* 16 KiB at bank 10 */
    put(0x0000, 0x6A);
    put(0x4000, 0x01);
    assert_int_equal(cart_bank_at(&cart, 0xA000), 10);
    put(0x6000, 0x01);
    put(0xA000, 0x42);
    assert_int_equal(cart.ram[11 * CART_RAM_BANK_SIZE], 0x42);
}

static void a_multiplexed_mmm01_is_a_large_mbc1(void **state)
{
    (void)state;
    insert_mmm01(4 * MIB);
    put(0x2000, 0x20);
    put(0x6000, 0x40);
    put(0x0000, 0x40);
    put(0x4000, 0x02);
    assert_banks(0x00, 0x41);
    assert_int_equal(cart_bank_at(&cart, 0xA000), 1);
    put(0x6000, 0x01);
    assert_banks(0x40, 0x41);
}

static void an_mmm01_can_lock_the_mode(void **state)
{
    (void)state;
    insert_mmm01(512 * KIB);
    put(0x4000, 0x41);
    put(0x0000, 0x40);
    put(0x6000, 0x01);
    assert_int_equal(cart_bank_at(&cart, 0xA000), 0);
}

static void a_dump_that_begins_with_the_menu_is_put_in_order(void **state)
{
    (void)state;
    insert(made_rom(0x0B, 256 * KIB, NO_RAM), 256 * KIB, HC_MAPPER_MMM01);
    assert_banks(0, 1);
    put(0x0000, 0x40);
    assert_banks(2, 3);
}

static void an_m161_switches_once(void **state)
{
    (void)state;
    uint8_t *rom = made_rom(0x10, 256 * KIB, NO_RAM);
    add_header(rom, 32 * KIB, 0x00, NO_RAM);
    insert(rom, 256 * KIB, HC_MAPPER_M161);
    assert_false(cart.info.has_battery || cart.info.has_clock);
    assert_banks(0, 1);
    put(0x4000, 0xFB);
    assert_banks(6, 7);
    put(0x4000, 0x01);
    assert_banks(6, 7);
}

static void wisdom_tree_takes_its_bank_from_the_address(void **state)
{
    (void)state;
    uint8_t *rom = made_rom(0x00, 256 * KIB, NO_RAM);
    memcpy(rom + HEADER_TITLE, "WISDOM\0TREE", sizeof "WISDOM\0TREE");
    insert(rom, 256 * KIB, HC_MAPPER_WISDOM_TREE);
    put(0x7F05, 0x01);
    assert_banks(10, 11);
    put(0x0000, 0x05);
    assert_banks(0, 1);
}

static void any_mapper_can_be_chosen_by_name_for_any_rom(void **state)
{
    (void)state;
    uint8_t *rom = made_rom(0x00, 32 * KIB, NO_RAM);
    for (hc_mapper mapper = HC_MAPPER_NONE, named; mapper <= HC_MAPPER_M161; mapper++) {
        assert_true(hc_mapper_from_name(hc_mapper_name(mapper), &named));
        assert_int_equal(cart_create(&cart, rom, 32 * KIB, named, now), HC_OK);
        assert_int_equal(cart.info.mapper, mapper);
        assert_int_equal(get(HEADER_END), 0x18);
        bool keeps_nothing = mapper == HC_MAPPER_NONE || mapper >= HC_MAPPER_WISDOM_TREE;
        assert_int_equal(cart.info.has_battery && cart.ram, !keeps_nothing);
        cart_destroy(&cart);
    }
    free(rom);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cart_test(an_mmm01_shows_its_menu_and_then_locks_a_game_in),
        cart_test(an_mmm01_gives_a_game_its_share_of_ram),
        cart_test(a_multiplexed_mmm01_is_a_large_mbc1),
        cart_test(an_mmm01_can_lock_the_mode),
        cart_test(a_dump_that_begins_with_the_menu_is_put_in_order),
        cart_test(an_m161_switches_once),
        cart_test(wisdom_tree_takes_its_bank_from_the_address),
        cart_test(any_mapper_can_be_chosen_by_name_for_any_rom),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
