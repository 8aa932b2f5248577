#include "debug/expression.h"

#include <inttypes.h>
#include <string.h>

#include "debug/engine/engine.h"

bool debug_evaluate(Debugger *debugger, const char *text, int64_t *value, DebugError *error)
{
    Formula formula;
    return formula_compile(debugger, text, &formula, NULL, error) &&
           formula_evaluate(&formula, debugger->machine, 0, value, error);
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

/* ---- Displays ---- */

size_t debug_display_count(const Debugger *debugger)
{
    return debugger->display_count;
}

const char *debug_display(const Debugger *debugger, size_t index)
{
    return index < debugger->display_count ? debugger->displays[index].text : NULL;
}

bool debug_add_display(Debugger *debugger, const char *text, DebugError *error)
{
    Formula formula;
    if (!formula_compile(debugger, text, &formula, NULL, error)) {
        return false;
    }
    if (strlen(text) >= DEBUG_TEXT_SIZE) {
        return debug_fail(error, DEBUG_TEXT_SIZE - 1, 1, "the expression is too long to keep");
    }
    if (debugger->display_count == DISPLAY_LIMIT) {
        return debug_fail(error, 0, 0, "there may be at most %d displays", DISPLAY_LIMIT);
    }
    debugger->displays[debugger->display_count++] = debug_text("%s", text);
    return true;
}

void debug_remove_display(Debugger *debugger, size_t index)
{
    DebugText *displays = debugger->displays;
    if (index < debugger->display_count) {
        memmove(displays + index, displays + index + 1,
                (--debugger->display_count - index) * sizeof *displays);
    }
}
