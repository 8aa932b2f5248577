/* An SM83 with 64 KiB of plain memory, and a record of its M-cycles. */
#pragma once

#include "cpu/sm83.h"

enum { LONGEST_INSTRUCTION = 6 };

typedef enum CycleKind { CYCLE_IDLE, CYCLE_READ, CYCLE_WRITE } CycleKind;

typedef struct Cycle {
    CycleKind kind;
    uint16_t address;
    uint8_t value;
} Cycle;

typedef struct FakeBus {
    Bus bus; /* first, so that a handler finds the rest */
    Sm83 cpu;
    uint8_t memory[0x10000];
    Cycle cycles[LONGEST_INSTRUCTION];
    unsigned cycle_count;
} FakeBus;

/* Runs one instruction from its fetch, and records its cycles in place of the last one's. */
void fake_bus_step(FakeBus *fake);
