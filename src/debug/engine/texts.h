/* Makes the short texts and errors of debugger.h. */
#pragma once

#include "debug/debugger.h"

__attribute__((format(printf, 1, 2))) DebugText debug_text(const char *format, ...);
/* Returns false. */
__attribute__((format(printf, 4, 5))) bool debug_fail(DebugError *error, size_t column, size_t length,
                                                      const char *format, ...);
