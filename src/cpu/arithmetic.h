/* The instructions that compute: arithmetic, logic, shifts and bits. Private to src/cpu. */
#pragma once

#include "cpu/operands.h"

/* Bit n of a ^ b ^ (a + b) is the carry into bit n, and likewise the borrow for a - b. */
static ALWAYS_INLINE uint8_t add_or_subtract(Core *core, unsigned value, bool carry, bool subtract)
{
    unsigned result = subtract ? core->a - value - carry : core->a + value + carry;
    set_flags(core, (uint8_t)result == 0, subtract, (core->a ^ value ^ result) & 0x10, result & 0x100);
    return (uint8_t)result;
}

static ALWAYS_INLINE void add(Core *core, Operand operand)
{
    core->a = add_or_subtract(core, get(core, operand), false, false);
}

static ALWAYS_INLINE void add_with_carry(Core *core, Operand operand)
{
    core->a = add_or_subtract(core, get(core, operand), core->carry, false);
}

static ALWAYS_INLINE void subtract(Core *core, Operand operand)
{
    core->a = add_or_subtract(core, get(core, operand), false, true);
}

static ALWAYS_INLINE void subtract_with_carry(Core *core, Operand operand)
{
    core->a = add_or_subtract(core, get(core, operand), core->carry, true);
}

static ALWAYS_INLINE void compare(Core *core, Operand operand)
{
    add_or_subtract(core, get(core, operand), false, true);
}

static ALWAYS_INLINE void bitwise_and(Core *core, Operand operand)
{
    core->a &= get(core, operand);
    set_flags(core, core->a == 0, false, true, false);
}

static ALWAYS_INLINE void bitwise_xor(Core *core, Operand operand)
{
    core->a ^= get(core, operand);
    set_flags(core, core->a == 0, false, false, false);
}

static ALWAYS_INLINE void bitwise_or(Core *core, Operand operand)
{
    core->a |= get(core, operand);
    set_flags(core, core->a == 0, false, false, false);
}

static ALWAYS_INLINE void increment(Core *core, Operand operand)
{
    uint8_t result = (uint8_t)(get(core, operand) + 1);
    set_flags(core, result == 0, false, (result & 0x0F) == 0, core->carry);
    put(core, operand, result);
}

static ALWAYS_INLINE void decrement(Core *core, Operand operand)
{
    uint8_t result = (uint8_t)(get(core, operand) - 1);
    set_flags(core, result == 0, true, (result & 0x0F) == 0x0F, core->carry);
    put(core, operand, result);
}

/* After a subtraction only the flags tell which digits borrowed; after an addition so do digits over 9. */
static ALWAYS_INLINE void decimal_adjust(Core *core)
{
    bool fix_low = core->half_carry || (!core->subtract && (core->a & 0x0F) > 9);
    bool fix_high = core->carry || (!core->subtract && core->a > 0x99);
    int correction = fix_low * 0x06 + fix_high * 0x60;
    core->a = (uint8_t)(core->subtract ? core->a - correction : core->a + correction);
    set_flags(core, core->a == 0, core->subtract, false, fix_high);
}

static ALWAYS_INLINE void complement(Core *core)
{
    core->a = (uint8_t)~core->a;
    set_flags(core, core->zero, true, true, core->carry);
}

static ALWAYS_INLINE void set_carry(Core *core)
{
    set_flags(core, core->zero, false, false, true);
}

static ALWAYS_INLINE void complement_carry(Core *core)
{
    set_flags(core, core->zero, false, false, !core->carry);
}

/* ---- Sixteen bits ---- */

static ALWAYS_INLINE void count_pair(Core *core, Pair pair, int step)
{
    idle_cycle(core, step_pair(core, pair, step));
}

/* Two passes through the 8-bit ALU, so the flags are those of the high bytes. */
static ALWAYS_INLINE void add_to_hl(Core *core, Pair pair)
{
    unsigned hl = get_pair(core, HL);
    unsigned value = get_pair(core, pair);
    unsigned result = hl + value;
    set_flags(core, core->zero, false, (hl ^ value ^ result) & 0x1000, result & 0x10000);
    set_pair(core, HL, result);
    internal_cycle(core);
}

/* Here the flags are those of the low bytes, whatever the offset's sign. */
static ALWAYS_INLINE void offset_sp(Core *core, Pair destination)
{
    unsigned offset = (unsigned)(int8_t)next_byte(core);
    unsigned result = core->cpu->sp + offset;
    unsigned carries = core->cpu->sp ^ offset ^ result;
    set_flags(core, false, false, carries & 0x10, carries & 0x100);
    internal_cycle(core);
    if (destination == SP) {
        internal_cycle(core);
    }
    set_pair(core, destination, result);
}

/* ---- Shifts and bits ---- */

typedef enum Shift { RLC, RRC, RL, RR, SLA, SRA, SWAP, SRL } Shift;

/* Returns the result, with the bit that fell out as bit 8. */
static ALWAYS_INLINE unsigned shifted(Shift kind, unsigned value, unsigned carry)
{
    unsigned right = (value & 1) << 8 | value >> 1;
    switch (kind) {
    case RLC: return value << 1 | value >> 7;
    case RL: return value << 1 | carry;
    case SLA: return value << 1;
    case RRC: return right | (value & 1) << 7;
    case RR: return right | carry << 7;
    case SRA: return right | (value & 0x80);
    case SRL: return right;
    default: return (value << 4 | value >> 4) & 0xFF;
    }
}

static ALWAYS_INLINE void shift(Core *core, Shift kind, Operand operand)
{
    unsigned result = shifted(kind, get(core, operand), core->carry);
    set_flags(core, (uint8_t)result == 0, false, false, result & 0x100);
    put(core, operand, result);
}

/* Unlike their twins on the CB page, the one-byte rotations always clear Z. */
static ALWAYS_INLINE void rotate_a(Core *core, Shift kind)
{
    shift(core, kind, A);
    core->zero = false;
}

static ALWAYS_INLINE void test_bit(Core *core, unsigned bit, Operand operand)
{
    set_flags(core, !(get(core, operand) >> bit & 1), false, true, core->carry);
}

static ALWAYS_INLINE void reset_bit(Core *core, unsigned bit, Operand operand)
{
    put(core, operand, get(core, operand) & ~(1U << bit));
}

static ALWAYS_INLINE void set_bit(Core *core, unsigned bit, Operand operand)
{
    put(core, operand, get(core, operand) | 1U << bit);
}
