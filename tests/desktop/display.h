/* An X display of the test's own. */
#pragma once

#include <stdbool.h>

/* Starts Xvfb and points DISPLAY and SDL at it, until the process exits. Returns false if there is no Xvfb.
 */
bool start_display(void);
