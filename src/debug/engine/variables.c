#include "base/compiler.h"
#include "base/registers.h"
#include "debug/engine/formula.h"

typedef enum VariableKind {
    VARIABLE_BYTE,
    VARIABLE_PAIR,
    VARIABLE_WORD,
    VARIABLE_FLAG,
    VARIABLE_IME,
    VARIABLE_BANK,
    VARIABLE_LY,
    VARIABLE_DOT,
    VARIABLE_TIME,
    VARIABLE_ACCESSED,
} VariableKind;

typedef struct Variable {
    const char *name;
    VariableKind kind;
    size_t first, second; /* places in Sm83; or a flag's mask, a bank's address, a unit of time */
} Variable;

#define AT(field) offsetof(Sm83, field)

static const Variable variables[] = {
    {"a", VARIABLE_BYTE, AT(a), 0},
    {"f", VARIABLE_BYTE, AT(f), 0},
    {"b", VARIABLE_BYTE, AT(b), 0},
    {"c", VARIABLE_BYTE, AT(c), 0},
    {"d", VARIABLE_BYTE, AT(d), 0},
    {"e", VARIABLE_BYTE, AT(e), 0},
    {"h", VARIABLE_BYTE, AT(h), 0},
    {"l", VARIABLE_BYTE, AT(l), 0},
    {"af", VARIABLE_PAIR, AT(a), AT(f)},
    {"bc", VARIABLE_PAIR, AT(b), AT(c)},
    {"de", VARIABLE_PAIR, AT(d), AT(e)},
    {"hl", VARIABLE_PAIR, AT(h), AT(l)},
    {"sp", VARIABLE_WORD, AT(sp), 0},
    {"pc", VARIABLE_WORD, AT(pc), 0},
    {"zf", VARIABLE_FLAG, 0x80, 0},
    {"nf", VARIABLE_FLAG, 0x40, 0},
    {"hf", VARIABLE_FLAG, 0x20, 0},
    {"cf", VARIABLE_FLAG, 0x10, 0},
    {"ime", VARIABLE_IME, 0, 0},
    {"rombank", VARIABLE_BANK, ROM_BANKED_START, 0},
    {"vrambank", VARIABLE_BANK, VRAM_START, 0},
    {"srambank", VARIABLE_BANK, CART_RAM_START, 0},
    {"wrambank", VARIABLE_BANK, WRAM_BANKED_START, 0},
    {"ly", VARIABLE_LY, 0, 0},
    {"dot", VARIABLE_DOT, 0, 0},
    {"frame", VARIABLE_TIME, HC_TIME_PER_FRAME, 0},
    {"cycles", VARIABLE_TIME, CLOCK_PER_CYCLE, 0},
    {"clock", VARIABLE_TIME, CLOCK_PER_DOT, 0},
    {"value", VARIABLE_ACCESSED, 0, 0},
};

const char *variable_name(size_t index)
{
    return index < COUNT_OF(variables) ? variables[index].name : NULL;
}

int variable_find(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        if (text_equal(name, variables[i].name)) {
            return (int)i;
        }
    }
    return -1;
}

bool variable_is_register(int index)
{
    return index >= 0 && variables[index].kind <= VARIABLE_IME;
}

int64_t variable_read(int index, hc_machine *machine, uint8_t accessed)
{
    const Variable *variable = &variables[index];
    const Sm83 *cpu = &machine->cpu;
    const uint8_t *bytes = (const uint8_t *)cpu;
    switch (variable->kind) {
    case VARIABLE_BYTE: return bytes[variable->first];
    case VARIABLE_PAIR: return bytes[variable->first] << 8 | bytes[variable->second];
    case VARIABLE_WORD: return variable->first == AT(sp) ? cpu->sp : cpu->pc;
    case VARIABLE_FLAG: return (cpu->f & variable->first) != 0;
    case VARIABLE_IME: return cpu->ime;
    case VARIABLE_BANK: return hc_bank_at(machine, (uint16_t)variable->first);
    case VARIABLE_LY: return hc_peek(machine, REG_LY);
    case VARIABLE_DOT: return machine->ppu.phase == PPU_OFF ? 0 : beam_at(machine, machine->mmu.bus.now).dot;
    case VARIABLE_TIME: return (int64_t)(hc_now(machine) / variable->first);
    default: return accessed;
    }
}

static bool fits(VariableKind kind, int64_t value)
{
    switch (kind) {
    case VARIABLE_BYTE: return value >= INT8_MIN && value <= UINT8_MAX;
    case VARIABLE_PAIR:
    case VARIABLE_WORD: return value >= INT16_MIN && value <= UINT16_MAX;
    case VARIABLE_FLAG:
    case VARIABLE_IME: return value == 0 || value == 1;
    default: return false;
    }
}

bool variable_write(int index, hc_machine *machine, int64_t value)
{
    enum { FLAGS = 0xF0 };
    if (index < 0 || !fits(variables[index].kind, value)) {
        return false;
    }
    const Variable *variable = &variables[index];
    Sm83 *cpu = &machine->cpu;
    uint8_t *bytes = (uint8_t *)cpu;
    switch (variable->kind) {
    case VARIABLE_BYTE: bytes[variable->first] = (uint8_t)value; break;
    case VARIABLE_PAIR:
        bytes[variable->first] = (uint8_t)((uint16_t)value >> 8);
        bytes[variable->second] = (uint8_t)value;
        break;
    case VARIABLE_WORD: *(variable->first == AT(sp) ? &cpu->sp : &cpu->pc) = (uint16_t)value; break;
    case VARIABLE_FLAG:
        cpu->f = (uint8_t)(value ? cpu->f | variable->first : cpu->f & ~variable->first);
        break;
    default: cpu->ime = value; break;
    }
    cpu->f &= FLAGS;
    /* Moving PC away is the way out of a lock-up. */
    if (variable->kind == VARIABLE_WORD && variable->first == AT(pc) && cpu->mode == SM83_LOCKED) {
        cpu->mode = SM83_RUNNING;
    }
    return true;
}
