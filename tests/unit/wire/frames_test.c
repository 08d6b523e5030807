#include "tests/unit/support.h"

#include "formats/wire/capture_lines.h"
#include "formats/wire/cpower.h"
#include "formats/wire/jetfile_ascii.h"
#include "formats/wire/jetfile_commands.h"
#include "formats/wire/jetfile_frame.h"
#include "formats/wire/orbital.h"
#include "formats/wire/xmodem.h"

static void assert_built(lk_buffer *built, const char *hex)
{
    assert_hex(lk_buffer_bytes(built), hex);
    lk_buffer_free(built);
}

TEST(a_crc_is_stored_high_byte_first)
{
    const lk_body blank = lk_new_request(lk_jetfile_commands, "blank");
    lk_buffer out = {0};
    lk_put_jetfile_frame(
        &out,
        &(lk_jetfile_frame){.has_crc = true, .group = 1, .unit = 1, .serial = 11, .code = 0x0401},
        &blank);
    assert_built(&out, "55 A3 7B A1 00 00 00 00 01 01 0B 00 04 01 00 00");
}

TEST(escapes_reach_the_sum_too)
{
    lk_body echo = lk_new_request(lk_cpower_commands, "echo");
    lk_buffer out = {0};
    echo.data = LK_LITERAL("\xA5\xAA\xAE\x0B");
    lk_put_cpower_frame(&out, &(lk_cpower_frame){.card = 1, .code = 1, .info = 1}, &echo);
    assert_built(&out, "A5 68 32 01 01 01 AA 05 AA 0A AA 0E 0B AA 05 02 AE");
}

TEST(no_bytes_are_no_frame_yet)
{
    lk_cpower_frame frame;
    lk_buffer scratch = {0};
    for (lk_cpower_framing framing = LK_CPOWER_SERIAL; framing <= LK_CPOWER_BARE; framing++) {
        assert_int_equal(lk_cpower_cut(LK_LITERAL(""), framing, &frame, &scratch).kind,
                         LK_CUT_PARTIAL);
    }
}

TEST(sensors_are_read_in_both_forms)
{
    static const struct {
        lk_bytes data;
        const char *celsius;
    } cases[] = {{LK_LITERAL_INIT("\3\x81\x78\0\0\0\x28\0"), "-23.5"},
                 {LK_LITERAL_INIT("\3-3\0\00027\0\0\00080\0\0"), "-3"}};
    for (size_t i = 0; i < LK_COUNT(cases); i++) {
        const lk_body reply =
            lk_cpower_reply(&(lk_cpower_frame){.code = 0x75, .data = cases[i].data}, NULL);
        lk_buffer text = {0};
        lk_body_format(&reply, "celsius", &text);
        assert_string_equal(lk_buffer_text(&text), cases[i].celsius);
        lk_buffer_free(&text);
    }
}

TEST(a_block_is_padded_with_ff_and_numbered_either_way)
{
    lk_buffer out = {0};
    lk_put_xmodem_block(&out, LK_LITERAL("\xFF"), 0, false);
    assert_hex(lk_slice(lk_buffer_bytes(&out), 0, 4), "01 01 FE FF");
    assert_hex(lk_slice(lk_buffer_bytes(&out), 130, 9), "FF ED A9");
    lk_buffer_free(&out);
    assert_int_equal(lk_xmodem_number(0, 16384, true), 128);
    assert_int_equal(lk_xmodem_number(255 * 128, 40000, false), 0);
}

TEST(one_frame_of_the_first_format_holds_several_strings)
{
    static const char *const paths[] = {"D/S/a", "E/S/aa"};
    lk_ascii_request request;
    assert_int_equal(
        lk_ascii_cut_request(LK_LITERAL("\001Z00\002GaOne\002G\017ESaaTwo\004"), &request).kind,
        LK_CUT_WHOLE);
    assert_false(request.wants_reply);
    for (size_t i = 0; i < LK_COUNT(paths); i++) {
        lk_tree_path path;
        lk_buffer file = {0};
        assert_true(lk_ascii_file_of(&request.body, &path, &file));
        assert_string_equal(path.text, paths[i]);
        assert_built(&file, i ? "54 77 6F" : "4F 6E 65");
        assert_int_equal(lk_ascii_next_command(&request), i == 0);
    }
}

