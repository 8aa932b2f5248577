/* Instructions in RGBDS syntax, with labels and the names of hardware registers. */
#pragma once

#include "debug/debugger.h"

typedef enum InstructionFlow {
    FLOW_ON,
    FLOW_JUMP,
    FLOW_CALL, /* RST too */
    FLOW_RETURN,
    FLOW_UNUSED,
} InstructionFlow;

typedef struct Instruction {
    Location location;
    uint8_t bytes[3];
    uint8_t length;
    InstructionFlow flow;
    bool conditional;
    bool has_target;
    Location target;   /* where it jumps to, or the address that it names: for "follow" */
    bool has_run;      /* the debugger has seen it run */
    const char *label; /* or NULL */
    const char *note;  /* explains an unused opcode; else NULL */
    DebugText text;    /* "ld a, [wLives]": the mnemonic ends at the first space */
} Instruction;

Instruction debug_disassemble(Debugger *debugger, Location location);

/* For scrolling. Going up prefers code that has run, then labels. Both keep the bank while they stay in its
 * range, and stop at the ends of the address space. */
Location debug_next_instruction(Debugger *debugger, Location location);
Location debug_previous_instruction(Debugger *debugger, Location location);
