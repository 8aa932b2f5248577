#include <string.h>

#include "debug/engine/engine.h"

static void summarize(Breakpoints *all)
{
    all->any = all->any_in_code = false;
    all->read_pages = all->write_pages = 0;
    memset(all->addresses, 0, sizeof all->addresses);
    for (size_t i = 0; i < all->count; i++) {
        const Breakpoint *breakpoint = &all->entries[i].shown;
        BreakKind kind = breakpoint->kind;
        if (!break_entry_is_live(&all->entries[i])) {
            continue;
        }
        all->any = true;
        all->any_in_code |= kind == BREAK_EXECUTE || kind == BREAK_LD_B_B;
        if (kind == BREAK_EXECUTE) {
            all->addresses[breakpoint->location.address / 8] |=
                (uint8_t)(1 << breakpoint->location.address % 8);
        } else if (break_kind_watches(kind)) {
            uint16_t pages = observer_pages(breakpoint->location, breakpoint->last);
            all->read_pages |= kind == BREAK_WRITE ? 0 : pages;
            all->write_pages |= kind == BREAK_READ ? 0 : pages;
        }
    }
}

static BreakEntry *entry_with_id(Debugger *debugger, unsigned id)
{
    for (size_t i = 0; i < debugger->breakpoints.count; i++) {
        if (debugger->breakpoints.entries[i].shown.id == id) {
            return &debugger->breakpoints.entries[i];
        }
    }
    return NULL;
}

size_t debug_breakpoint_count(const Debugger *debugger)
{
    return debugger->breakpoints.count;
}

const Breakpoint *debug_breakpoint(const Debugger *debugger, size_t index)
{
    return index < debugger->breakpoints.count ? &debugger->breakpoints.entries[index].shown : NULL;
}

const Breakpoint *debug_breakpoint_at(const Debugger *debugger, Location location)
{
    location = place_resolved(debugger->machine, location);
    const Breakpoint *breakpoint;
    for (size_t i = 0; (breakpoint = debug_breakpoint(debugger, i)); i++) {
        if (breakpoint->kind == BREAK_EXECUTE && !breakpoint->unresolved &&
            place_matches(debugger->machine, breakpoint->location, location)) {
            break;
        }
    }
    return breakpoint;
}

/* ---- Reading what was typed ---- */

static bool read_interrupts(const char *text, uint8_t *interrupts, DebugError *error)
{
    *interrupts = 0;
    for (const char *at = text; *(at += strspn(at, " \t,"));) {
        size_t length = strcspn(at, " \t,");
        DebugText name = debug_text("%.*s", (int)length, at);
        unsigned bit = INTERRUPT_VBLANK;
        while (bit & INTERRUPT_ALL && !text_equal(name.text, debug_interrupt_name(bit))) {
            bit <<= 1;
        }
        if (!(bit & INTERRUPT_ALL)) {
            return debug_fail(error, (size_t)(at - text), length,
                              "expected vblank, stat, timer, serial or joypad");
        }
        *interrupts |= (uint8_t)bit;
        at += length;
    }
    *interrupts = *interrupts ? *interrupts : INTERRUPT_ALL;
    return true;
}

static bool read_range(const Debugger *debugger, BreakEntry *entry, DebugError *error)
{
    Breakpoint *breakpoint = &entry->shown;
    const char *text = breakpoint->place.text;
    const char *dots = break_kind_watches(breakpoint->kind) ? strstr(text, "..") : NULL;
    size_t second_at = dots ? (size_t)(dots - text) + 2 : 0;
    DebugText first_text = debug_text("%.*s", dots ? (int)(dots - text) : DEBUG_TEXT_SIZE, text);
    Location first;
    Location last;
    bool named[2];
    if (!formula_locate(debugger, first_text.text, &first, &named[0], NULL, error)) {
        return false;
    }
    if (!formula_locate(debugger, text + second_at, &last, &named[1], NULL, error)) {
        error->column += second_at;
        return false;
    }
    if (last.address < first.address) {
        return debug_fail(error, second_at, strlen(text + second_at), "the range ends before it begins");
    }
    if (first.bank != BANK_ANY && place_memory_start(first.address) < OAM_START &&
        !place_byte(debugger->machine, first) && place_memory_start(first.address) != CART_RAM_START) {
        return debug_fail(error, 0, strlen(first_text.text), "this machine has no such bank");
    }
    breakpoint->location =
        break_kind_watches(breakpoint->kind) ? place_normal(debugger->machine, first) : first;
    breakpoint->last = (uint16_t)(last.address - (first.address - breakpoint->location.address));
    entry->follows_symbol = named[0] || named[1];
    return true;
}

static bool read_condition(const Debugger *debugger, BreakEntry *entry, const char *text, DebugError *error)
{
    Formula formula = {0};
    text = text ? text : "";
    if (strlen(text) >= DEBUG_TEXT_SIZE) {
        return debug_fail(error, DEBUG_TEXT_SIZE - 1, 1, "the condition is too long to keep");
    }
    if (text[strspn(text, " \t")] && !formula_compile(debugger, text, &formula, NULL, error)) {
        return false;
    }
    entry->condition = formula;
    entry->shown.condition = debug_text("%s", formula.length ? text : "");
    return true;
}

