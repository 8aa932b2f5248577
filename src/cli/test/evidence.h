/* What a failed ROM has to say for itself. */
#pragma once

#include "host/headless.h"

/* Adds its text and its registers to `details`, as printable lines. */
void evidence_describe(const Headless *run, Buffer *details);
