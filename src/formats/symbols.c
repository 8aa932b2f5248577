#include "formats/symbols.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

static bool parse_bank(const char *text, size_t length, int *bank)
{
    char word[20] = {0};
    if (length >= sizeof word) {
        return false;
    }
    memcpy(word, text, length);
    if (text_equal(word, "boot")) {
        *bank = BANK_BOOT;
        return true;
    }
    uint64_t number;
    if (!text_to_hex(word, INT_MAX, &number)) {
        return false;
    }
    *bank = (int)number;
    return true;
}

static bool location_parse(const char *text, Location *location)
{
    const char *colon = strchr(text, ':');
    int bank = BANK_ANY;
    uint64_t address;
    if ((colon && !parse_bank(text, (size_t)(colon - text), &bank)) ||
        !text_to_hex(colon ? colon + 1 : text, UINT16_MAX, &address)) {
        return false;
    }
    *location = (Location){bank, (uint16_t)address};
    return true;
}

/* SDCC also lists what is no address: the starts and lengths of areas, the banks of functions, and the
 * constants of GBDK's library. */
static bool is_sdcc_constant(const char *name)
{
    static const char *const prefixes[] = {"s__", "l__", "b_", "___bank_", ".", NULL};
    for (const char *const *prefix = prefixes; *prefix; prefix++) {
        if (strncmp(name, *prefix, strlen(*prefix)) == 0) {
            return true;
        }
    }
    return false;
}

/* A name loses the underscore that the compiler gave it. Bank 0 stands for no bank, too. */
static bool parse_definition(const char *name, const char *value, Symbol *symbol)
{
    enum { BANK_SHIFT = 16 };
    uint64_t number;
    if (!text_to_hex(value, UINT32_MAX, &number)) {
        return false;
    }
    int bank = (int)(number >> BANK_SHIFT);
    symbol->name = is_sdcc_constant(name) ? NULL : name + (name[0] == '_' && name[1]);
    symbol->location = (Location){bank ? bank : BANK_ANY, (uint16_t)number};
    return true;
}

/* A line that is understood but names no address leaves the name NULL. Words after the name are metadata, of
 * which the format defines none. */
static bool parse_symbol(char *text, Symbol *symbol)
{
    /* In this format a comment needs no blank before it. */
    text[strcspn(text, ";")] = '\0';
    const char *location = text_next_word(&text);
    symbol->name = text_next_word(&text);
    if (symbol->name && text_equal(location, "load")) {
        symbol->name = NULL;
        return true;
    }
    /* DEF is a hex address too. */
    const char *value = text_next_word(&text);
    if (symbol->name && value && text_equal(location, "def") && text_after(value, "0x")) {
        return parse_definition(symbol->name, value, symbol);
    }
    return symbol->name && location_parse(location, &symbol->location);
}

static bool add_symbol(Buffer *entries, const Symbol *symbol, TextProblem *problem)
{
    if (entries->size == MAX_SYMBOLS * sizeof *symbol) {
        text_problem(problem, 0, "has too many symbols: the limit is %d", MAX_SYMBOLS);
        return false;
    }
    if (!buffer_append(entries, symbol, sizeof *symbol)) {
        text_problem(problem, 0, "out of memory");
        return false;
    }
    return true;
}

bool symbols_parse(const void *bytes, size_t size, Symbols *symbols, TextProblem *problem)
{
    *symbols = (Symbols){0};
    if (!text_open(&symbols->source, bytes, size, ";", problem)) {
        return false;
    }
    Buffer entries = {0};
    for (char *text; (text = text_next_line(&symbols->source));) {
        Symbol symbol = {0};
        if (!parse_symbol(text, &symbol)) {
            if (symbols->skipped_lines++ == 0) {
                text_problem(&symbols->first_skipped, symbols->source.line,
                             "skipped a line that is not of the form BANK:ADDRESS NAME");
            }
        } else if (symbol.name && !add_symbol(&entries, &symbol, problem)) {
            buffer_free(&entries);
            symbols_free(symbols);
            return false;
        }
    }
    symbols->entries = (Symbol *)entries.data;
    symbols->count = entries.size / sizeof(Symbol);
    return true;
}

void symbols_free(Symbols *symbols)
{
    free(symbols->entries);
    text_close(&symbols->source);
    *symbols = (Symbols){0};
}

const Symbol *symbols_find(const Symbols *symbols, const char *name)
{
    const Symbol *in_other_case = NULL;
    for (size_t i = 0; i < symbols->count; i++) {
        const Symbol *symbol = &symbols->entries[i];
        if (strcmp(symbol->name, name) == 0) {
            return symbol;
        }
        if (!in_other_case && text_equal(symbol->name, name)) {
            in_other_case = symbol;
        }
    }
    return in_other_case;
}

const Symbol *symbols_find_rival(const Symbols *symbols, const char *name)
{
    const Symbol *found = symbols_find(symbols, name);
    bool is_exact = found && strcmp(found->name, name) == 0;
    for (size_t i = 0; found && i < symbols->count; i++) {
        const Symbol *other = &symbols->entries[i];
        bool is_elsewhere = other->location.bank != found->location.bank ||
                            other->location.address != found->location.address;
        if (is_elsewhere && (is_exact ? strcmp(other->name, name) == 0 : text_equal(other->name, name))) {
            return other;
        }
    }
    return NULL;
}

bool symbol_may_be_named(const char *name)
{
    return *name && !strchr("$0123456789", *name);
}

/* A symbol comes first, since a label such as Fade is also a hex number. */
bool symbols_locate(const Symbols *symbols, const char *text, Location *location, TextProblem *problem)
{
    bool has_symbols = symbols && symbols->count > 0;
    const char *name = has_symbols && *text == '_' && !symbols_find(symbols, text) ? text + 1 : text;
    const Symbol *symbol = has_symbols ? symbols_find(symbols, name) : NULL;
    if (!symbol) {
        return location_parse(text, location) ||
               REFUSE(problem, "'%.80s' is not a hex address, and %s", text,
                      has_symbols ? "the ROM's symbol file has no such symbol"
                                  : "there is no .sym or .noi file with symbols beside the ROM");
    }
    const Symbol *rival = symbols_find_rival(symbols, name);
    *location = symbol->location;
    return !rival || REFUSE(problem, "'%.80s' names several places, at $%04X and $%04X: write an address",
                            text, symbol->location.address, rival->location.address);
}
