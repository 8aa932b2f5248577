/* Input scripts: lines of FRAME BUTTONS, such as `240 start`, `300 a+right` and `306 -`. The first line may
 * be `version = 1`. */
#pragma once

#include "formats/text.h"
#include "halfcarry.h"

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

/* Holds the buttons that are due by `frame`. `*next` is the first change that has not been made: 0 at first.
 */
void input_script_play(const InputScript *script, size_t *next, uint64_t frame, hc_machine *machine);
