/* ledfont: makes signs' fonts from ordinary ones, reads them back, and builds font lists. */
#include "fonts/convert.h"
#include "tools/cli/font_list.h"
#include "tools/cli/input.h"
#include "tools/cli/mapping.h"
#include "tools/cli/output.h"
#include "tools/cli/paths.h"

static const cli_tool tool = {
    .name = "ledfont",
    .usage = "FONT [--height N] [--width N] [--charset NAME] [--to FORMAT] -o OUT\n"
             "--list [--base OLD.LST] -o FONTLIST.LST NAME=FILE.fnt...",
    .about = "Makes a sign's font from a TrueType, OpenType, BDF or PCF file, or from the name of\n"
             "an installed family. Turns a sign's font into a BDF to edit, or a sheet to look at.\n"
             "With --list it builds FONTLIST.LST, which gives each font the name that {font} uses.",
    .examples = "ledfont 'DejaVu Sans Mono Bold' --height 16 -o Mono16.fnt\n"
                "ledfont DejaVuSans.ttf --height 14 --width 10 --charset cp1251 -o Cyr14.fnt\n"
                "ledfont Normal7.fnt -o normal7.bdf\n"
                "ledfont DejaVuSans.ttf --height 12 --to orbital -o sans12.bin\n"
                "ledfont --list --base OLD.LST -o FONTLIST.LST custom-a=Mono16.fnt",
};

typedef struct {
    lk_font_options font;
    const char *font_option; /* the name of one that was given */
    bool has_target, list;
    const char *base, *output;
} settings;

static bool set_font_option(const cli_option *option, const char *text, lk_error *err)
{
    settings *s = option->target;
    s->font_option = option->name;
    return lk_font_options_set(&s->font, option->name, text, err);
}

static bool set_target(const cli_option *option, const char *text, lk_error *err)
{
    settings *s = option->target;
    uint32_t target = 0;
    s->font_option = option->name;
    s->has_target = lk_parse_name(lk_font_targets, "format", text, &target, err);
    s->font.to = (lk_font_target)target;
    return s->has_target;
}

static lk_font_target target_of(const char *output)
{
    const lk_name *target = lk_find_name(lk_font_targets, cli_extension_of(output));
    if (!target && !cli_is_standard_stream(output)) {
        cli_wrong_call("the name %s does not tell the format; end it in .fnt, .bdf or .png, or "
                       "give --to",
                       output);
    }
    return target ? (lk_font_target)target->value : LK_FONT_TO_FNT;
}

static bool load(void *context, const char *path, lk_buffer *content, lk_error *err)
{
    (void)context;
    return cli_read_file(path, content, err);
}

static const lk_folder here = {load};

/* A font can be large while little of it is read, so it is mapped if it can be. */
static bool add_font(lk_font_files *files, const char *name, cli_mapping *mapping, lk_error *err)
{
    if (cli_map_file(name, mapping)) {
        return lk_font_files_add_bytes(files, name, cli_mapped_bytes(mapping), err);
    }
    return lk_font_files_add(files, name, &here, err);
}

/* The library names the file that an error is about, which need not be said twice. */
static void print_error(const char *name, lk_error *err)
{
    const size_t size = strlen(name);
    if (strncmp(err->message, name, size) == 0 && strncmp(err->message + size, ": ", 2) == 0) {
        memmove(err->message, err->message + size + 2, strlen(err->message + size + 2) + 1);
    }
    cli_error(name, err);
}

static bool convert(const settings *s, const char *name)
{
    lk_font_options options = s->font;
    options.to = s->has_target ? options.to : target_of(s->output);
    options.time = cli_build_time();
    cli_report report;
    cli_report_init(&report, name);
    lk_font_files files = {0};
    lk_buffer out = {0};
    lk_error err;
    cli_mapping mapping = {0};
    bool ok = add_font(&files, name, &mapping, &err) &&
              lk_font_options_apply(&options, &here, &files, &err) &&
              lk_font_convert(&files, &options, &out, &report.log, &err);
    if (ok) {
        const cli_content content = options.to == LK_FONT_TO_BDF ? CLI_TEXT : CLI_BINARY;
        ok = cli_deliver(&report, s->output, lk_buffer_bytes(&out), content);
    } else {
        print_error(name, &err);
    }
    lk_buffer_free(&out);
    lk_font_files_free(&files);
    cli_mapping_free(&mapping);
    return ok;
}

static void check_call(const settings *s, cli_arguments words)
{
    if (s->list && s->font_option) {
        cli_wrong_call("--list takes finished .FNT files, so --%s does not apply", s->font_option);
    }
    if (s->base && !s->list) {
        cli_wrong_call("--base goes with --list");
    }
    if (s->list && words.count == 0 && !s->base) {
        cli_wrong_call("no fonts; give each as NAME=FILE, such as custom-a=A.fnt");
    }
    if (!s->list && words.count == 0) {
        cli_wrong_call("no font; name a file or an installed family");
    }
    if (!s->list && words.count > 1) {
        cli_wrong_call("give one font, not %zu; quote a name with spaces, or add --fallback or "
                       "--list",
                       words.count);
    }
    if (!s->output || !*s->output) {
        cli_wrong_call("no output; give -o FILE");
    }
}

int main(int argc, char **argv)
{
    settings s = {0};
    const cli_option options[] = {
        CLI_OUTPUT_OPTION(&s.output),
        {"to", 0, "FORMAT", "fnt, orbital, bdf or png (default: by the extension)", set_target, &s},
        {"height", 0, "N", "the cell's height in pixels; a bitmap font needs none", set_font_option,
         &s},
        {"width", 0, "N", "the cell's width with its gap (default: as the widest\nglyph needs)",
         set_font_option, &s},
        {"charset", 0, "NAME",
         "ascii (default), latin1, gb2312, big5, or a code page\nsuch as cp1251; a sign's font "
         "keeps all of its codes",
         set_font_option, &s},
        {"fallback", 0, "FONT", "take missing characters from FONT; may be repeated",
         set_font_option, &s},
        {"face", 0, "N", "which font of a collection (.ttc), from 0", set_font_option, &s},
        {"as", 0, "KIND", "read FONT as font (a .FNT) or orbital-font", set_font_option, &s},
        {"list", 0, NULL, "build a font list", cli_set_flag, &s.list},
        {"base", 0, "FILE", "start from this list, keeping its other entries", cli_set_text,
         &s.base},
        {0}};
    const cli_arguments words = cli_parse(&tool, options, argc, argv);
    check_call(&s, words);
    return cli_finish(s.list ? cli_build_font_list(s.base, words, s.output)
                             : convert(&s, words.words[0]));
}
