/* The clients against the simulators, in one process and with a clock that only pretends. */
#include "tests/unit/support.h"

#include <stdlib.h>
#include <unistd.h>

#include "formats/wire/jetfile_frame.h"
#include "formats/wire/jetfile_status.h"
#include "tools/sim/store.h"
#include "tools/transfer/files.h"

enum { SEEDS = 100, TEN_PERCENT = SIM_CERTAIN / 10, FIVE_PERCENT = SIM_CERTAIN / 20 };

typedef struct rig rig;
struct rig {
    char root[sizeof "/tmp/ledkit-XXXXXX"];
    sim_device device;
    sign_client client;
    lk_buffer to_device, to_host, last_reply;
    uint32_t silence_ms;
    size_t chunk; /* how many bytes arrive at a time */
    /* May replace or add to a reply. */
    void (*tamper)(rig *r, lk_bytes request, lk_buffer *reply);
    lk_error err;
};

static bool send_frame(void *context, lk_bytes frame, lk_error *err)
{
    rig *r = context;
    lk_buffer reply = {0};
    r->silence_ms = 0;
    lk_put(&r->to_device, frame);
    while (sim_step(&r->device, &r->to_device, &reply)) {
    }
    if (r->tamper) {
        r->tamper(r, frame, &reply);
    }
    lk_put(&r->to_host, lk_buffer_bytes(&reply));
    lk_buffer_free(&reply);
    return lk_buffer_ok(&r->to_host, err);
}

static bool receive(void *context, uint32_t *wait_ms, lk_buffer *inbox, lk_error *err)
{
    rig *r = context;
    const lk_bytes piece = lk_slice(lk_buffer_bytes(&r->to_host), 0, r->chunk);
    if (piece.size > 0) {
        lk_put(inbox, piece);
        memmove(r->to_host.data, r->to_host.data + piece.size, r->to_host.size - piece.size);
        lk_buffer_truncate(&r->to_host, r->to_host.size - piece.size);
    } else {
        r->silence_ms += *wait_ms;
        *wait_ms = 0;
        if (r->silence_ms >= SIM_IDLE_MS) {
            sim_idle(&r->device, &r->to_host);
        }
    }
    return lk_buffer_ok(inbox, err);
}

static void set_up(rig *r, const char *url, uint8_t firmware)
{
    *r = (rig){"/tmp/ledkit-XXXXXX", {.root = r->root, .firmware = firmware}, .chunk = SIZE_MAX};
    assert_non_null(mkdtemp(r->root));
    assert_ok(sign_parse_url(url, &r->device.url, &r->err), &r->err);
    assert_ok(sim_device_init(&r->device, &r->err), &r->err);
    r->client = sign_client_of(&r->device.url, (sign_link){send_frame, receive, r});
    r->client.firmware = r->device.firmware;
}

static void tear_down(rig *r)
{
    sim_clear(&r->device, "");
    assert_int_equal(rmdir(r->root), 0);
    sign_client_free(&r->client);
    sim_device_free(&r->device);
    lk_buffer_free(&r->to_device);
    lk_buffer_free(&r->to_host);
    lk_buffer_free(&r->last_reply);
}

static lk_buffer random_bytes(uint64_t seed, size_t size)
{
    lk_buffer bytes = {0};
    while (bytes.size < size) {
        lk_put_u8(&bytes, (uint8_t)next_random(&seed));
    }
    return bytes;
}

static bool holds(const rig *r, const char *path, const lk_buffer *content)
{
    lk_buffer stored = {0};
    const bool same = sim_read(&r->device, path, 0, SIZE_MAX, &stored) &&
                      lk_equal(lk_buffer_bytes(&stored), lk_buffer_bytes(content));
    lk_buffer_free(&stored);
    return same;
}

typedef struct {
    size_t uploads, downloads;
} successes;

/* Replaces a file with one of the same size, beside another of that size, and fetches it. Whatever
 * claims success must be right. */
