/* Input scripts: lines of FRAME BUTTONS, such as `240 start`, `300 a+right` and `306 -`. */
#pragma once

#include "formats/text.h"

typedef struct InputChange {
    uint64_t frame;
    uint8_t held; /* hc_button flags, from this frame on */
} InputChange;

/* All zeros is a script that presses nothing. */
typedef struct InputScript {
    InputChange *changes; /* by rising frame */
    size_t count;
} InputScript;

bool input_script_parse(const void *bytes, size_t size, InputScript *script, TextProblem *problem);
void input_script_free(InputScript *script);
