#include "formats/wire/cpower_display.h"

#include "formats/image/cpower_effects.h"
#include "formats/wire/cpower.h"

enum { CODE_BASE = 0x7B00, FIRST_LEAD_BYTE = 0x81, BY_NAME = 2 };

/* ---- Characters ---- */

size_t lk_cpower_character_size(lk_bytes text)
{
    return text.size >= 2 && text.data[0] >= FIRST_LEAD_BYTE ? 2 : LK_MIN(text.size, 1U);
}

static lk_item_kind format_character(const lk_field *field, lk_bytes bytes, lk_buffer *text)
{
    (void)field;
    lk_put(text, lk_slice(bytes, bytes.data[0] == 0, SIZE_MAX));
    return LK_ITEM_TEXT;
}

static bool parse_character(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                            lk_error *err)
{
    (void)field;
    const lk_bytes character = lk_string(text);
    if (character.size == 0 || character.size != lk_cpower_character_size(character)) {
        return lk_refuse(err, "'%.60s' is not one character", text);
    }
    lk_store_be(bytes, size, lk_load_be(character.data, character.size));
    return true;
}

const lk_field_type lk_type_cpower_character = {2, format_character, parse_character,
                                                LK_BIG_ENDIAN};

/* ---- Tables ---- */

/* clang-format off */
const lk_name lk_cpower_font_sizes[] = {
    {"8", 0}, {"12", 1}, {"16", 2}, {"24", 3}, {"32", 4}, {"40", 5}, {"48", 6}, {"56", 7}, {0}};

static const lk_name alignments[] = {{"left", 0}, {"center", 1}, {"right", 2}, {0}};
static const lk_name vertical_alignments[] = {{"top", 0}, {"center", 1}, {"bottom", 2}, {0}};
static const lk_name formats[] = {{"gif", 1}, {"name", BY_NAME}, {"package", 3}, {"i1", 4}, {0}};
static const lk_name colors[] = {
    {"black", 0}, {"red", 1}, {"green", 2}, {"yellow", 3}, {"blue", 4}, {"magenta", 5}, {"cyan", 6},
    {"white", 7}, {0}};

#define ZERO .fallback = "0"
#define WINDOW {"window", 0, LK_U8, .max = LK_CPOWER_MOST_WINDOWS - 1, ZERO}
#define EFFECT {"effect", 1, LK_U8, .names = lk_cpower_effects, .fallback = "at-once"}
#define ALIGN {"align", 2, LK_U8, .mask = 0x03, .names = alignments, .fallback = "left"}
#define PACE(at, seconds) {"speed", at, LK_U8, ZERO}, \
                          {"seconds", (at) + 1, LK_U16BE, .fallback = (seconds)}
#define POINT(at) {"x", at, LK_U16BE, ZERO}, {"y", (at) + 2, LK_U16BE, ZERO}
#define AREA(at) POINT(at), {"width", (at) + 4, LK_U16BE}, {"height", (at) + 6, LK_U16BE}
#define SIZE(at) {"size", at, LK_U8, .mask = 0x0F, .names = lk_cpower_font_sizes, .fallback = "16"}
#define PEN(at) SIZE(at), {"style", at, LK_U8, .mask = 0x70, ZERO}, \
                {"color", (at) + 1, LK_RGB, .fallback = "red"}
#define PICTURE(usual) WINDOW, EFFECT, PACE(2, "65535"), \
                       {"format", 5, LK_U8, .names = formats, .fallback = (usual)}, POINT(6)
#define IN_PACKETS .traits = LK_IN_PACKETS

static const lk_body_layout window = {LK_FIELDS(AREA(0))};
static const lk_body_layout program = {LK_FIELDS({"program", 0, LK_U8})};
static const lk_body_layout character = {LK_FIELDS(
    {"text",  1, &lk_type_cpower_character},
    {"color", 0, LK_U8, .mask = 0x70, .names = colors, .fallback = "red"},
    SIZE(0))};

const lk_command lk_cpower_display_commands[] = {
    {0x7B01, "set-windows", "divide the screen into empty windows",
     {LK_FIELDS({"count", 0, LK_U8, ZERO}), .entry = &window}, IN_PACKETS},
    {0x7B02, "show-rich-text", "show text with a colour and a size for each character",
     {LK_FIELDS(WINDOW, EFFECT, ALIGN, PACE(3, "3")), .entry = &character}, IN_PACKETS},
    {0x7B03, "show-picture", "show the GIF or the I1 picture in the data",
     {LK_FIELDS(PICTURE(NULL)), LK_BINARY_DATA}, IN_PACKETS},
    /* That a zero ends the name is a guess. */
    {0x7B03, "show-stored-gif", "show a GIF that is on the card",
     {LK_FIELDS(PICTURE("name"), {"name", 10, LK_STRING})}, IN_PACKETS},
    {0x7B04, "show-static-text", "show text that stands still in a part of a window",
     {LK_FIELDS(WINDOW, {"kind", 1, LK_U8, .fallback = "1"}, ALIGN, AREA(3), PEN(11)),
      LK_TEXT_DATA}, IN_PACKETS},
    {0x7B06, "end-windows", "return to the stored programs", IN_PACKETS},
    {0x7B07, "keep-windows", "have the windows outlast a restart", {.size = 2}, IN_PACKETS,
     LK_LITERAL_INIT("\0")},
    {0x7B07, "forget-windows", "erase the windows that were kept", {.size = 2}, IN_PACKETS,
     LK_LITERAL_INIT("\1")},
    {0x7B08, "play-programs", "play stored programs by their numbers",
     {LK_FIELDS({"keep", 0, LK_FLAG, .fallback = "false"}, {"count", 1, LK_U8, ZERO}),
      .entry = &program}, IN_PACKETS},
    {0x7B12, "show-text", "show text of one colour and size",
     {LK_FIELDS(WINDOW, EFFECT, ALIGN,
                {"valign", 2, LK_U8, .mask = 0x0C, .names = vertical_alignments, .fallback = "top"},
                {"line_space", 2, LK_U8, .mask = 0xF0, ZERO},
                PACE(3, "3"), PEN(6)), LK_TEXT_DATA}, IN_PACKETS},
    {0}};
