/* The simulated Matrix Orbital display. A frame is a command, an XModem block, or else one byte. */
#include "formats/wire/orbital.h"

#include "formats/orbital/bitmap.h"
#include "formats/wire/xmodem.h"
#include "tools/sim/orbital_image.h"
#include "tools/sim/orbital_screen.h"
#include "tools/sim/store.h"

enum { MODEL = 0x2A };

typedef enum {
    AT_REST,
    AWAITING_BYTE,
    AWAITING_CONFIRMATION,
    AWAITING_BLOCK,
    AWAITING_READY,
    AWAITING_BLOCK_ACK,
    AWAITING_END_ACK,
} phase;

typedef struct {
    phase phase;
    size_t sent; /* bytes of the outgoing file */
    sim_orbital_screen screen;
} display;

/* ---- Transfers ---- */

static bool is_filesystem(const char *path)
{
    return strcmp(path, LK_ORBITAL_FILESYSTEM) == 0;
}

static phase start_upload(sim_device *device, const lk_body *request, lk_buffer *reply)
{
    const bool by_xmodem = request->command->traits & LK_BY_XMODEM;
    const uint32_t size = lk_body_get(request, "size");
    lk_tree_path path;
    lk_error unused;
    const bool fits =
        lk_orbital_tree_path(lk_orbital_path_in(request).text, &path, &unused) && size > 0 &&
        size <= (is_filesystem(path.text) ? LK_MAX(device->capacity, 2U * SIM_ORBITAL_CAPACITY)
                                          : sim_room(device, "", SIM_ORBITAL_CAPACITY, path.text));
    if (!fits) {
        lk_put_u8(reply, by_xmodem ? LK_XMODEM_NAK : LK_ORBITAL_DECLINE);
        return AT_REST;
    }
    lk_assembly_start(&device->incoming, path.text, size);
    lk_put_u8(reply, by_xmodem ? LK_XMODEM_READY : LK_ORBITAL_CONFIRM);
    return by_xmodem ? AWAITING_BLOCK : AWAITING_BYTE;
}

static bool commit(sim_device *device)
{
    const lk_assembly *file = &device->incoming;
    const lk_bytes content = lk_buffer_bytes(&file->content);
    return lk_assembly_is_whole(file) &&
           (is_filesystem(file->path.text) ? sim_orbital_take_image(device, content)
                                           : sim_write(device, file->path.text, content));
}

static phase take_block(sim_device *device, lk_bytes frame, lk_buffer *reply)
{
    lk_assembly *file = &device->incoming;
    const size_t at = file->content.size;
    lk_xmodem_block block;
    if (at < file->size && lk_xmodem_cut(frame, &block).kind == LK_CUT_WHOLE &&
        block.number == lk_xmodem_number(at, file->size, device->url.counts_down)) {
        lk_assembly_add(file, at, lk_slice(block.data, 0, file->size - at));
        lk_put_u8(reply, LK_XMODEM_ACK);
        return AWAITING_BLOCK;
    }
    lk_put_u8(reply,
              frame.data[0] == LK_XMODEM_END && commit(device) ? LK_XMODEM_ACK : LK_XMODEM_NAK);
    return AT_REST;
}

static phase take_confirmation(sim_device *device, uint8_t byte)
{
    if (byte == LK_ORBITAL_CONFIRM && device->incoming.content.size < device->incoming.size) {
        return AWAITING_BYTE;
    }
    if (byte == LK_ORBITAL_CONFIRM) {
        commit(device);
    }
    return AT_REST;
}

static phase start_download(sim_device *device, const lk_body *request, lk_buffer *reply)
{
    const bool by_xmodem = request->command->traits & LK_BY_XMODEM;
    const lk_tree_path path = lk_orbital_path_in(request);
    lk_buffer *file = &device->outgoing;
    lk_buffer_free(file);
    if (is_filesystem(path.text)) {
        sim_orbital_put_image(device, file);
    } else {
        sim_read(device, path.text, 0, SIZE_MAX, file);
    }
    if (by_xmodem && file->size == 0) {
        lk_put_u8(reply, LK_XMODEM_NAK);
        return AT_REST;
    }
    lk_put_u32(reply, (uint32_t)file->size);
    lk_put(reply, by_xmodem ? LK_LITERAL("") : lk_buffer_bytes(file));
    ((display *)device->state)->sent = 0;
    return by_xmodem ? AWAITING_READY : AT_REST;
}

static phase send_block(sim_device *device, lk_buffer *reply)
{
    display *d = device->state;
    if (d->sent >= device->outgoing.size) {
        lk_put_u8(reply, LK_XMODEM_END);
        return AWAITING_END_ACK;
    }
    lk_put_xmodem_block(reply, lk_buffer_bytes(&device->outgoing), d->sent,
                        device->url.counts_down);
    d->sent += LK_XMODEM_DATA_SIZE;
    return AWAITING_BLOCK_ACK;
}

/* ---- Commands ---- */

static void tell_version(sim_device *device, const lk_body *request, lk_buffer *reply)
{
    lk_put_u8(reply, lk_command_is(request->command, "get-model") ? MODEL : device->firmware);
}