/* ---- Changing the list ---- */

unsigned debug_add_breakpoint(Debugger *debugger, BreakKind kind, const char *place, const char *condition,
                              DebugError *error)
{
    Breakpoints *all = &debugger->breakpoints;
    place = place ? place : "";
    if (all->count == BREAKPOINT_LIMIT) {
        return debug_fail(error, 0, 0, "there may be at most %d breakpoints", BREAKPOINT_LIMIT);
    }
    if (strlen(place) >= DEBUG_TEXT_SIZE) {
        return debug_fail(error, DEBUG_TEXT_SIZE - 1, 1, "the place is too long to keep");
    }
    BreakEntry *entry = &all->entries[all->count];
    *entry = (BreakEntry){.shown = {.kind = kind, .enabled = true, .place = debug_text("%s", place)}};
    bool is_placed = kind == BREAK_LD_B_B ||
                     (kind == BREAK_INTERRUPT ? read_interrupts(place, &entry->shown.interrupts, error)
                                              : read_range(debugger, entry, error));
    if (!is_placed || !read_condition(debugger, entry, condition, error)) {
        return 0;
    }
    entry->shown.id = ++all->last_id;
    all->count++;
    summarize(all);
    return entry->shown.id;
}

/* It goes by the nearest label, so that it follows its code when the ROM is rebuilt. */
void debug_toggle_breakpoint(Debugger *debugger, Location location)
{
    const Breakpoint *existing = debug_breakpoint_at(debugger, location);
    if (existing) {
        debug_delete_breakpoint(debugger, existing->id);
        return;
    }
    DebugError error;
    Location named;
    DebugText place = debug_near_label(debugger, location);
    if (!formula_locate(debugger, place.text, &named, NULL, NULL, &error) ||
        named.address != location.address) {
        place = debug_address_text(debugger, location);
    }
    if (!debug_add_breakpoint(debugger, BREAK_EXECUTE, place.text, "", &error)) {
        console_print(debugger, CONSOLE_ERROR, "%s", error.text);
    }
}

bool debug_delete_breakpoint(Debugger *debugger, unsigned id)
{
    Breakpoints *all = &debugger->breakpoints;
    BreakEntry *entry = entry_with_id(debugger, id);
    if (entry) {
        memmove(entry, entry + 1, (size_t)(all->entries + --all->count - entry) * sizeof *entry);
        summarize(all);
    }
    return entry;
}

bool debug_enable_breakpoint(Debugger *debugger, unsigned id, bool enabled)
{
    BreakEntry *entry = entry_with_id(debugger, id);
    if (entry) {
        entry->shown.enabled = enabled;
        summarize(&debugger->breakpoints);
    }
    return entry;
}

bool debug_ignore_breakpoint(Debugger *debugger, unsigned id, unsigned hits)
{
    BreakEntry *entry = entry_with_id(debugger, id);
    if (entry) {
        entry->shown.ignore = hits;
    }
    return entry;
}

bool debug_set_condition(Debugger *debugger, unsigned id, const char *condition, DebugError *error)
{
    BreakEntry *entry = entry_with_id(debugger, id);
    return entry ? read_condition(debugger, entry, condition, error)
                 : debug_fail(error, 0, 0, "there is no breakpoint %u", id);
}

void breakpoints_follow_symbols(Debugger *debugger)
{
    Breakpoints *all = &debugger->breakpoints;
    for (BreakEntry *entry = all->entries; entry < all->entries + all->count; entry++) {
        DebugError error;
        DebugText condition = entry->shown.condition;
        entry->shown.unresolved = (entry->follows_symbol && !read_range(debugger, entry, &error)) ||
                                  !read_condition(debugger, entry, condition.text, &error);
        if (entry->shown.unresolved) {
            console_print(debugger, CONSOLE_WARNING, "Breakpoint %u waits: %s", entry->shown.id, error.text);
        }
    }
    summarize(all);
}

DebugText debug_describe_breakpoint(const Debugger *debugger, const Breakpoint *breakpoint)
{
    static const char *const kinds[] = {"at", "write", "read", "access", "interrupt", "ld b, b"};
    DebugText place = breakpoint->place;
    if (breakpoint->kind <= BREAK_ACCESS && !breakpoint->unresolved) {
        bool is_banked = breakpoint->location.bank != BANK_ANY;
        DebugText first = is_banked ? debug_address_text(debugger, breakpoint->location)
                                    : debug_text("$%04X", breakpoint->location.address);
        DebugText last = {""};
        if (breakpoint->last > breakpoint->location.address) {
            last = debug_text("..$%04X", breakpoint->last);
        }
        DebugText label = debug_near_label(debugger, breakpoint->location);
        place = debug_text("%s%s%s%s%s", first.text, last.text, *label.text ? " <" : "", label.text,
                           *label.text ? ">" : "");
    }
    return debug_text("%s%s%s%s%s", kinds[breakpoint->kind], *place.text ? " " : "", place.text,
                      *breakpoint->condition.text ? " if " : "", breakpoint->condition.text);
}
