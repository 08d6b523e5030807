/* ledimage: converts pictures, one output for each input. */
#include "formats/image/bmp.h"
#include "tools/cli/batch.h"
#include "tools/cli/picture_options.h"
#include "tools/pictures/inputs.h"
#include "tools/pictures/job.h"

static const cli_tool tool = {
    .name = "ledimage",
    .usage = "IN -o OUT [--to FORMAT] [OPTIONS]\n"
             "IN... -d DIR [--to FORMAT] [OPTIONS]",
    .about = "Converts pictures to the files that signs show, and back. It reads PNG, APNG, JPEG,\n"
             "GIF, BMP, PNM and all that it writes. A folder stands for the pictures in it.\n"
             "Pixels are 888 in a BMP and 565 in pmg, flw and nmg, unless --pixels says otherwise.",
    .examples = "ledimage photo.jpg --size 128x64 --fit cover -o photo.bmp\n"
                "ledimage logo.png --size 80x7 --pixels rg -o logo.pmg\n"
                "ledimage photos --size 128x64 --pixels 565 -d D/P\n"
                "ledimage logo.pmg -o logo.png",
};

static bool convert(const void *settings, cli_report *report, const char *output)
{
    return picture_run_job(settings, &report->file, 1, output);
}

int main(int argc, char **argv)
{
    cli_batch batch = {0};
    picture_job job = {0};
    const cli_option options[] = {
        CLI_BATCH_OPTIONS(&batch),
        {"to", 0, "FORMAT",
         "bmp, pmg, flw, nmg, png, gif or raw; i1 or lpb;\norbital, orbital-mask or "
         "orbital-9slice\n(default: by the extension, else bmp)",
         picture_set_sink_format, &job.to},
        CLI_AS_OPTION(picture_set_source_format, &job.from),
        CLI_PICTURE_OPTIONS(&job.options.picture),
        {"corner", 0, "WxH", "of a 9-slice: what keeps its size (default: a third)", cli_set_size,
         &job.options.corner},
        {0}};
    const cli_arguments words = cli_parse(&tool, options, argc, argv);
    picture_choose_format(&job, batch.output, &lk_bmp_sink);
    picture_inputs inputs;
    const bool listed = picture_list_inputs(&inputs, words, job.from);
    const bool converted = (listed || inputs.files.count > 0) &&
                           cli_run_batch(&batch, inputs.files, job.to->extension, convert, &job);
    picture_inputs_free(&inputs);
    return cli_finish(listed && converted);
}