static void tell_free_space(sim_device *device, const lk_body *request, lk_buffer *reply)
{
    (void)request;
    lk_put_u32(reply, sim_room(device, "", SIM_ORBITAL_CAPACITY, ""));
}

static void tell_directory(sim_device *device, const lk_body *request, lk_buffer *reply)
{
    sim_orbital_put_directory(device, request->command, reply);
}

static bool draw(const sim_device *device, lk_picture *screen, lk_error *err)
{
    return sim_orbital_draw(device, &((const display *)device->state)->screen, screen, err);
}

/* That the reply is packed as a bitmap file is a guess. */
static void tell_screen(sim_device *device, const lk_body *request, lk_buffer *reply)
{
    (void)request;
    lk_picture screen = {0};
    lk_error unused;
    if (draw(device, &screen, &unused)) {
        lk_orbital_bitmap_write(&screen, reply, &unused);
    }
    lk_picture_free(&screen);
}

static void change_files(sim_device *device, const lk_body *request, lk_buffer *reply)
{
    (void)reply;
    lk_body target = *request;
    lk_body_set(&target, "type", lk_body_get(request, "new_type"));
    lk_body_set(&target, "id", lk_body_get(request, "new_id"));
    const lk_tree_path path = lk_orbital_path_in(request);
    if (lk_body_has(request, "new_id")) {
        sim_rename(device, path.text, lk_orbital_path_in(&target).text);
    } else if (lk_body_has(request, "id")) {
        sim_remove(device, path.text);
    } else {
        sim_orbital_erase(device);
    }
}

static void release(void *state)
{
    sim_orbital_screen_free(&((display *)state)->screen);
}

static void restart(sim_device *device, const lk_body *request, lk_buffer *reply)
{
    (void)request;
    release(device->state);
    *(display *)device->state = (display){AT_REST};
    lk_buffer_free(&device->settings);
    device->changed = true;
    lk_put_u8(reply, LK_ORBITAL_PREFIX);
    lk_put_u8(reply, LK_ORBITAL_RESTARTED);
}

static phase take_command(sim_device *device, lk_bytes frame, lk_buffer *reply)
{
    static const struct {
        const char *command;
        void (*handle)(sim_device *device, const lk_body *request, lk_buffer *reply);
    } handlers[] = {
        {"get-version", tell_version},
        {"get-model", tell_version},
        {"get-free-space", tell_free_space},
        {"list", tell_directory},
        {"get-screen", tell_screen},
        {"delete", change_files},
        {"move", change_files},
        {"delete-all", change_files},
        {"restart", restart},
    };
    lk_body request;
    sim_orbital_screen *screen = &((display *)device->state)->screen;
    const lk_cut_kind kind = lk_orbital_cut(frame, device->firmware, &request).kind;
    if (kind == LK_CUT_STRAY) {
        sim_orbital_take_text(device, screen, frame.data[0]);
    }
    if (kind != LK_CUT_WHOLE) {
        return AT_REST;
    }
    if (request.command->traits & (LK_UPLOADS | LK_DOWNLOADS)) {
        return (request.command->traits & LK_UPLOADS ? start_upload
                                                     : start_download)(device, &request, reply);
    }
    for (size_t i = 0; i < LK_COUNT(handlers); i++) {
        if (lk_command_is(request.command, handlers[i].command)) {
            handlers[i].handle(device, &request, reply);
        }
    }
    sim_orbital_take_drawing(device, screen, &request);
    return AT_REST;
}

/* ---- Frames ---- */

static phase next_phase(sim_device *device, phase now, lk_bytes frame, lk_buffer *reply)
{
    const uint8_t byte = frame.data[0];
    switch (now) {
    case AT_REST:
        return take_command(device, frame, reply);
    case AWAITING_BYTE:
        lk_assembly_add(&device->incoming, device->incoming.content.size, frame);
        lk_put(reply, frame);
        return AWAITING_CONFIRMATION;
    case AWAITING_CONFIRMATION:
        return take_confirmation(device, byte);
    case AWAITING_BLOCK:
        return take_block(device, frame, reply);
    case AWAITING_READY:
        return byte == LK_XMODEM_READY ? send_block(device, reply) : AT_REST;
    case AWAITING_BLOCK_ACK:
        return byte == LK_XMODEM_ACK ? send_block(device, reply) : AT_REST;
    default:
        return AT_REST;
    }
}

static void take(sim_device *device, lk_bytes frame, lk_buffer *reply)
{
    display *d = device->state;
    d->phase = next_phase(device, d->phase, frame, reply);
}

static lk_cut cut(sim_device *device, lk_bytes stream)
{
    const display *d = device->state;
    lk_body request;
    lk_xmodem_block block;
    lk_cut found = LK_STRAY_BYTE;
    if (d->phase == AT_REST) {
        found = lk_orbital_cut(stream, device->firmware, &request);
    } else if (d->phase == AWAITING_BLOCK) {
        found = lk_xmodem_cut(stream, &block);
    }
    return found.kind == LK_CUT_STRAY ? lk_cut_of_size(stream, 1) : found;
}

static void idle(sim_device *device, lk_buffer *reply)
{
    if (((display *)device->state)->phase != AT_REST) {
        restart(device, NULL, reply);
    }
}

const sim_family sim_orbital = {sizeof(display), cut, take, idle, draw, release};
