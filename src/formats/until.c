#include "formats/until.h"

#include <string.h>

static bool parse_pc(const char *text, const Symbols *symbols, Until *until, TextProblem *problem)
{
    *until = (Until){.kind = UNTIL_PC};
    if (!symbols_locate(symbols, text, &until->location, problem)) {
        return false;
    }
    if (until->location.bank == BANK_BOOT) {
        text_problem(problem, 0, "'%.80s' is in the boot ROM: write its address alone", text);
        return false;
    }
    return true;
}

static bool parse_write(const char *text, const char *equals, Until *until, TextProblem *problem)
{
    char address_text[16] = {0};
    size_t length = (size_t)(equals - text);
    memcpy(address_text, text, length < sizeof address_text ? length : 0);
    uint64_t address, value;
    if (!text_to_hex(address_text, UINT16_MAX, &address) || !text_to_hex(equals + 1, UINT8_MAX, &value)) {
        text_problem(problem, 0, "'%.80s' is not an address and a byte in hex, as in FF82=01", text);
        return false;
    }
    *until =
        (Until){.kind = UNTIL_MEMORY, .location = {BANK_ANY, (uint16_t)address}, .value = (uint8_t)value};
    return true;
}

bool until_parse(const char *text, const Symbols *symbols, Until *until, TextProblem *problem)
{
    const char *serial = text_after(text, "serial:");
    const char *place = text_after(text, "pc:");
    const char *equals = strchr(text, '=');
    if (text_equal(text, "ld-b-b")) {
        *until = (Until){.kind = UNTIL_LD_B_B};
        return true;
    }
    if (serial && *serial) {
        *until = (Until){.kind = UNTIL_SERIAL, .text = serial};
        return true;
    }
    if (place && *place) {
        return parse_pc(place, symbols, until, problem);
    }
    if (equals) {
        return parse_write(text, equals, until, problem);
    }
    text_problem(
        problem, 0,
        "'%.80s' is not a condition: write ld-b-b, ADDRESS=BYTE, serial:TEXT, pc:ADDRESS or pc:SYMBOL", text);
    return false;
}

bool until_may_name_symbol(const char *text)
{
    const char *place = text_after(text, "pc:");
    return place && symbol_may_be_named(place);
}
