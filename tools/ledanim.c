/* ledanim: joins pictures, animations or raw frames into one animation. */
#include "formats/cpower/program.h"
#include "formats/image/raw.h"
#include "formats/jetfile/flw.h"
#include "formats/jetfile/operands.h"
#include "tools/cli/picture_options.h"
#include "tools/pictures/direction.h"
#include "tools/pictures/inputs.h"
#include "tools/pictures/job.h"

enum { RATE_DECIMALS = 3, LOWEST_RATE = 16, HIGHEST_RATE = 1000 * 1000 };

static const cli_tool tool = {
    .name = "ledanim",
    .usage = "IN... -o OUT [--to FORMAT] [--fps N | --delay TIME] [OPTIONS]",
    .about =
        "Joins pictures, animations or raw frames into one animation. A folder stands for the\n"
        "pictures in it, in natural order. A frame without a delay of its own gets 100ms.\n"
        "From --delay to --bands, a list such as 1s,3s gives the frames its values in turn.",
    .examples = "ledanim fireworks.gif --size 128x32 -o fireworks.flw\n"
                "ledanim frames --fps 20 --size 96x16 -o clip.flw\n"
                "ledanim a.png b.png --delay 3s --in move-left,scroll-up -o slides.pmg\n"
                "ffmpeg -i clip.mp4 -s 128x64 -r 20 -f rawvideo -pix_fmt rgb24 - |\n"
                "    ledanim --raw 128x64 --fps 20 - -o clip.flw\n"
                "ledanim clip.flw -o clip.gif",
};

typedef struct {
    picture_job job;
    picture_direction direction;
    const char *output;
} settings;

/* ffprobe gives a rate as a fraction, such as 30000/1001. */
static bool scan_fraction(const char *text, int64_t *rate)
{
    uint32_t frames;
    uint32_t seconds;
    if (!lk_scan_digits(&text, 1, 9, &frames) || !lk_scan_word(&text, "/") ||
        !lk_scan_digits(&text, 1, 9, &seconds) || *text || seconds == 0) {
        return false;
    }
    *rate = ((int64_t)frames * 1000 + seconds / 2) / seconds;
    return true;
}

static bool set_rate(const cli_option *option, const char *text, lk_error *err)
{
    int64_t rate;
    if (!(scan_fraction(text, &rate) || lk_parse_decimal(text, RATE_DECIMALS, &rate, err)) ||
        rate < LOWEST_RATE || rate > HIGHEST_RATE) {
        return lk_refuse(err, "'%.40s' is not a number from 0.016 to 1000, such as 25", text);
    }
    *(uint32_t *)option->target = (uint32_t)rate;
    return true;
}

static bool direct(void *context, uint32_t index, lk_frame *frame, lk_error *err)
{
    cli_progress("frames", index + 1, 0);
    return picture_direct(context, index, frame, err);
}

static void check_call(settings *s, cli_arguments words)
{
    picture_job *job = &s->job;
    if (words.count == 0) {
        cli_wrong_call("no input; name files or a folder, or - for standard input");
    }
    if (!s->output || !*s->output) {
        cli_wrong_call("no output; give -o FILE");
    }
    if (job->options.rate > 0 && s->direction.delays.ends.size > 0) {
        cli_wrong_call("give either --fps or --delay");
    }
    if (job->raw_size.width > 0 && !job->from) {
        job->from = &lk_raw_source;
    }
    picture_choose_format(job, s->output, &lk_flw_sink);
    if (!job->to->animated) {
        cli_wrong_call("the format %s holds one frame; choose flw, pmg or gif, or use ledimage",
                       job->to->name);
    }
    const lk_buffer *delays = &s->direction.delays.values;
    for (size_t i = 0; job->to != &lk_array_sink && i < LK_LENGTH(delays, uint32_t); i++) {
        if (LK_ELEMENTS(delays, uint32_t)[i] == 0) {
            cli_wrong_call(
                "--delay: only pmg files have frames that do not stay; give 1ms or more");
        }
    }
}

static bool check_intent(const settings *s, cli_arguments words)
{
    const picture_job *job = &s->job;
    cli_report report;
    cli_report_init(&report, NULL);
    picture_check_order(words, &report.log);
    if (job->to != &lk_flw_sink && (job->options.compression || job->options.row_skip)) {
        lk_warn(&report.log, LK_AT(LK_NOWHERE), "--compress and --row-skip are for flw, not for %s",
                job->to->name);
    }
    if (job->to != &lk_array_sink && job->to != &lk_program_sink &&
        picture_has_staging(&s->direction)) {
        lk_warn(&report.log, LK_AT(LK_NOWHERE),
                "%s files hold no effects, speeds or bands; pmg files do", job->to->name);
    }
    return report.log.errors == 0;
}

int main(int argc, char **argv)
{
    settings s = {.job.options = {.direct = direct, .context = &s.direction}};
    lk_convert_options *convert = &s.job.options;
    picture_direction *d = &s.direction;
    const cli_option options[] = {
        CLI_OUTPUT_OPTION(&s.output),
        {"to", 0, "FORMAT",
         "flw, pmg, gif, raw, lpb or orbital-animation\n(default: by the extension, else flw)",
         picture_set_sink_format, &s.job.to},
        {"raw", 0, "WxH", "the input is bare RGB24 frames of this size", cli_set_size,
         &s.job.raw_size},
        CLI_AS_OPTION(picture_set_source_format, &s.job.from),
        CLI_PICTURE_OPTIONS(&convert->picture),
        {"compress", 0, "HOW", "flw: auto (default), none, rle, xor, xor-rle or smallest",
         cli_set_choice, &convert->compression, lk_compressions},
        {"row-skip", 0, NULL, "flw: skip unchanged rows, which signs may count otherwise",
         cli_set_flag, &convert->row_skip},
        {"fps", 0, "N", "frames a second; an animation keeps its duration", set_rate,
         &convert->rate},
        {"delay", 0, "TIME", "show each frame this long, such as 250ms", picture_set_list,
         &d->delays},
        {"in", 0, "EFFECT", "pmg: how a frame comes (default: jump); A+B for two bands",
         picture_set_list, &d->ins, lk_effects},
        {"out", 0, "EFFECT", "pmg: how it goes", picture_set_list, &d->outs, lk_effects},
        {"speed", 0, "N", "pmg: of the effects, from 0 (fastest, default) to 6", picture_set_list,
         &d->speeds, lk_speeds},
        {"direction", 0, "WAY", "pmg: left (default) or right, in play without wrapping",
         picture_set_list, &d->directions, lk_directions},
        {"bands", 0, "N", "pmg: N equal bands, or their heights, such as 8+24", picture_set_bands,
         &d->bands},
        {"last-width", 0, "N", "pmg: the last frame's used columns, in play without wrapping",
         cli_set_count, &d->last_width},
        {0}};
    const cli_arguments words = cli_parse(&tool, options, argc, argv);
    check_call(&s, words);
    picture_inputs inputs = {0};
    const bool ok = check_intent(&s, words) && picture_list_inputs(&inputs, words, s.job.from) &&
                    picture_run_job(&s.job, (const char *const *)inputs.files.words,
                                    inputs.files.count, s.output);
    picture_inputs_free(&inputs);
    picture_direction_free(d);
    return cli_finish(ok);
}
