/* Frames on standard output. A character cell shows two LEDs, one above the other. */
#include "tools/view/screen.h"

#include <errno.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "tools/cli/paths.h"

#define HIDE_CURSOR "\033[?25l"
#define RESTORE "\033[0m\033[?25h"

enum { NS_PER_MS = 1000000, NS_PER_S = 1000000000 };

static lk_color pixel_or_black(const lk_picture *picture, uint32_t x, uint32_t y)
{
    return y < picture->size.height ? lk_picture_row(picture, y)[x] : (lk_color){0};
}

static bool flush(view_screen *screen, lk_error *err)
{
    const bool ok = lk_buffer_ok(&screen->text, err) &&
                    ((fputs(lk_buffer_text(&screen->text), stdout) >= 0 && fflush(stdout) == 0) ||
                     cli_system_error(err, "write standard output"));
    clearerr(stdout); /* it has been reported */
    lk_buffer_truncate(&screen->text, 0);
    return ok;
}

static bool put_still(view_screen *screen, const lk_frame *frame, lk_error *err)
{
    static const char *const blocks[] = {" ", "▀", "▄", "█"};
    const lk_picture *picture = frame->picture;
    lk_put_fill(&screen->text, '\n', screen->frames > 0);
    for (uint32_t y = 0; y < picture->size.height; y += 2) {
        for (uint32_t x = 0; x < picture->size.width; x++) {
            lk_put_text(&screen->text, blocks[lk_is_lit(pixel_or_black(picture, x, y)) +
                                              2 * lk_is_lit(pixel_or_black(picture, x, y + 1))]);
        }
        lk_put_text(&screen->text, "\n");
    }
    return flush(screen, err);
}

/* As much of the picture as the window holds, with a line to spare for the cursor. */
static lk_size visible_size(const view_screen *screen, lk_size size)
{
    struct winsize window;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) != 0 || window.ws_col == 0 || window.ws_row < 2) {
        return size;
    }
    const lk_size room = {window.ws_col, 2 * (window.ws_row - 1U)};
    if (size.width > room.width || size.height > room.height) {
        lk_warn(
            screen->log, LK_AT(LK_NOWHERE),
            "the window shows only %ux%u of the sign's %ux%u; enlarge it, or write a file with -o",
            LK_MIN(room.width, size.width), LK_MIN(room.height, size.height), size.width,
            size.height);
    }
    return (lk_size){LK_MIN(room.width, size.width), LK_MIN(room.height, size.height)};
}

static void put_row(lk_buffer *text, const lk_picture *picture, uint32_t y, uint32_t width)
{
    /* The foreground is the upper LED, and the background the lower. */
    static const int layers[] = {38, 48};
    for (uint32_t x = 0; x < width; x++) {
        for (uint32_t half = 0; half < LK_COUNT(layers); half++) {
            const lk_color color = pixel_or_black(picture, x, y + half);
            const lk_color before = pixel_or_black(picture, x - (x > 0), y + half);
            if (x == 0 || !lk_same_color(color, before)) {
                lk_put_format(text, "\033[%d;2;%u;%u;%um", layers[half], color.r, color.g, color.b);
            }
        }
        lk_put_text(text, "▀");
    }
    lk_put_text(text, "\033[0m\n");
}

static void restore(void *unused)
{
    (void)unused;
    fputs(RESTORE, stdout);
    fflush(stdout);
}

/* Waits for a moment on the clock, so that the time spent drawing does not slow the play. */
static void hold(view_screen *screen, uint32_t milliseconds)
{
    struct timespec time;
    if (screen->frames == 0) {
        clock_gettime(CLOCK_MONOTONIC, &time);
        screen->due_ns = (int64_t)time.tv_sec * NS_PER_S + time.tv_nsec;
    }
    screen->due_ns += (int64_t)milliseconds * NS_PER_MS;
    time = (struct timespec){screen->due_ns / NS_PER_S, screen->due_ns % NS_PER_S};
    while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL) == EINTR) {
    }
}

static bool put_in_color(view_screen *screen, const lk_frame *frame, lk_error *err)
{
    if (screen->frames == 0) {
        screen->size = visible_size(screen, frame->picture->size);
        lk_put_text(&screen->text, HIDE_CURSOR);
    } else {
        lk_put_format(&screen->text, "\r\033[%uA", (screen->size.height + 1) / 2);
    }
    for (uint32_t y = 0; y < screen->size.height; y += 2) {
        put_row(&screen->text, frame->picture, y, screen->size.width);
    }
    cli_hold_interrupts(); /* so that none cuts an escape sequence in two */
    if (!screen->restore.run) {
        screen->restore.run = restore;
        cli_add_cleanup(&screen->restore);
    }
    const bool ok = flush(screen, err);
    cli_release_interrupts();
    if (ok) {
        hold(screen, frame->delay_ms);
    }
    return ok;
}

void view_open_terminal(view_screen *screen, lk_log *log)
{
    screen->log = log;
    screen->stills = !cli_is_terminal(STDOUT_FILENO);
    screen->put = screen->stills ? put_still : put_in_color;
}

void view_screen_free(view_screen *screen)
{
    if (screen->restore.run) {
        cli_hold_interrupts();
        cli_remove_cleanup(&screen->restore);
        restore(NULL);
        cli_release_interrupts();
    }
    lk_buffer_free(&screen->text);
    lk_sink_free(&screen->sink);
    cli_output_free(&screen->output);
    lk_buffer_free(&screen->stack);
    lk_picture_free(&screen->leds);
    *screen = (view_screen){0};
}
