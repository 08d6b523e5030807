#include "tools/cli/interrupt.h"

#include <pthread.h>
#include <signal.h>

#include "tools/cli/messages.h"

enum { WATCHER_STACK_SIZE = 256 * 1024 };

static pthread_mutex_t held = PTHREAD_MUTEX_INITIALIZER;
static cli_cleanup *cleanups;
static sigset_t watched;

static void *watch(void *unused)
{
    int number;
    if (sigwait(&watched, &number) != 0) {
        return unused;
    }
    cli_hold_interrupts(); /* for good: nothing new may be started */
    for (const cli_cleanup *cleanup = cleanups; cleanup; cleanup = cleanup->next) {
        cleanup->run(cleanup->context);
    }
    cli_progress_end();
    /* Dying of the signal itself tells a calling shell or make to stop as well. */
    pthread_sigmask(SIG_UNBLOCK, &watched, NULL);
    raise(number);
    return unused;
}

void cli_watch_interrupts(void)
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
    sigemptyset(&watched);
    for (size_t i = 0; i < LK_COUNT(numbers); i++) {
        struct sigaction inherited;
        if (sigaction(numbers[i], NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN) {
            sigaddset(&watched, numbers[i]);
        }
    }
    /* These would kill without tidying up. Ignored, they become errors of the write. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);

    pthread_attr_t attributes;
    pthread_t watcher;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, WATCHER_STACK_SIZE);
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    pthread_sigmask(SIG_BLOCK, &watched, NULL);
    if (pthread_create(&watcher, &attributes, watch, NULL) != 0) {
        pthread_sigmask(SIG_UNBLOCK, &watched, NULL);
    }
    pthread_attr_destroy(&attributes);
}

void cli_hold_interrupts(void)
{
    pthread_mutex_lock(&held);
}

void cli_release_interrupts(void)
{
    pthread_mutex_unlock(&held);
}

void cli_add_cleanup(cli_cleanup *cleanup)
{
    cleanup->next = cleanups;
    cleanups = cleanup;
}

void cli_remove_cleanup(const cli_cleanup *cleanup)
{
    for (cli_cleanup **link = &cleanups; *link; link = &(*link)->next) {
        if (*link == cleanup) {
            *link = cleanup->next;
            return;
        }
    }
}
