/* A text file as a C-Power card's own text: through its packets, it reads as it was sent. */
#include "formats/wire/cpower_display.h"
#include "tests/fuzz/fuzz.h"
#include "tools/transfer/cpower.h"

static void check_arrival(const lk_body *request, lk_bytes payload)
{
    lk_cpower_packets packets = {0};
    for (size_t number = 0; !lk_cpower_packets_are_whole(&packets); number++) {
        const lk_body packet = lk_cpower_packet(payload, number);
        fuzz_require(lk_cpower_add_packet(&packets, &packet) == LK_ARRIVAL_NEW, "a packet fits");
    }
    lk_body read;
    fuzz_require(lk_cpower_read_payload(lk_buffer_bytes(&packets.payload), &read) &&
                     read.command == request->command &&
                     lk_equal(lk_body_record(&read), lk_body_record(request)) &&
                     lk_equal(read.data, request->data),
                 "no character ends the text early");
    lk_buffer_free(&packets.payload);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    lk_reader in = lk_reader_of((lk_bytes){data, size}, NULL);
    sign_text text = {.scene = {{64, 16}, &text.fonts}};
    lk_buffer characters = {0};
    lk_buffer payload = {0};
    lk_body request;
    lk_error err;
    if (lk_text_read(&in, &text.text, &err) &&
        sign_cpower_text(&text, &request, &characters, &err) &&
        lk_cpower_payload(&request, &payload, &err)) {
        check_arrival(&request, lk_buffer_bytes(&payload));
    }
    lk_buffer_free(&characters);
    lk_buffer_free(&payload);
    sign_text_free(&text);
    return 0;
}