static successes transfer_noisily(const char *url, uint8_t firmware, const char *path,
                                  const char *other, size_t size)
{
    successes count = {0};
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        lk_buffer old = random_bytes(seed + SEEDS, size);
        lk_buffer file = random_bytes(seed, size);
        lk_buffer fetched = {0};
        rig r;
        set_up(&r, url, firmware);
        assert_true(sim_write(&r.device, path, lk_buffer_bytes(&old)));
        assert_true(sim_write(&r.device, other, lk_buffer_bytes(&old)));
        r.device.drop = TEN_PERCENT;
        r.device.corrupt = FIVE_PERCENT;
        r.device.seed = seed;
        r.client.retries = 40;
        if (sign_put(&r.client, path, lk_buffer_bytes(&file), &r.err)) {
            assert_true(holds(&r, path, &file) && holds(&r, other, &old));
            count.uploads++;
        }
        assert_true(sim_write(&r.device, path, lk_buffer_bytes(&file)));
        if (sign_get(&r.client, path, &fetched, &r.err)) {
            assert_true(lk_equal(lk_buffer_bytes(&fetched), lk_buffer_bytes(&file)));
            count.downloads++;
        }
        tear_down(&r);
        lk_buffer_free(&old);
        lk_buffer_free(&file);
        lk_buffer_free(&fetched);
    }
    return count;
}

TEST(jetfile_transfers_all_survive_loss_and_corruption)
{
    static const char *const urls[] = {"jetfile+udp://", "jetfile+tcp://?check=crc"};
    for (size_t i = 0; i < LK_COUNT(urls); i++) {
        const successes count = transfer_noisily(urls[i], 0, "D/T/a", "D/T/b", 9000);
        assert_int_equal(count.uploads, SEEDS);
        assert_int_equal(count.downloads, SEEDS);
    }
}

TEST(quick_uploads_all_survive_loss_and_corruption)
{
    assert_int_equal(transfer_noisily("cpower+tcp://?upload=quick", 0, "a", "b", 9000).uploads,
                     SEEDS);
    assert_int_equal(transfer_noisily("cpower+serial://?upload=quick", 0, "a", "b", 2000).uploads,
                     SEEDS);
}

TEST(transfers_that_start_again_are_never_wrong)
{
    const successes counts[] = {
        transfer_noisily("cpower+serial://", 0, "a", "b", 1500),
        transfer_noisily("orbital+serial://", 0x85, "font/2", "font/3", 300),
        transfer_noisily("orbital+serial://", 0x81, "font/2", "bitmap/2", 3)};
    for (size_t i = 0; i < LK_COUNT(counts); i++) {
        assert_in_range(counts[i].uploads, SEEDS / 2, SEEDS);
        assert_in_range(counts[i].downloads, SEEDS / 2, SEEDS);
    }
}

static void check_round_trip(rig *r, const char *path)
{
    lk_buffer file = random_bytes(1, 3000);
    lk_buffer fetched = {0};
    assert_ok(sign_put(&r->client, path, lk_buffer_bytes(&file), &r->err), &r->err);
    assert_ok(sign_get(&r->client, path, &fetched, &r->err), &r->err);
    assert_true(holds(r, path, &file) && holds(r, path, &fetched));
    lk_buffer_free(&file);
    lk_buffer_free(&fetched);
    tear_down(r);
}

static void precede_with_junk(rig *r, lk_bytes request, lk_buffer *reply)
{
    lk_buffer fresh = *reply;
    *reply = from_hex("55 A8 00 00 00 20 A5");
    lk_put(reply, lk_buffer_bytes(&r->last_reply));
    lk_put(reply, request);
    lk_put(reply, lk_buffer_bytes(&fresh));
    lk_buffer_free(&r->last_reply);
    r->last_reply = fresh;
}

TEST(late_replies_echoes_and_stray_bytes_are_passed_over)
{
    rig r;
    set_up(&r, "jetfile+serial://", 0);
    r.tamper = precede_with_junk;
    check_round_trip(&r, "D/T/a");
}

/* Once, a block comes a second time, where the next one is due. */
static void repeat_a_block(rig *r, lk_bytes request, lk_buffer *reply)
{
    (void)request;
    const bool is_block = reply->size > 512;
    if (is_block && r->last_reply.size > 0) {
        lk_buffer_truncate(reply, 0);
        lk_put(reply, lk_buffer_bytes(&r->last_reply));
        r->tamper = NULL;
    } else if (is_block) {
        lk_put(&r->last_reply, lk_buffer_bytes(reply));
    }
}

TEST(a_repeated_block_of_a_card_is_not_taken_for_the_next)
{
    rig r;
    set_up(&r, "cpower+tcp://", 0);
    r.tamper = repeat_a_block;
    check_round_trip(&r, "a");
    assert_null(r.tamper);
}

