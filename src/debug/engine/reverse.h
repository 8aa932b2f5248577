/* Running backwards. The spare machine replays the history a stretch at a time, latest first, and notes where
 * the move could end. Then the debugger's machine goes there. */
#pragma once

#include "debug/control.h"

void reverse_begin(Debugger *debugger, DebugMove move);
/* Does a slice of the work, and returns whether the machine has stopped. */
bool reverse_search(Debugger *debugger);
Moment reverse_searched_to(const Debugger *debugger);
