#include "tools/cli/messages.h"

#include <inttypes.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>
#include <utf8proc.h>

#include "formats/base/utf8.h"

#define CLEAR_LINE "\r\033[K"

enum {
    EXCERPT_REACH = 72, /* bytes of a long line shown on each side of the caret */
    BAR_WIDTH = 24,
    BAR_INTERVAL_MS = 80,
};

const char *cli_tool_name = "ledkit";
bool cli_strict;

static pthread_mutex_t screen = PTHREAD_MUTEX_INITIALIZER;
static bool bar_shown;
static int64_t bar_drawn_ms;

bool cli_is_terminal(int fd)
{
    const char *term = getenv("TERM");
    return isatty(fd) && !(term && strcmp(term, "dumb") == 0);
}

static void put_place(lk_buffer *line, const char *file, lk_place place)
{
    if (file) {
        lk_put_escaped(line, lk_string(strcmp(file, "-") == 0 ? "standard input" : file));
    }
    if (place.line > 0) {
        lk_put_format(line, "%s%" PRIu32, file ? ":" : "line ", place.line);
        if (place.column > 0) {
            lk_put_format(line, ":%" PRIu32, place.column);
        }
    } else if (place.offset != LK_NOWHERE) {
        lk_put_format(line, "%soffset %zu (0x%zX)", file ? ": " : "", place.offset, place.offset);
    } else if (!file) {
        return;
    }
    lk_put_text(line, ": ");
}

static void put_severity(lk_buffer *line, lk_severity severity)
{
    const char *word = severity == LK_ERROR ? "error" : "warning";
    const char *no_color = getenv("NO_COLOR");
    if (cli_is_terminal(STDERR_FILENO) && !(no_color && *no_color)) {
        lk_put_format(line, "\033[1;%dm%s:\033[0m ", severity == LK_ERROR ? 31 : 33, word);
    } else {
        lk_put_format(line, "%s: ", word);
    }
}

static bool continues_character(lk_bytes text, size_t at)
{
    return at < text.size && (text.data[at] & 0xC0) == 0x80;
}

/* Appends source text for a terminal, and returns how many cells it takes there. */
static size_t put_visible(lk_buffer *line, lk_bytes text)
{
    size_t cells = 0;
    while (text.size > 0) {
        uint32_t character;
        const size_t size = lk_utf8_next(text, &character);
        if (size == 0 || lk_is_control(character)) {
            character = character == '\t' ? ' ' : 0xFFFD;
        }
        lk_put_utf8(line, character);
        cells += (size_t)utf8proc_charwidth((utf8proc_int32_t)character);
        text = lk_slice(text, LK_MAX(size, 1U), SIZE_MAX);
    }
    return cells;
}

static void put_excerpt(lk_buffer *line, lk_bytes source, size_t at)
{
    size_t start = at;
    while (start > 0 && source.data[start - 1] != '\n' &&
           (at - start < EXCERPT_REACH || continues_character(source, start))) {
        start--;
    }
    size_t end = at;
    while (end < source.size && source.data[end] != '\n' &&
           (end - at < EXCERPT_REACH || continues_character(source, end))) {
        end++;
    }
    lk_put_text(line, "    ");
    const size_t cells = put_visible(line, lk_slice(source, start, at - start));
    put_visible(line, lk_slice(source, at, end - at));
    lk_put_text(line, "\n    ");
    lk_put_fill(line, ' ', cells);
    lk_put_text(line, "^\n");
}

static void print(void *context, lk_severity severity, const lk_error *message)
{
    const cli_report *report = context;
    lk_buffer line = {0};
    lk_put_format(&line, "%s: ", cli_tool_name);
    put_place(&line, report->file, message->place);
    put_severity(&line, severity);
    lk_put_escaped(&line, lk_string(message->message));
    lk_put_text(&line, "\n");
    if (report->source.data && message->place.line > 0 &&
        message->place.offset <= report->source.size) {
        put_excerpt(&line, report->source, message->place.offset);
    }
    cli_progress_end();
    if (line.failed) {
        fprintf(stderr, "%s: error: out of memory\n", cli_tool_name);
    } else {
        fputs(lk_buffer_text(&line), stderr);
    }
    lk_buffer_free(&line);
}

void cli_report_init(cli_report *report, const char *file)
{
    *report = (cli_report){.log = {print, report, cli_strict}, .file = file};
}

bool cli_fail(cli_report *report, const lk_error *err)
{
    lk_report(&report->log, LK_ERROR, err);
    return false;
}

int cli_error(const char *file, const lk_error *err)
{
    cli_report report;
    cli_report_init(&report, file);
    cli_fail(&report, err);
    return CLI_FAILED;
}

void cli_wrong_call(const char *format, ...)
{
    lk_error err;
    va_list args;
    va_start(args, format);
    lk_set_error_v(&err, LK_AT(LK_NOWHERE), format, args);
    va_end(args);
    cli_error(NULL, &err);
    fprintf(stderr, "Try '%s --help'.\n", cli_tool_name);
    exit(CLI_WRONG_CALL);
}

static void draw_bar(const char *label, uint64_t done, uint64_t total)
{
    lk_buffer line = {0};
    lk_put_text(&line, CLEAR_LINE);
    if (total > 0) {
        const size_t filled = (size_t)(LK_MIN(done, total) * BAR_WIDTH / total);
        lk_put_text(&line, "[");
        lk_put_fill(&line, '#', filled);
        lk_put_fill(&line, '.', BAR_WIDTH - filled);
        lk_put_format(&line, "] %" PRIu64 "/%" PRIu64 " ", done, total);
    } else {
        lk_put_format(&line, "%" PRIu64 " ", done);
    }
    lk_put_escaped(&line, lk_slice(lk_string(label), 0, BAR_WIDTH));
    fputs(lk_buffer_text(&line), stderr);
    lk_buffer_free(&line);
}

void cli_progress(const char *label, uint64_t done, uint64_t total)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    const int64_t now_ms = (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
    pthread_mutex_lock(&screen);
    if (now_ms - bar_drawn_ms >= BAR_INTERVAL_MS) {
        bar_drawn_ms = now_ms;
        bar_shown = cli_is_terminal(STDERR_FILENO);
        if (bar_shown) {
            draw_bar(label, done, total);
        }
    }
    pthread_mutex_unlock(&screen);
}

void cli_progress_end(void)
{
    pthread_mutex_lock(&screen);
    if (bar_shown) {
        fputs(CLEAR_LINE, stderr);
    }
    bar_shown = false;
    pthread_mutex_unlock(&screen);
}
