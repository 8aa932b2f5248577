#include "cpu/polling.h"

/* A loop over LY misses once whenever LY changes. Most loops never wait, and are looked at seldom. */
enum { MISSES_BEFORE_REST = 3, RESTING_JUMPS = 48 };

static bool are_equal(const Sm83 *one, const Sm83 *other)
{
    return one->pc == other->pc && one->a == other->a && one->f == other->f && one->b == other->b &&
           one->c == other->c && one->d == other->d && one->e == other->e && one->h == other->h &&
           one->l == other->l && one->sp == other->sp && one->ime == other->ime &&
           one->ei_ended_at == other->ei_ended_at;
}

Clock polling_look(Polling *polling, const Sm83 *cpu, Clock now, Clock deadline)
{
    if (polling->stable_until && are_equal(cpu, &polling->turn_began_with)) {
        Clock turn = now - polling->turn_began_at;
        Clock end = clock_earlier(polling->stable_until, deadline);
        now += end > now ? (end - now) / turn * turn : 0;
        polling->misses = 0;
    } else if (++polling->misses > MISSES_BEFORE_REST || !polling->allowed) {
        polling->misses = 0;
        polling->stable_until = 0;
        polling->patience = RESTING_JUMPS;
        return now;
    }
    polling->stable_until = CLOCK_NEVER;
    polling->turn_began_at = now;
    polling->turn_began_with = *cpu;
    polling->patience = 1;
    return now;
}
