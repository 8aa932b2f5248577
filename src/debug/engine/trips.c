/* Which breakpoints an event trips, and which of those stop the machine. */
#include "debug/engine/engine.h"

static bool covers(const hc_machine *machine, const Breakpoint *breakpoint, const Access *access)
{
    Location at = access->location;
    if (!break_kind_watches(breakpoint->kind) ||
        breakpoint->kind == (access->writes ? BREAK_READ : BREAK_WRITE) ||
        at.address < breakpoint->location.address || at.address > breakpoint->last) {
        return false;
    }
    /* A range's bank binds only in the memory where it begins. */
    bool is_bound = breakpoint->location.bank < BANK_ANY ||
                    place_memory_start(at.address) == place_memory_start(breakpoint->location.address);
    return place_matches(machine, (Location){is_bound ? breakpoint->location.bank : BANK_ANY, at.address},
                         at);
}

static bool is_tripped(const Breakpoint *breakpoint, const hc_machine *machine, BreakKind event,
                       const Trip *trip)
{
    switch (event) {
    case BREAK_EXECUTE:
        return breakpoint->kind == event &&
               place_matches(machine, breakpoint->location, trip->access.location);
    case BREAK_INTERRUPT: return breakpoint->kind == event && breakpoint->interrupts & trip->interrupt;
    case BREAK_LD_B_B: return breakpoint->kind == event;
    default: return covers(machine, breakpoint, &trip->access);
    }
}

static void see(Debugger *debugger, Observer *observer, Trips *trips, BreakKind event, Trip trip)
{
    Breakpoints *all = &debugger->breakpoints;
    for (trip.entry = all->entries; trip.entry < all->entries + all->count; trip.entry++) {
        if (break_entry_is_live(trip.entry) && trips->count < TRIP_LIMIT &&
            is_tripped(&trip.entry->shown, observer->machine, event, &trip)) {
            trips->trips[trips->count++] = trip;
            if (event != BREAK_EXECUTE) {
                observer_end_run(observer);
            }
        }
    }
}

void breakpoints_see_pc(Debugger *debugger, Observer *observer, Trips *trips, Location pc)
{
    see(debugger, observer, trips, BREAK_EXECUTE, (Trip){.access.location = pc});
}

void breakpoints_see_step(Debugger *debugger, Observer *observer, Trips *trips)
{
    see(debugger, observer, trips, BREAK_LD_B_B, (Trip){0});
}

void breakpoints_see_access(Debugger *debugger, Observer *observer, Trips *trips, const Access *access)
{
    see(debugger, observer, trips, BREAK_ACCESS, (Trip){.access = *access});
}

void breakpoints_see_transfer(Debugger *debugger, Observer *observer, Trips *trips, const Transfer *transfer)
{
    if (transfer->interrupt) {
        see(debugger, observer, trips, BREAK_INTERRUPT, (Trip){.interrupt = transfer->interrupt});
    }
}

/* A condition that cannot be worked out stops the machine, so that it is noticed. */
static bool holds(const Trip *trip, hc_machine *machine)
{
    int64_t value = 1;
    DebugError error;
    const Formula *condition = &trip->entry->condition;
    return condition->length == 0 ||
           !formula_evaluate(condition, machine, trip->access.value, &value, &error) || value;
}

Trip breakpoints_judge(Trips *trips, hc_machine *machine, bool counts_hits)
{
    Trip stopper = {0};
    for (const Trip *trip = trips->trips; trip < trips->trips + trips->count; trip++) {
        Breakpoint *breakpoint = &trip->entry->shown;
        if (!holds(trip, machine)) {
            continue;
        }
        breakpoint->hits += counts_hits;
        if (counts_hits && breakpoint->ignore > 0) {
            breakpoint->ignore--;
        } else if (!stopper.entry) {
            stopper = *trip;
        }
    }
    trips->count = 0;
    return stopper;
}
