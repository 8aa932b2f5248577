/* Recognises the endless loop in which a test ROM ends. */
#pragma once

#include "halfcarry.h"

/* Whether the CPU is in a short loop that only an interrupt could leave. */
bool cpu_is_idle(hc_machine *machine);

/* Whether, besides, no interrupt is enabled. */
bool cpu_is_idle_for_good(hc_machine *machine);
