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

bool location_parse(const char *text, Location *location)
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

/* Words after the name are metadata, of which the format defines none. */
static bool parse_symbol(char *text, Symbol *symbol)
{
    /* In this format a comment needs no blank before it. */
    text[strcspn(text, ";")] = '\0';
    const char *location = text_next_word(&text);
    symbol->name = text_next_word(&text);
    return symbol->name && location_parse(location, &symbol->location);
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
        } else if (!buffer_append(&entries, &symbol, sizeof symbol)) {
            text_problem(problem, 0, "out of memory");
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
