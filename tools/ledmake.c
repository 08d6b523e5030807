/* ledmake: builds the whole tree of a sign, or of each in a fleet, from one YAML file. */
#include "tools/cli/batch.h"
#include "tools/cli/input.h"
#include "tools/cli/paths.h"
#include "tools/make/build.h"

static const cli_tool tool = {
    .name = "ledmake",
    .usage = "sign.yaml -d DIR [-j N] [--depfile FILE]",
    .about =
        "Builds all of a sign's files from one YAML file: texts, pictures, animations, fonts,\n"
        "logo and play list, each converted for the sign. It rebuilds only what has changed,\n"
        "and after an error it leaves DIR as it was. The least source is:\n"
        "\n"
        "    sign: {size: 128x32}\n"
        "    playlist:\n"
        "      - text: \"{red}Open today\"\n"
        "      - file: shop-front.jpg",
    .examples = "ledmake sign.yaml -d out\n"
                "ledmake fleet.yaml -d out --strict --depfile out.d",
};

int main(int argc, char **argv)
{
    make_options s = {0};
    const cli_option options[] = {
        {"dir", 'd', "DIR", "build the tree in DIR, or a fleet's trees in DIR/NAME", cli_set_text,
         &s.folder},
        CLI_JOBS_OPTION(&s.threads),
        {"depfile", 0, "FILE", "list the inputs for make or ninja; the target is\nDIR/.ledmake",
         cli_set_text, &s.depfile},
        {0}};
    const cli_arguments sources = cli_parse(&tool, options, argc, argv);
    if (sources.count != 1) {
        cli_wrong_call("%s; name one source, such as sign.yaml",
                       sources.count ? "too many inputs" : "no input");
    }
    if (!s.folder || !*s.folder || cli_is_standard_stream(s.folder)) {
        cli_wrong_call("no output folder; give -d DIR");
    }
    cli_build_time(); /* so that a wrong SOURCE_DATE_EPOCH ends it before anything is written */

    cli_report report;
    cli_report_init(&report, sources.words[0]);
    lk_buffer text = {0};
    make_project project = {0};
    lk_error err;
    const bool ok =
        cli_read_source(&report, NULL, &text) &&
        (make_project_read(&project, report.source, &lk_default_limits, &report.log, &err) ||
         cli_fail(&report, &err)) &&
        make_build_project(&project, &s, &report);
    make_project_free(&project);
    lk_buffer_free(&text);
    return cli_finish(ok);
}
