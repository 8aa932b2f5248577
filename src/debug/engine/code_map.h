/* The places where an instruction has been seen to begin. The boot ROM's are not kept. */
#pragma once

#include "debug/debugger.h"

void code_map_mark(Debugger *debugger, Location pc);
bool code_map_has(const Debugger *debugger, Location pc);
