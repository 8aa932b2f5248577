/* The debugger as an onlooker, for a front end that runs the machine itself and keeps no history: give
 * debug_create NULL for one. It then serves labels.h, mistakes.h, trace.h and the console's log. */
#pragma once

#include "debug/debugger.h"

/* Call it once the mistakes' actions and the trace are set. The machine must not run after debug_destroy. */
void debug_monitor(Debugger *debugger);

/* After HC_EVENT_LD_D_D: whether a message follows the opcode, and logging it. debug_run does both. */
bool debug_has_message(hc_machine *machine);
void debug_show_message(Debugger *debugger);
