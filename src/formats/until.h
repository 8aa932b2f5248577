/* Conditions that end a run: `ld-b-b`, `FF82=01`, `serial:TEXT`, `pc:ADDRESS` and `pc:SYMBOL`. */
#pragma once

#include "formats/symbols.h"

typedef enum UntilKind { UNTIL_LD_B_B, UNTIL_MEMORY, UNTIL_SERIAL, UNTIL_PC } UntilKind;

typedef struct Until {
    UntilKind kind;
    Location location; /* UNTIL_PC; the address alone for UNTIL_MEMORY */
    uint8_t value;     /* UNTIL_MEMORY */
    const char *text;  /* UNTIL_SERIAL; points into what was parsed */
} Until;

/* `symbols` may be NULL. */
bool until_parse(const char *text, const Symbols *symbols, Until *until, TextProblem *problem);

/* Whether a symbol file could bear on this condition, so that it is worth loading. */
bool until_may_name_symbol(const char *text);
