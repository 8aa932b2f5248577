/* --cheat and --cheats. */
#pragma once

#include "cli/run/request.h"

bool cheats_load(const RunRequest *request, hc_machine *machine, Error *error);
