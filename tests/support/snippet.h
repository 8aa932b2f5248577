/* Runs a few instructions on a whole machine. For a target that uses test_snippet. */
#pragma once

#include "base/interrupts.h"
#include "halfcarry.h"
#include "support/assembly.h"
#include "support/test.h"

enum {
    SNIPPET_START = 0x150,
    M_CYCLE = 8, /* in hc_time, at normal speed */
};

/* The code runs from SNIPPET_START, in colour mode on a colour model. LD B,B follows it, and is also at
 * $0000 and at each interrupt's vector. */
hc_machine *snippet_machine(hc_model model, const uint8_t *code, size_t size);

/* Runs to the next LD B,B, and fails the test if none comes within a second. PC is that opcode's address. */
hc_registers run_to_breakpoint(hc_machine *machine);

/* Both in one, for a machine that is not needed afterwards. */
hc_registers run_snippet(hc_model model, const uint8_t *code, size_t size);

uint16_t top_of_stack(hc_machine *machine);
