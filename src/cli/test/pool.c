#include "cli/test/pool.h"

#include <stdlib.h>

typedef struct Pool {
    const JudgeSetup *setup;
    Case **queue;
    size_t count;

    pthread_mutex_t lock; /* guards all below */
    Console *console;
    bool *is_done;
    size_t taken, done, shown;
    Tally tally;
} Pool;

static void finish(Pool *pool, size_t index)
{
    pool->is_done[index] = true;
    pool->done++;
    pool->tally.of[case_outcome(pool->queue[index])]++;
    while (pool->shown < pool->count && pool->is_done[pool->shown]) {
        console_show_case(pool->console, pool->queue[pool->shown++]);
    }
}

static void *work(void *context)
{
    Pool *pool = context;
    pthread_mutex_lock(&pool->lock);
    while (true) {
        console_show_progress(pool->console, pool->done, pool->count, tally_failed(&pool->tally));
        if (pool->taken == pool->count) {
            break;
        }
        size_t index = pool->taken++;
        pthread_mutex_unlock(&pool->lock);
        judge_case(pool->setup, pool->queue[index]);
        pthread_mutex_lock(&pool->lock);
        finish(pool, index);
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

void pool_run(Plan *plan, const JudgeSetup *setup, size_t thread_count, Console *console)
{
    Pool pool = {
        .setup = setup,
        .queue = must_have(calloc(plan->case_count + 1, sizeof(Case *))),
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .console = console,
        .is_done = must_have(calloc(plan->case_count + 1, sizeof(bool))),
    };
    for (size_t i = 0; i < plan->case_count; i++) {
        if (plan->cases[i].is_selected) {
            pool.queue[pool.count++] = &plan->cases[i];
        }
    }
    /* This thread works too, so the run goes on even if the system refuses every other. */
    pthread_t *threads = must_have(calloc(thread_count, sizeof(pthread_t)));
    size_t started = 0;
    while (started + 1 < thread_count && started + 1 < pool.count &&
           pthread_create(&threads[started], NULL, work, &pool) == 0) {
        started++;
    }
    work(&pool);
    for (size_t i = 0; i < started; i++) {
        pthread_join(threads[i], NULL);
    }
    console_hide_progress(console);
    free(threads);
    free(pool.queue);
    free(pool.is_done);
}
