/* Runs a machine that is set up for a case, up to its verdict and no further. */
#pragma once

#include "cli/test/expectations.h"

typedef struct Trial {
    const Recipe *recipe;
    Headless run; /* with its machine and input */
    const Until *until;
    Expectations expectations;
    uint64_t default_limit_seconds;
} Trial;

/* Sets the verdict, and the reason for a failure. Returns whether the ROM gave that verdict itself. */
bool trial_run(Trial *trial, Result *result);
