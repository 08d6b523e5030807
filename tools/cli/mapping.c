#include "tools/cli/mapping.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "formats/base/limits.h"
#include "tools/cli/paths.h"

bool cli_map_file(const char *path, cli_mapping *mapping)
{
    struct stat status;
    *mapping = (cli_mapping){0};
    /* A named pipe must not even be opened here: its writer would take that for the reader. */
    if (cli_is_standard_stream(path) || stat(path, &status) != 0 || !S_ISREG(status.st_mode) ||
        (uint64_t)status.st_size > lk_default_limits.input_bytes) {
        return false;
    }
    const int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0) {
        return false;
    }
    void *address = mmap(NULL, (size_t)status.st_size, PROT_READ, MAP_PRIVATE, fd, 0);
    close(fd);
    if (address != MAP_FAILED) {
        *mapping = (cli_mapping){address, (size_t)status.st_size};
    }
    return mapping->address != NULL;
}

void cli_mapping_free(cli_mapping *mapping)
{
    if (mapping->address) {
        munmap(mapping->address, mapping->size);
    }
    *mapping = (cli_mapping){0};
}