TEST(every_command_has_its_own_name_and_valid_defaults)
{
    const lk_commands protocols[] = {lk_jetfile_commands, lk_ascii_commands, lk_cpower_commands,
                                     lk_orbital_commands(LK_ORBITAL_LATEST)};
    lk_error err;
    for (size_t i = 0; i < LK_COUNT(protocols); i++) {
        for (lk_commands group = protocols[i]; *group; group++) {
            for (const lk_command *command = *group; command->name; command++) {
                lk_body body = lk_new_request(protocols[i], command->name);
                assert_ptr_equal(body.command, command);
                for (const lk_field *field = body.layout->fields; field && field->name; field++) {
                    assert_ok(!field->fallback ||
                                  lk_body_parse(&body, field->name, field->fallback, &err),
                              &err);
                }
            }
        }
    }
}

/* A new body with the same values, which have gone through text. */
static lk_body retyped(const lk_body *body)
{
    lk_body copy = lk_new_body(body->command, body->layout);
    for (const lk_field *field = body->layout->fields; field && field->name; field++) {
        lk_buffer text = {0};
        lk_error err;
        lk_body_format(body, field->name, &text);
        assert_ok(lk_body_parse(&copy, field->name, lk_buffer_text(&text), &err), &err);
        lk_buffer_free(&text);
    }
    copy.data = body->data;
    return copy;
}

/* Each returns whether the frame is one that can come out the same. */

static bool rebuild_jetfile(lk_bytes bytes, lk_buffer *out)
{
    lk_jetfile_frame frame;
    assert_int_equal(lk_jetfile_cut(bytes, &frame).kind, LK_CUT_WHOLE);
    const bool has_stray_padding =
        frame.code == 0x0208 && memchr(frame.arguments.data + 12, 0xFF, 12);
    const lk_body body = lk_jetfile_body(&frame);
    const lk_body copy = retyped(&body);
    lk_put_jetfile_frame(out, &frame, &copy);
    return !frame.is_greeting && !has_stray_padding;
}

static bool rebuild_cpower(lk_bytes bytes, lk_buffer *out)
{
    lk_cpower_frame frame;
    lk_buffer scratch = {0};
    const lk_cpower_framing framing = bytes.data[0] == 0xA5 ? LK_CPOWER_SERIAL : LK_CPOWER_NETWORK;
    assert_int_equal(lk_cpower_cut(bytes, framing, &frame, &scratch).kind, LK_CUT_WHOLE);
    if (!frame.is_reply) {
        const lk_body body = lk_cpower_request(&frame);
        const lk_body copy = retyped(&body);
        lk_put_cpower_frame(out, &frame, &copy);
    }
    lk_buffer_free(&scratch);
    return !frame.is_reply;
}

static size_t count_rebuilt(const char *path, bool (*rebuild)(lk_bytes, lk_buffer *))
{
    lk_buffer text = shared_file(path);
    lk_capture_lines capture = {0};
    lk_error err;
    size_t count = 0;
    assert_ok(lk_read_capture_lines(lk_buffer_bytes(&text), &capture, &err), &err);
    for (size_t i = 0; i < LK_LENGTH(&capture.lines, lk_capture_line); i++) {
        const lk_capture_line line = LK_ELEMENTS(&capture.lines, lk_capture_line)[i];
        const lk_bytes frame =
            lk_slice(lk_buffer_bytes(&capture.bytes), line.start, line.end - line.start);
        lk_buffer built = {0};
        if (rebuild(frame, &built)) {
            assert_int_equal(built.size, frame.size);
            assert_memory_equal(built.data, frame.data, frame.size);
            count++;
        }
        lk_buffer_free(&built);
    }
    lk_capture_lines_free(&capture);
    lk_buffer_free(&text);
    return count;
}

TEST(frames_built_from_the_same_values_equal_the_vendors)
{
    assert_int_equal(count_rebuilt("real/jetfile/editor-upload.hex", rebuild_jetfile), 25);
    assert_int_equal(count_rebuilt("real/jetfile/sdk-show-message.hex", rebuild_jetfile), 4);
    assert_int_equal(count_rebuilt("real/jetfile/sdk-write-commands.hex", rebuild_jetfile), 16);
    assert_int_equal(count_rebuilt("real/cpower/manual_frames.hex", rebuild_cpower), 8);
    assert_int_equal(count_rebuilt("real/cpower/peer_bengiled_upload_tcp.hex", rebuild_cpower), 9);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_crc_is_stored_high_byte_first),
        cmocka_unit_test(escapes_reach_the_sum_too),
        cmocka_unit_test(no_bytes_are_no_frame_yet),
        cmocka_unit_test(sensors_are_read_in_both_forms),
        cmocka_unit_test(a_block_is_padded_with_ff_and_numbered_either_way),
        cmocka_unit_test(one_frame_of_the_first_format_holds_several_strings),
        cmocka_unit_test(every_command_has_its_own_name_and_valid_defaults),
        cmocka_unit_test(frames_built_from_the_same_values_equal_the_vendors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
