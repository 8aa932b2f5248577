#include "cpu/polling.h"

/* A loop over LY misses once whenever LY changes. Most loops never wait, so each rest between looks is twice
 * as long as the one before, until a look pays. */
enum { MISSES_BEFORE_REST = 3, LONGEST_REST = 127 };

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
        if (end >= now + turn) {
            now += (end - now) / turn * turn;
            polling->rest = 0;
        }
        polling->misses = 0;
    } else if (++polling->misses > MISSES_BEFORE_REST || !polling->allowed) {
        polling->misses = 0;
        polling->stable_until = 0;
        polling->patience = polling->rest = (polling->rest << 1 | 1) & LONGEST_REST;
        return now;
    }
    polling->stable_until = CLOCK_NEVER;
    polling->turn_began_at = now;
    polling->turn_began_with = *cpu;
    polling->patience = 1;
    return now;
}