TEST(replies_may_come_a_byte_at_a_time)
{
    static const char *const cases[][2] = {{"jetfile+tcp://", "D/T/a"},
                                           {"cpower+tcp://", "a"},
                                           {"cpower+serial://", "a"},
                                           {"orbital+serial://", "font/2"}};
    for (size_t i = 0; i < LK_COUNT(cases); i++) {
        rig r;
        set_up(&r, cases[i][0], 0);
        r.chunk = 1;
        check_round_trip(&r, cases[i][1]);
    }
}

static void refuse_newer_commands(rig *r, lk_bytes request, lk_buffer *reply)
{
    (void)r;
    lk_jetfile_frame frame;
    lk_jetfile_cut(request, &frame);
    if (frame.code == 0x070C || frame.code == 0x070D || frame.code == 0x020E) {
        lk_buffer_truncate(reply, 0);
        lk_put_jetfile_status(reply, &frame, LK_STATUS_UNKNOWN_COMMAND);
    }
}

TEST(a_sign_without_the_optional_commands_still_works)
{
    rig r;
    lk_buffer files = {0};
    set_up(&r, "jetfile+udp://", 0);
    r.tamper = refuse_newer_commands;
    assert_true(sim_write(&r.device, "E/S/x", LK_LITERAL("1")));
    assert_ok(sign_list_all(&r.client, "", &files, &r.err), &r.err);
    assert_non_null(sign_find_entry(&files, "E/S/x"));
    lk_buffer_free(&files);
    check_round_trip(&r, "D/T/a");
}

static void list_bad_names(rig *r, lk_bytes request, lk_buffer *reply)
{
    static const char *const names[] = {"..\\..\\a    ", "../../b    ", "/etc/c     ",
                                        "good    Nmg"};
    (void)r;
    lk_jetfile_frame frame;
    lk_buffer entries = {0};
    lk_jetfile_cut(request, &frame);
    frame.is_reply = true;
    for (size_t i = 0; i < LK_COUNT(names); i++) {
        lk_put_text(&entries, names[i]);
        lk_put_fill(&entries, 0, 32 - strlen(names[i]));
    }
    lk_body body = lk_jetfile_body(&frame);
    body.data = lk_buffer_bytes(&entries);
    lk_buffer_truncate(reply, 0);
    lk_put_jetfile_frame(reply, &frame, &body);
    lk_buffer_free(&entries);
}

TEST(names_that_lead_elsewhere_are_reported_and_left_out)
{
    rig r;
    lk_log log = {0};
    lk_buffer files = {0};
    set_up(&r, "jetfile+udp://", 0);
    r.tamper = list_bad_names;
    r.client.log = &log;
    assert_ok(sign_list_all(&r.client, "D", &files, &r.err), &r.err);
    assert_int_equal(log.errors, 3);
    assert_int_equal(LK_LENGTH(&files, sign_entry), 1);
    assert_non_null(sign_find_entry(&files, "D/good.Nmg"));
    lk_buffer_free(&files);
    tear_down(&r);
}

TEST(a_file_of_more_than_65535_packets_goes_by_the_extended_commands)
{
    lk_buffer file = {0};
    lk_buffer fetched = {0};
    rig r;
    lk_put_fill(&file, 'x', 768 * 65535);
    lk_put_text(&file, "the end");
    set_up(&r, "jetfile+udp://", 0);
    r.device.capacity = UINT32_MAX;
    assert_ok(sign_put(&r.client, "D/a", lk_buffer_bytes(&file), &r.err), &r.err);
    assert_ok(sign_get(&r.client, "D/a", &fetched, &r.err), &r.err);
    assert_true(lk_equal(lk_buffer_bytes(&fetched), lk_buffer_bytes(&file)));
    tear_down(&r);
    lk_buffer_free(&file);
    lk_buffer_free(&fetched);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(jetfile_transfers_all_survive_loss_and_corruption),
        cmocka_unit_test(quick_uploads_all_survive_loss_and_corruption),
        cmocka_unit_test(transfers_that_start_again_are_never_wrong),
        cmocka_unit_test(late_replies_echoes_and_stray_bytes_are_passed_over),
        cmocka_unit_test(a_repeated_block_of_a_card_is_not_taken_for_the_next),
        cmocka_unit_test(replies_may_come_a_byte_at_a_time),
        cmocka_unit_test(a_sign_without_the_optional_commands_still_works),
        cmocka_unit_test(names_that_lead_elsewhere_are_reported_and_left_out),
        cmocka_unit_test(a_file_of_more_than_65535_packets_goes_by_the_extended_commands),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
