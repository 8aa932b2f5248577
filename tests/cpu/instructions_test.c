/* The SM83 alone, where it is easily mistaken. */
#include <string.h>

#include "cpu/fake_bus.h"
#include "halfcarry.h"
#include "support/assembly.h"
#include "support/test.h"

enum { Z = 0x80, N = 0x40, H = 0x20, C = 0x10, DATA = 0xC000 };
enum { DAA = 0x27, SUB_B = 0x90, ADC_A_B = 0x88, SBC_A_B = 0x98, PREFIX = 0xCB };

static FakeBus fake;

/* Runs all of the code from address 0. */
static Sm83 run(Sm83 cpu, const uint8_t *code, size_t size)
{
    memcpy(fake.memory, code, size);
    fake.cpu = cpu;
    while (fake.cpu.pc < size) {
        fake_bus_step(&fake);
    }
    return fake.cpu;
}

static void arithmetic_sets_the_flags(void **state)
{
    (void)state;
    static const struct {
        uint8_t opcode, a, b, f, result, flags;
    } cases[] = {
        {ADD_A_B, 0x0F, 0x01, 0, 0x10, H},          {ADD_A_B, 0xF0, 0x10, N, 0x00, Z | C},
        {ADC_A_B, 0x00, 0xFF, C, 0x00, Z | H | C},  {SUB_B, 0x10, 0x01, 0, 0x0F, N | H},
        {SBC_A_B, 0x00, 0xFF, C, 0, Z | N | H | C}, {0xA0 /* and b */, 0x0F, 0xF0, C, 0x00, Z | H},
        {0xB8 /* cp b */, 1, 2, Z, 1, N | H | C},   {0x3C /* inc a */, 0xFF, 0, 0, 0x00, Z | H},
        {DEC_A, 0x00, 0, C, 0xFF, N | H | C},       {RLCA, 0x00, 0, Z, 0x00, 0},
        {0x2F /* cpl */, 0x55, 0, 0, 0xAA, N | H},  {0x3F /* ccf */, 0, 0, Z | N | H | C, 0, Z},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        Sm83 cpu = run((Sm83){.a = cases[i].a, .b = cases[i].b, .f = cases[i].f}, &cases[i].opcode, 1);
        assert_int_equal(cpu.a, cases[i].result);
        assert_int_equal(cpu.f, cases[i].flags);
    }
}

static void sums_of_words_carry_from_bit_11_but_offsets_to_sp_from_bit_3(void **state)
{
    (void)state;
    assert_int_equal(run((Sm83){.h = 0x08, .f = Z}, BYTES(0x29 /* add hl,hl */)).f, Z | H);
    Sm83 cpu = run((Sm83){.sp = 0x0001, .f = Z}, BYTES(0xE8 /* add sp,-1 */, 0xFF));
    assert_int_equal(cpu.sp, 0);
    assert_int_equal(cpu.f, H | C);
}

static uint8_t decimal(unsigned number)
{
    return (uint8_t)(number / 10 % 10 << 4 | number % 10);
}

static void daa_gives_every_decimal_sum_and_difference(void **state)
{
    (void)state;
    for (unsigned a = 0; a < 100; a++) {
        for (unsigned b = 0; b < 100; b++) {
            Sm83 sum = run((Sm83){.a = decimal(a), .b = decimal(b)}, BYTES(ADD_A_B, DAA));
            assert_int_equal(sum.a, decimal(a + b));
            assert_int_equal(sum.f, (sum.a == 0 ? Z : 0) | (a + b >= 100 ? C : 0));
            Sm83 difference = run((Sm83){.a = decimal(a), .b = decimal(b)}, BYTES(SUB_B, DAA));
            assert_int_equal(difference.a, decimal(100 + a - b));
            assert_int_equal(difference.f, (a == b ? Z : 0) | N | (a < b ? C : 0));
        }
    }
}

static void the_low_bits_of_f_do_not_exist(void **state)
{
    (void)state;
    fake.memory[DATA] = 0xFF;
    assert_int_equal(run((Sm83){.sp = DATA}, BYTES(POP_AF, PUSH_AF)).f, 0xF0);
    assert_int_equal(fake.memory[DATA], 0xF0);
}

static void the_errors_of_the_popular_opcode_table_are_not_copied(void **state)
{
    (void)state;
    run((Sm83){.h = HIGH(DATA)}, BYTES(PREFIX, 0x46 /* bit 0,[hl] */));
    assert_int_equal(fake.cycle_count, 3);
    assert_int_equal(run((Sm83){.a = 0x81}, BYTES(PREFIX, 0x2F /* sra a */)).f, C);
    assert_int_equal(run((Sm83){.a = 7, .c = 0x80}, BYTES(0xE2 /* ldh [c],a */)).pc, 1);
    assert_int_equal(fake.memory[0xFF80], 7);
    assert_int_equal(run((Sm83){.a = 5, .f = C}, BYTES(0xDE /* sbc 1 */, 1)).a, 3);
    assert_int_equal(fake.cycle_count, 2);
}

/* The OAM bug depends on it, and the sm83 collection does not show it. */
static void an_idle_cycle_shows_the_incremented_register(void **state)
{
    (void)state;
    run((Sm83){.h = 0xFE, .l = 0x10}, BYTES(INC_HL));
    assert_int_equal(fake.cycles[1].kind, CYCLE_IDLE);
    assert_int_equal(fake.cycles[1].address, 0xFE10);
    run((Sm83){.sp = 0xFE20}, BYTES(PUSH_AF));
    assert_int_equal(fake.cycles[1].address, 0xFE20);
}

static void exactly_eleven_opcodes_lock(void **state)
{
    (void)state;
    static const uint8_t unused[11] = {0xD3, 0xDB, 0xDD, 0xE3, 0xE4, 0xEB, 0xEC, 0xED, 0xF4, 0xFC, 0xFD};
    for (int opcode = 0; opcode < 0x100; opcode++) {
        fake.cpu = (Sm83){0};
        fake.memory[0] = (uint8_t)opcode;
        fake_bus_step(&fake);
        bool locks = memchr(unused, opcode, sizeof unused);
        assert_int_equal(fake.cpu.mode == SM83_LOCKED, locks);
        assert_int_equal((fake.bus.events & HC_EVENT_LOCKED) != 0, locks);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arithmetic_sets_the_flags),
        cmocka_unit_test(sums_of_words_carry_from_bit_11_but_offsets_to_sp_from_bit_3),
        cmocka_unit_test(daa_gives_every_decimal_sum_and_difference),
        cmocka_unit_test(the_low_bits_of_f_do_not_exist),
        cmocka_unit_test(the_errors_of_the_popular_opcode_table_are_not_copied),
        cmocka_unit_test(an_idle_cycle_shows_the_incremented_register),
        cmocka_unit_test(exactly_eleven_opcodes_lock),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
