/* Judges the selected cases on several threads, and shows them in the plan's order. */
#pragma once

#include "cli/test/console.h"
#include "cli/test/judge.h"
#include "cli/test/plan.h"

void pool_run(Plan *plan, const JudgeSetup *setup, size_t thread_count, Console *console);
