#include "host/system.h"

#include <sched.h>
#include <time.h>
#include <unistd.h>

unsigned system_processor_count(void)
{
#ifdef CPU_COUNT
    /* A container or taskset may allow fewer than are online. */
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return (unsigned)CPU_COUNT(&allowed);
    }
#endif
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (unsigned)online : 1;
}

bool system_is_terminal(FILE *stream)
{
    return isatty(fileno(stream));
}

double system_steady_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

int64_t system_unix_time(void)
{
    return time(NULL);
}
