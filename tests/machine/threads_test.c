/* Machines share nothing. `scripts/test threads` runs this under ThreadSanitizer. */
#include <pthread.h>

#include "machine/fingerprint.h"
#include "support/test.h"

enum { MACHINES = 20 };

typedef struct Job {
    pthread_t thread;
    unsigned seed;
    uint64_t fingerprint;
} Job;

static void *work(void *context)
{
    Job *job = context;
    job->fingerprint = fingerprint_of(job->seed);
    return NULL;
}

/* The threads go first, so that they would also meet in any table that is filled on first use. */
static void machines_on_threads_do_what_each_does_alone(void **state)
{
    (void)state;
    Job jobs[MACHINES];
    for (unsigned i = 0; i < MACHINES; i++) {
        jobs[i].seed = i;
        assert_int_equal(pthread_create(&jobs[i].thread, NULL, work, &jobs[i]), 0);
    }
    for (unsigned i = 0; i < MACHINES; i++) {
        assert_int_equal(pthread_join(jobs[i].thread, NULL), 0);
    }
    for (unsigned i = 0; i < MACHINES; i++) {
        assert_int_not_equal(jobs[i].fingerprint, 0);
        assert_int_equal(jobs[i].fingerprint, fingerprint_of(i));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(machines_on_threads_do_what_each_does_alone)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
