/* What ledimage and ledanim share: turning picture files into one output. */
#ifndef LK_PICTURES_JOB_H
#define LK_PICTURES_JOB_H

#include "formats/convert.h"
#include "tools/cli/options.h"

typedef struct {
    lk_convert_options options;
    const lk_source_format *from; /* NULL to go by each input's bytes */
    lk_size raw_size;             /* of frames that do not store theirs */
    const lk_sink_format *to;
} picture_job;

/* Each setter, by the type of its target. */
cli_setter picture_set_source_format; /* const lk_source_format * */
cli_setter picture_set_sink_format;   /* const lk_sink_format * */

/* Settles job->to: --to, else the extension of `output`, else `usual` for an output that has no
 * name of its own. Exits after a wrong call. */
void picture_choose_format(picture_job *job, const char *output, const lk_sink_format *usual);

/* Joins the inputs into `output`, printing its own errors. */
bool picture_run_job(const picture_job *job, const char *const *inputs, size_t count,
                     const char *output);

#endif
