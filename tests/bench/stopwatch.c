/* Usage: stopwatch RUNS COMMAND...
 * Runs the command once to warm the caches and then RUNS times, discarding its standard output.
 * Prints the least wall time and CPU time in milliseconds, and the peak memory in MiB.
 */
#include <fcntl.h>
#include <math.h>
#include <spawn.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

typedef struct {
    double wall_ms, cpu_ms, peak_mib;
} cost;

static double now_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static double ms_of(struct timeval time)
{
    return (double)time.tv_sec * 1e3 + (double)time.tv_usec / 1e3;
}

static bool run(char **command, const posix_spawn_file_actions_t *streams, cost *taken)
{
    const double start = now_ms();
    pid_t child;
    int status;
    struct rusage usage;
    if (posix_spawnp(&child, command[0], streams, NULL, command, environ) != 0 ||
        wait4(child, &status, 0, &usage) != child) {
        return false;
    }
    *taken = (cost){now_ms() - start, ms_of(usage.ru_utime) + ms_of(usage.ru_stime),
                    (double)usage.ru_maxrss / 1024};
    return status == 0;
}

int main(int argc, char **argv)
{
    posix_spawn_file_actions_t streams;
    cost one;
    if (argc < 3 || posix_spawn_file_actions_init(&streams) != 0 ||
        posix_spawn_file_actions_addopen(&streams, STDIN_FILENO, "/dev/null", O_RDONLY, 0) != 0 ||
        posix_spawn_file_actions_addopen(&streams, STDOUT_FILENO, "/dev/null", O_WRONLY, 0) != 0 ||
        !run(argv + 2, &streams, &one)) {
        return EXIT_FAILURE;
    }
    cost best = {INFINITY, INFINITY, 0};
    for (long runs = strtol(argv[1], NULL, 10); runs > 0; runs--) {
        if (!run(argv + 2, &streams, &one)) {
            return EXIT_FAILURE;
        }
        best = (cost){fmin(best.wall_ms, one.wall_ms), fmin(best.cpu_ms, one.cpu_ms),
                      fmax(best.peak_mib, one.peak_mib)};
    }
    printf("%.2f %.2f %.2f\n", best.wall_ms, best.cpu_ms, best.peak_mib);
    return EXIT_SUCCESS;
}
