#include "debug/expression.h"

#include <inttypes.h>

#include "debug/engine/formula.h"

bool debug_evaluate(Debugger *debugger, const char *text, int64_t *value, DebugError *error)
{
    Formula formula;
    return formula_compile(debugger, text, &formula, NULL, error) &&
           formula_evaluate(&formula, debug_machine(debugger), 0, value, error);
}

bool debug_locate(Debugger *debugger, const char *text, Location *location, DebugError *error)
{
    return formula_locate(debugger, text, location, NULL, NULL, error);
}

DebugText debug_format_value(int64_t value)
{
    uint64_t bits = value < 0 && value >= INT16_MIN ? (uint16_t)value : (uint64_t)value;
    return debug_text("$%04" PRIX64 " (%" PRId64 ")", bits, value);
}
