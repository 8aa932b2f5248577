/* What a program prints by LD D,D. debug_run logs it; these are for a front end that runs the machine itself.
 */
#pragma once

#include "debug/debugger.h"

/* After HC_EVENT_LD_D_D: whether a message follows the opcode, and logging it if so. */
bool debug_has_message(hc_machine *machine);
void debug_show_message(Debugger *debugger);
