/* Building every tree of a project. */
#ifndef LK_MAKE_BUILD_H
#define LK_MAKE_BUILD_H

#include "tools/cli/messages.h"
#include "tools/make/project.h"

typedef struct {
    const char *folder;
    const char *depfile; /* or NULL */
    uint32_t threads;    /* 0 for one on each core */
} make_options;

/* `report` is that of the project's source. It prints its own errors, and after one it leaves the
 * folder as it was. */
bool make_build_project(const make_project *project, const make_options *options,
                        cli_report *report);

#endif
