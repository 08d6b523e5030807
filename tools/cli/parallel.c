#include "tools/cli/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

#include "tools/cli/messages.h"

enum { MOST_THREADS = 256 };

typedef struct {
    cli_job *job;
    void *context;
    size_t count;
    atomic_size_t next, finished;
    atomic_bool failed;
} queue;

static void *work(void *shared)
{
    queue *jobs = shared;
    for (size_t index; (index = jobs->next++) < jobs->count;) {
        if (!jobs->job(jobs->context, index)) {
            jobs->failed = true;
        }
        if (jobs->count > 1) {
            cli_progress("files", ++jobs->finished, jobs->count);
        }
    }
    return NULL;
}

static size_t usable_cores(void)
{
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (size_t)CPU_COUNT(&cores) : 1;
}

bool cli_parallel(size_t count, uint32_t threads, cli_job *job, void *context)
{
    queue jobs = {.job = job, .context = context, .count = count};
    const size_t asked = threads ? threads : usable_cores();
    const size_t wanted = LK_MIN(asked, count);

    /* This thread works too, so the jobs get done even if no other can be started. */
    pthread_t others[MOST_THREADS];
    size_t started = 0;
    while (started + 1 < wanted && started < MOST_THREADS &&
           pthread_create(&others[started], NULL, work, &jobs) == 0) {
        started++;
    }
    work(&jobs);
    while (started > 0) {
        pthread_join(others[--started], NULL);
    }
    cli_progress_end();
    return !jobs.failed;
}
