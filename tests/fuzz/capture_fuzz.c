#include "formats/wire/capture.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_inspect(&lk_capture_format, (lk_bytes){data, size});
    return 0;
}
