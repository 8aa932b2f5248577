/* Running forward: the plain loop if nothing is asked, else the hooked one, which tells the parts what it
 * sees. */
#pragma once

#include "debug/control.h"

void forward_begin(Debugger *debugger, DebugMove move);
uint32_t forward_run(Debugger *debugger, hc_time time, uint32_t stop_on);

/* Attaches the observer if anything needs it, and returns whether. */
bool forward_observe(Debugger *debugger);
