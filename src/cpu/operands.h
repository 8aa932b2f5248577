/* Where an instruction's values come from and go to. An operand is always a constant of the opcode table,
 * so each switch here compiles to its one case. Private to src/cpu.
 */
#pragma once

#include "cpu/core.h"

typedef enum Operand {
    B,
    C,
    D,
    E,
    H,
    L,
    AT_HL,
    A, /* in the order of their encoding */
    N8,
    AT_BC,
    AT_DE,
    AT_HL_UP,
    AT_HL_DOWN,
    AT_N16,
    AT_HIGH_N8,
    AT_HIGH_C,
} Operand;

typedef enum Pair { BC, DE, HL, SP, AF } Pair;

typedef enum Condition { ALWAYS, IF_NZ, IF_Z, IF_NC, IF_C } Condition;

enum { HIGH_PAGE = 0xFF00 };

static ALWAYS_INLINE uint16_t join_bytes(uint8_t high, uint8_t low)
{
    return (uint16_t)(high << 8 | low);
}

static ALWAYS_INLINE uint8_t next_byte(Core *core)
{
    return read_cycle(core, core->pc++);
}

static ALWAYS_INLINE uint16_t next_word(Core *core)
{
    uint8_t low = next_byte(core);
    return join_bytes(next_byte(core), low);
}

static ALWAYS_INLINE uint16_t get_pair(const Core *core, Pair pair)
{
    const Sm83 *cpu = core->cpu;
    switch (pair) {
    case BC: return join_bytes(cpu->b, cpu->c);
    case DE: return join_bytes(cpu->d, cpu->e);
    case HL: return join_bytes(cpu->h, cpu->l);
    case SP: return cpu->sp;
    default: return join_bytes(core->a, get_flags(core));
    }
}

static ALWAYS_INLINE void set_pair(Core *core, Pair pair, unsigned value)
{
    Sm83 *cpu = core->cpu;
    uint8_t high = (uint8_t)(value >> 8);
    uint8_t low = (uint8_t)value;
    switch (pair) {
    case BC: cpu->b = high, cpu->c = low; break;
    case DE: cpu->d = high, cpu->e = low; break;
    case HL: cpu->h = high, cpu->l = low; break;
    case SP: cpu->sp = (uint16_t)value; break;
    default: core->a = high, unpack_flags(core, low); break;
    }
}

/* Returns the pair's value from before the step. */
static ALWAYS_INLINE uint16_t step_pair(Core *core, Pair pair, int step)
{
    uint16_t value = get_pair(core, pair);
    set_pair(core, pair, (unsigned)(value + step));
    return value;
}

static ALWAYS_INLINE uint16_t operand_address(Core *core, Operand operand)
{
    switch (operand) {
    case AT_BC: return get_pair(core, BC);
    case AT_DE: return get_pair(core, DE);
    case AT_HL: return get_pair(core, HL);
    case AT_HL_UP: return step_pair(core, HL, +1);
    case AT_HL_DOWN: return step_pair(core, HL, -1);
    case AT_N16: return next_word(core);
    case AT_HIGH_N8: return HIGH_PAGE | next_byte(core);
    default: return HIGH_PAGE | core->cpu->c;
    }
}

static ALWAYS_INLINE uint8_t get(Core *core, Operand operand)
{
    switch (operand) {
    case A: return core->a;
    case B: return core->cpu->b;
    case C: return core->cpu->c;
    case D: return core->cpu->d;
    case E: return core->cpu->e;
    case H: return core->cpu->h;
    case L: return core->cpu->l;
    case N8: return next_byte(core);
    default: return read_cycle(core, operand_address(core, operand));
    }
}

static ALWAYS_INLINE void put(Core *core, Operand operand, unsigned wide_value)
{
    uint8_t value = (uint8_t)wide_value;
    switch (operand) {
    case A: core->a = value; break;
    case B: core->cpu->b = value; break;
    case C: core->cpu->c = value; break;
    case D: core->cpu->d = value; break;
    case E: core->cpu->e = value; break;
    case H: core->cpu->h = value; break;
    case L: core->cpu->l = value; break;
    default: write_cycle(core, operand_address(core, operand), value); break;
    }
}

static ALWAYS_INLINE bool holds(const Core *core, Condition condition)
{
    switch (condition) {
    case IF_NZ: return !core->zero;
    case IF_Z: return core->zero;
    case IF_NC: return !core->carry;
    case IF_C: return core->carry;
    default: return true;
    }
}
