#include "debug/engine/shadow_stack.h"

#include <string.h>

/* A frame lasts until control leaves with SP above it, or a new call takes its slot. So it survives a routine
 * that borrows SP, or pops its return address to read what follows the call. */
void shadow_stack_follow(ShadowStack *stack, const Transfer *transfer)
{
    bool enters = transfer->kind == TRANSFER_CALL || transfer->kind == TRANSFER_INTERRUPT;
    unsigned kept_from = transfer->kind == TRANSFER_INTERRUPT ? 0U : transfer->sp + (unsigned)enters;
    while (stack->depth > 0 && stack->frames[stack->depth - 1].slot < kept_from) {
        stack->depth--;
    }
    if (!enters) {
        return;
    }
    if (stack->depth == CALL_STACK_DEPTH) {
        memmove(stack->frames, stack->frames + 1, --stack->depth * sizeof *stack->frames);
        memmove(stack->gaps, stack->gaps + 1, CALL_STACK_DEPTH * sizeof *stack->gaps);
        stack->gaps[0] = (StackGap){.exists = true};
    }
    stack->frames[stack->depth++] = (CallFrame){transfer->to,        transfer->from, transfer->sp,
                                                transfer->interrupt, false,          transfer->began_at};
    stack->gaps[stack->depth] = (StackGap){0};
}

void shadow_stack_rewind(ShadowStack *stack, Moment moment)
{
    while (stack->depth > 0 && stack->frames[stack->depth - 1].called_at >= moment) {
        stack->depth--;
    }
    stack->gaps[stack->depth] = (StackGap){.exists = true};
}
