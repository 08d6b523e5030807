/* The three simulators, each fed what a host might send. The first byte chooses the device. */
#include <unistd.h>

#include "tests/fuzz/fuzz.h"
#include "tools/sim/store.h"

static char outside[] = "/tmp/ledkit-fuzz-XXXXXX";
static lk_tree_path root;

static void tidy_up(void)
{
    rmdir(outside);
}

/* Few changed frames would have the right sum, so it is put right where the decoder tells it. */
static void mend_sum(sim_device *device, lk_buffer *inbox)
{
    lk_cut cut = LK_STRAY_BYTE;
    size_t at = 0;
    while (cut.kind == LK_CUT_STRAY && at < inbox->size) {
        cut = device->family->cut(device, lk_slice(lk_buffer_bytes(inbox), at, SIZE_MAX));
        at += cut.size;
    }
    if (cut.kind == LK_CUT_DAMAGED && device->url.family != SIGN_ORBITAL) {
        const size_t sum_at = device->url.family == SIGN_JETFILE ? at - cut.size + 2 : at - 2;
        lk_patch(inbox, sum_at, sizeof cut.true_sum, cut.true_sum);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const struct {
        const char *url;
        uint8_t firmware;
    } devices[] = {
        {"jetfile+udp://"}, {"cpower+tcp://"}, {"orbital+serial://"}, {"orbital+serial://", 0x50}};
    if (!root.text[0]) {
        fuzz_require(mkdtemp(outside) && atexit(tidy_up) == 0, "there is a folder to work in");
        root = lk_format_path("%s/root", outside);
    }
    const size_t choice = size ? data[0] % LK_COUNT(devices) : 0;
    sim_device device = {.root = root.text, .firmware = devices[choice].firmware};
    lk_buffer inbox = {0};
    lk_buffer reply = {0};
    lk_error err;
    fuzz_require(sign_parse_url(devices[choice].url, &device.url, &err) &&
                     sim_device_init(&device, &err),
                 "the device starts");
    lk_put(&inbox, lk_slice((lk_bytes){data, size}, 1, SIZE_MAX));
    do {
        lk_buffer_truncate(&reply, 0);
        mend_sum(&device, &inbox);
    } while (sim_step(&device, &inbox, &reply));
    lk_picture screen = {0};
    device.family->draw(&device, &screen, &err);
    lk_picture_free(&screen);
    sim_idle(&device, &reply);

    sim_clear(&device, "");
    rmdir(root.text);
    lk_buffer_truncate(&reply, 0);
    fuzz_require(sign_list_local(outside, "", 0, &reply, &err) && reply.size == 0,
                 "nothing is written outside the root");
    sim_device_free(&device);
    lk_buffer_free(&inbox);
    lk_buffer_free(&reply);
    return 0;
}
