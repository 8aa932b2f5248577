/* The calls and interrupts that have not yet returned. */
#pragma once

#include "debug/debugger.h"

enum { CALL_STACK_DEPTH = 64 };

typedef struct CallFrame {
    Location routine;  /* what was called, or the interrupt's vector */
    Location caller;   /* the CALL or RST, or the instruction that was interrupted */
    uint16_t slot;     /* the address of the return address */
    uint8_t interrupt; /* its bit in IE, or 0 */
    bool guessed;      /* older than what was replayed, and read from the stack alone */
    Moment called_at;  /* for debug_travel; MOMENT_NEVER if guessed */
} CallFrame;

/* The innermost first. Cheap to ask again. */
size_t debug_call_stack(Debugger *debugger, CallFrame frames[CALL_STACK_DEPTH]);

/* ---- For the engine ---- */

/* The frame to step out of. Returns false if it is certain that there is none. */
bool call_stack_innermost(Debugger *debugger, CallFrame *frame);
