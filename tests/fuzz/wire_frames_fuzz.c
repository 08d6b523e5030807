/* Every frame decoder, with the fields of whatever it finds. */
#include "formats/wire/cpower.h"
#include "formats/wire/jetfile_ascii.h"
#include "formats/wire/jetfile_frame.h"
#include "formats/wire/orbital.h"
#include "formats/wire/xmodem.h"
#include "tests/fuzz/fuzz.h"

static bool is_frame(lk_cut cut, lk_bytes stream)
{
    fuzz_require(cut.size <= stream.size, "a frame lies within the stream");
    fuzz_require((cut.size == 0) == (cut.kind == LK_CUT_PARTIAL), "a decoder moves on or waits");
    return cut.kind >= LK_CUT_DAMAGED;
}

static void tell(lk_body body, lk_bytes stream)
{
    const lk_visitor visitor = {fuzz_visit, &stream};
    const lk_reader in = lk_reader_of(stream, &visitor);
    lk_tell_body(&in, &body, SIZE_MAX);
}

static void try_jetfile(lk_bytes stream)
{
    lk_jetfile_frame frame;
    lk_jetfile_frame again;
    lk_buffer out = {0};
    if (is_frame(lk_jetfile_cut(stream, &frame), stream) && !frame.is_greeting) {
        const lk_body plain = lk_body_of(&lk_unknown_command, &lk_unknown_command.request,
                                         frame.arguments, frame.data);
        tell(lk_jetfile_body(&frame), stream);
        lk_put_jetfile_frame(&out, &frame, &plain);
        fuzz_require(lk_jetfile_cut(lk_buffer_bytes(&out), &again).kind == LK_CUT_WHOLE &&
                         lk_equal(lk_slice(lk_buffer_bytes(&out), 4, SIZE_MAX),
                                  lk_slice(stream, 4, out.size - 4)),
                     "a JetFileII frame is built as it was read, with the right sum");
    }
    lk_buffer_free(&out);
}

static void try_ascii(lk_bytes stream)
{
    lk_ascii_request request;
    lk_body reply;
    const lk_cut cut = lk_ascii_cut_request(stream, &request);
    for (bool more = is_frame(cut, stream); more; more = lk_ascii_next_command(&request)) {
        const lk_bytes rest = lk_slice(stream, cut.size, SIZE_MAX);
        tell(request.body, stream);
        if (is_frame(lk_ascii_cut_reply(rest, request.body.command, &reply), rest)) {
            tell(reply, stream);
        }
    }
}

static void try_cpower(lk_bytes stream, lk_cpower_framing framing)
{
    lk_cpower_frame frame;
    lk_cpower_frame again;
    lk_buffer scratch[2] = {{0}};
    lk_buffer out = {0};
    if (is_frame(lk_cpower_cut(stream, framing, &frame, &scratch[0]), stream)) {
        const lk_body plain =
            lk_split_body(&lk_unknown_command, &lk_unknown_command.request, frame.data);
        tell(lk_cpower_request(&frame), stream);
        tell(lk_cpower_reply(&frame, NULL), stream);
        lk_put_cpower_frame(&out, &frame, &plain);
        fuzz_require(lk_cpower_cut(lk_buffer_bytes(&out), framing, &again, &scratch[1]).kind ==
                             LK_CUT_WHOLE &&
                         lk_equal(again.data, frame.data),
                     "a C-Power frame is read as it was built");
    }
    lk_buffer_free(&scratch[0]);
    lk_buffer_free(&scratch[1]);
    lk_buffer_free(&out);
}

static void try_orbital(lk_bytes stream, uint8_t firmware)
{
    lk_body request;
    lk_buffer out = {0};
    const lk_cut cut = lk_orbital_cut(stream, firmware, &request);
    if (is_frame(cut, stream) && request.command != &lk_unknown_command) {
        const lk_command *command = request.command;
        tell(request, stream);
        tell(lk_split_body(command, &command->reply, lk_slice(stream, cut.size, SIZE_MAX)), stream);
        lk_put_orbital_request(&out, &request);
        fuzz_require(lk_equal(lk_buffer_bytes(&out), lk_slice(stream, 0, cut.size)),
                     "a Matrix Orbital command is built as it was read");
    }
    lk_buffer_free(&out);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const lk_bytes stream = {data, size};
    lk_xmodem_block block;
    try_jetfile(stream);
    try_ascii(stream);
    try_cpower(stream, LK_CPOWER_SERIAL);
    try_cpower(stream, LK_CPOWER_NETWORK);
    try_cpower(stream, LK_CPOWER_BARE);
    try_orbital(stream, LK_ORBITAL_LATEST);
    try_orbital(stream, 0);
    is_frame(lk_xmodem_cut(stream, &block), stream);
    return 0;
}
