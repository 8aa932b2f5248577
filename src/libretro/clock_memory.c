#include "clock_memory.h"

#include <string.h>
#include <time.h>

void clock_memory_adopt(ClockMemory *memory, hc_machine *machine)
{
    if (memcmp(memory->shared, memory->published, sizeof memory->shared) == 0) {
        return;
    }
    SavedClock saved;
    if (clock_footer_decode(memory->shared, sizeof memory->shared, &saved)) {
        hc_set_clock(machine, &saved.registers);
        hc_advance_clock(machine, saved_clock_age(&saved, time(NULL)));
    }
    clock_memory_publish(memory, machine);
}

void clock_memory_publish(ClockMemory *memory, hc_machine *machine)
{
    SavedClock saved;
    if (hc_get_clock(machine, &saved.registers)) {
        saved.unix_time = time(NULL);
        clock_footer_encode(&saved, memory->published);
        memcpy(memory->shared, memory->published, sizeof memory->shared);
    }
}
