/* The calls that have been seen to begin and not to end. */
#pragma once

#include "debug/call_stack.h"
#include "debug/engine/observer.h"

/* Where the stack may hold frames that began before it was followed. */
typedef struct StackGap {
    bool exists;
    uint16_t floor; /* what lies below has been popped since */
} StackGap;

typedef struct ShadowStack {
    size_t depth;
    CallFrame frames[CALL_STACK_DEPTH];  /* the outermost first */
    StackGap gaps[CALL_STACK_DEPTH + 1]; /* each just outside the frame of its index */
} ShadowStack;

void shadow_stack_follow(ShadowStack *stack, const Transfer *transfer);
/* Keeps what was true at an earlier moment. */
void shadow_stack_rewind(ShadowStack *stack, Moment moment);

static inline void shadow_stack_see_sp(ShadowStack *stack, uint16_t sp)
{
    StackGap *gap = &stack->gaps[stack->depth];
    gap->floor = sp > gap->floor ? sp : gap->floor;
}
