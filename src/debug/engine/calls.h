/* The shadow stack of the debugger's machine: followed while the hooked loop runs, else made up by replay. */
#pragma once

#include "debug/engine/shadow_stack.h"

const ShadowStack *calls_stack(const Debugger *debugger);

/* Brings it up to the present, by replay. */
void calls_catch_up(Debugger *debugger);
/* Call it after the machine may have gone back, and before it runs on. */
void calls_rewind(Debugger *debugger);

/* Between calls_catch_up and calls_end_following, an observer of the machine passes these on. */
void calls_see_step(Debugger *debugger, const Step *step);
void calls_see_transfer(Debugger *debugger, const Transfer *transfer);
void calls_see_change(Debugger *debugger, const Observer *observer, bool done);
void calls_end_following(Debugger *debugger);
