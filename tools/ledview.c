/* ledview: shows what a sign will show. */
#include <time.h>

#include "formats/catalog.h"
#include "formats/image/gif.h"
#include "formats/image/png.h"
#include "tools/cli/input.h"
#include "tools/cli/options.h"
#include "tools/cli/paths.h"
#include "tools/cli/sign_folder.h"
#include "tools/view/tree.h"

static const cli_tool tool = {
    .name = "ledview",
    .usage = "FILE|DIR [--size WxH] [--at MOMENT] [-o OUT.png|OUT.gif] [OPTIONS]\n"
             "-e MARKUP [OPTIONS]",
    .about = "Shows what a sign will show: markup, a text file, a picture, an animation, or the\n"
             "play list of a whole tree. It plays in the terminal, or draws round LEDs in a file.",
    .examples = "ledview -e '{green}Open{page}{time}' --size 80x7\n"
                "ledview offer.Nmg --size 128x32 --fonts C/FONT -o offer.png\n"
                "ledview sign --at 2026-12-24T18:00 -o sign.gif",
};

enum { LARGEST_SCALE = 64 };

typedef struct {
    const char *input, *markup, *output, *to, *fonts, *as;
    cli_encodings encodings;
    lk_size size;
    lk_moment at; /* its year is 0 if none was given */
    uint32_t scale;
    bool loop;
} settings;

static bool set_moment(const cli_option *option, const char *text, lk_error *err)
{
    return lk_parse_moment(text, option->target, err);
}

static bool set_kind(const cli_option *option, const char *text, lk_error *err)
{
    return lk_format_named(text, err) && cli_set_text(option, text, err);
}

/* What goes to a file or a pipe must not depend on when it was made. */
static lk_moment moment_for(const settings *s, const view_screen *screen)
{
    const time_t now = time(NULL);
    struct tm local;
    if (s->at.year > 0) {
        return s->at;
    }
    if (s->output || screen->stills || !localtime_r(&now, &local)) {
        return lk_moment_of(cli_build_time());
    }
    return lk_moment_of(now + local.tm_gmtoff);
}

static const lk_sink_format *output_format(const settings *s)
{
    const char *implied = cli_is_standard_stream(s->output) ? "png" : cli_extension_of(s->output);
    const char *name = s->to ? s->to : implied;
    if (!lk_same_word(name, "png") && !lk_same_word(name, "gif")) {
        cli_wrong_call("a preview is a PNG or a GIF; end the name in .png or .gif, or give --to");
    }
    return lk_same_word(name, "png") ? &lk_png_sink : &lk_gif_sink;
}

static bool prepare(settings *s, view_show *show, view_tree *tree, lk_buffer *file, lk_log *log,
                    lk_error *err)
{
    const lk_folder fonts = cli_sign_folder(&s->fonts);
    if ((s->size.width > 0 && !lk_check_output_size(&lk_default_limits, s->size, err)) ||
        (s->fonts && !lk_font_set_use_folder(show->scene.fonts, &fonts, err)) ||
        (s->input && !view_enter_tree(tree, s->input, &show->scene, err)) ||
        (s->input && !cli_is_folder(s->input) && !cli_read_file(s->input, file, err))) {
        return false;
    }
    if (s->output) {
        return view_open_file(show->screen, s->output, output_format(s), s->scale, log, err);
    }
    view_open_terminal(show->screen, log);
    return true;
}

static bool show_once(const settings *s, view_show *show, const view_tree *tree, cli_report *report,
                      lk_bytes file, size_t round)
{
    show->scene.now = moment_for(s, show->screen);
    if (s->markup) {
        return view_show_markup(show, report, lk_string(s->markup));
    }
    if (cli_is_folder(s->input)) {
        return view_show_tree(show, tree, report, s->at.year > 0 ? &s->at : NULL, round);
    }
    return view_show_file(show, report, file);
}

static bool run(settings *s)
{
    cli_report report;
    cli_report_init(&report, s->markup ? "-e" : s->input);
    lk_font_set fonts = {.log = &report.log};
    view_screen screen = {0};
    view_show show = {&screen, {s->size, &fonts}, s->as};
    show.encodings = s->encodings;
    view_tree tree = {0};
    lk_buffer file = {0};
    lk_error err;
    bool ok = prepare(s, &show, &tree, &file, &report.log, &err) || cli_fail(&report, &err);
    for (size_t round = 0; ok && (round == 0 || (s->loop && !screen.stills)); round++) {
        ok = show_once(s, &show, &tree, &report, lk_buffer_bytes(&file), round);
    }
    ok = ok && (!screen.finish || screen.finish(&screen, &err) || cli_fail(&report, &err));
    view_screen_free(&screen);
    lk_picture_free(&show.logo);
    lk_font_set_free(&fonts);
    view_tree_free(&tree);
    lk_buffer_free(&file);
    return ok && report.log.errors == 0;
}

int main(int argc, char **argv)
{
    settings s = {0};
    const cli_option options[] = {
        {"markup", 'e', "MARKUP", "show MARKUP instead of a file", cli_set_text, &s.markup},
        {"output", 'o', "FILE", "write a PNG with the pages stacked, or a GIF that moves",
         cli_set_text, &s.output},
        {"to", 0, "FORMAT", "png or gif (default: by the extension)", cli_set_text, &s.to},
        {"size", 0, "WxH", "the sign's size (default: the file's own, else 128x32)", cli_set_size,
         &s.size},
        {"fonts", 0, "DIR", "the sign's FONTLIST.LST and fonts, in place of stand-ins",
         cli_set_text, &s.fonts},
        {"at", 0, "MOMENT", "the time for clocks and schedules: 2026-12-24T18:00", set_moment,
         &s.at},
        {"scale", 0, "N", "pixels for each LED in a file; 1 gives the bare pixels", cli_set_count,
         &s.scale},
        CLI_AS_OPTION(set_kind, &s.as),
        CLI_ENCODING_OPTIONS(&s.encodings),
        {"loop", 0, NULL, "play in the terminal until Ctrl-C", cli_set_flag, &s.loop},
        {0}};
    const cli_arguments inputs = cli_parse(&tool, options, argc, argv);
    if (inputs.count + (s.markup != NULL) != 1) {
        cli_wrong_call("%s; name one file or folder, or give -e MARKUP",
                       inputs.count ? "too many inputs" : "no input");
    }
    if (s.scale > LARGEST_SCALE) {
        cli_wrong_call("--scale is at most %d", LARGEST_SCALE);
    }
    if (s.loop && s.output) {
        cli_wrong_call("--loop is for the terminal; a GIF loops by itself");
    }
    s.input = s.markup ? NULL : inputs.words[0];
    return cli_finish(run(&s));
}