/* clang-format on */

/* ---- Payloads ---- */

/* The size of the character that ends the data; 0 if that is no text. The manual omits it for rich
 * text, but without it a card shows stray memory. */
static size_t end_size(const lk_body_layout *layout)
{
    return layout->entry == &character ? lk_body_layout_size(&character)
                                       : layout->data == LK_TEXT_DATA;
}

static lk_bytes before_end(lk_bytes data, size_t size)
{
    size_t at = 0;
    while (size <= data.size - at && lk_load_be(data.data + at, size) != 0) {
        at += size;
    }
    return lk_slice(data, 0, at);
}

bool lk_cpower_payload(const lk_body *request, lk_buffer *payload, lk_error *err)
{
    const size_t count = lk_entry_count(request);
    const size_t most = request->layout->entry == &window ? LK_CPOWER_MOST_WINDOWS : UINT8_MAX;
    if (lk_body_has(request, "count") && (count == 0 || count > most)) {
        return lk_refuse(err, "%s takes 1 to %zu of them, not %zu", request->command->name, most,
                         count);
    }
    lk_body counted = *request;
    lk_body_set(&counted, "count", count);
    lk_put_u8(payload, (uint8_t)request->command->code);
    lk_put(payload, request->command->mark);
    lk_put_body(payload, &counted);
    lk_put_fill(payload, 0, end_size(request->layout));
    return lk_buffer_ok(payload, err) &&
           (payload->size <= LK_CPOWER_LARGEST_PAYLOAD ||
            lk_refuse(err,
                      "this takes %zu bytes, and a card can be sent at most %d to show at once; "
                      "make it smaller or shorter, or store it with ledmake and sync",
                      payload->size, LK_CPOWER_LARGEST_PAYLOAD));
}

bool lk_cpower_read_payload(lk_bytes payload, lk_body *request)
{
    static const lk_command *const groups[] = {lk_cpower_display_commands, NULL};
    const lk_bytes after = lk_slice(payload, 1, SIZE_MAX);
    const lk_command *command =
        payload.size ? lk_command_coded(groups, CODE_BASE | payload.data[0], after) : NULL;
    if (!command || after.size < command->mark.size + lk_body_layout_size(&command->request)) {
        return false;
    }
    *request =
        lk_split_body(command, &command->request, lk_slice(after, command->mark.size, SIZE_MAX));
    if (lk_body_get(request, "format") == BY_NAME) {
        command = lk_new_request(groups, "show-stored-gif").command;
        *request = lk_split_body(command, &command->request, after);
    } else if (end_size(request->layout)) {
        request->data = before_end(request->data, end_size(request->layout));
    } else if (request->layout->entry) {
        request->data =
            lk_slice(request->data, 0,
                     lk_body_get(request, "count") * lk_body_layout_size(request->layout->entry));
    }
    return true;
}

/* ---- Packets ---- */

lk_body lk_cpower_packet(lk_bytes payload, size_t number)
{
    lk_body packet = lk_new_request(lk_cpower_commands, "display");
    lk_body_set(&packet, "packet", number);
    lk_body_set(&packet, "last", lk_piece_count(payload.size, LK_CPOWER_PACKET_SIZE) - 1);
    lk_body_set_data(&packet,
                     lk_slice(payload, number * LK_CPOWER_PACKET_SIZE, LK_CPOWER_PACKET_SIZE));
    return packet;
}

lk_arrival lk_cpower_add_packet(lk_cpower_packets *packets, const lk_body *packet)
{
    const uint32_t number = lk_body_get(packet, "packet");
    const uint32_t expected = lk_body_get(packet, "last") + 1;
    const lk_bytes piece = lk_slice(packet->data, 0, lk_body_get(packet, "length"));
    if (number == 0) {
        lk_buffer_free(&packets->payload);
        *packets = (lk_cpower_packets){.expected = expected};
    }
    if (expected != packets->expected || number >= expected) {
        return LK_ARRIVAL_MISPLACED;
    }
    if (number != packets->arrived) {
        const lk_bytes known = lk_buffer_bytes(&packets->payload);
        const bool is_repeat = number + 1 == packets->arrived &&
                               lk_equal(lk_slice(known, known.size - piece.size, SIZE_MAX), piece);
        return is_repeat ? LK_ARRIVAL_REPEATED : LK_ARRIVAL_MISPLACED;
    }
    lk_put(&packets->payload, piece);
    packets->arrived += !packets->payload.failed;
    return packets->payload.failed ? LK_ARRIVAL_MISPLACED : LK_ARRIVAL_NEW;
}
