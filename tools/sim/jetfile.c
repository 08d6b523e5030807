/* The simulated JetFileII sign. It answers both formats on every transport. */
#include "tools/sim/jetfile.h"

#include "formats/jetfile/config.h"
#include "formats/jetfile/sign_path.h"
#include "formats/wire/jetfile_ascii.h"
#include "formats/wire/jetfile_commands.h"
#include "formats/wire/jetfile_frame.h"
#include "formats/wire/jetfile_paths.h"
#include "formats/wire/jetfile_status.h"
#include "tools/sim/store.h"

#define AFTER_A_STATUS "\x20\x01\x20\x00" /* what a real sign sent beyond the frame's end */

enum { USUAL_WIDTH = 128, USUAL_HEIGHT = 32, STREAM_BUFFERS = 3, WIDEST_PIXEL = 4 };

static const sim_preset presets[] = {{"cpu_version", "A512"},
                                     {"network_version", "0301"},
                                     {"filesystem_version", "0401"},
                                     {"fpga_version", "FFFF"},
                                     {"protocol_version", "0287"},
                                     {"ip", "127.0.0.1"},
                                     {"serial", "LEDSIM"},
                                     {"mac", "020000000001"},
                                     {"inside_temperature", "25"},
                                     {"outside_temperature", "20"},
                                     {"humidity", "40"},
                                     {"percent", "100"},
                                     {"zone", "UTC"},
                                     {"since", "2000-01-01"},
                                     {0}};

lk_size sim_jetfile_size(const sim_device *device)
{
    lk_size size = device->size;
    lk_buffer config = {0};
    if (!size.width && sim_read(device, LK_CONFIG_PATH, 0, LK_CONFIG_LONG_SIZE, &config)) {
        lk_reader in = lk_reader_of(lk_buffer_bytes(&config), NULL);
        lk_error unused;
        size = lk_config_read(&in, &size, &unused) ? size : device->size;
    }
    lk_buffer_free(&config);
    return size.width && size.height ? size : (lk_size){USUAL_WIDTH, USUAL_HEIGHT};
}

/* ---- Commands ---- */

static uint32_t mode_named(const char *name)
{
    return lk_find_name(lk_jetfile_modes, name)->value;
}

bool sim_jetfile_is_in(const sim_jetfile_state *state, const char *mode)
{
    return state->mode == mode_named(mode);
}

/* The mode in which a command leaves the sign, or NULL. */
static const char *mode_after(const lk_command *command)
{
    static const char *const modes[][2] = {{"blank", "blank"},         {"unblank", "schedule"},
                                           {"show-urgent", "urgent"},  {"start-stream", "stream"},
                                           {"end-stream", "schedule"}, {"start-ticker", "ticker"},
                                           {"end-ticker", "schedule"}, {"end-test", "schedule"},
                                           {"restart", "schedule"},    {"replay-list", "schedule"}};
    for (size_t i = 0; i < LK_COUNT(modes); i++) {
        if (lk_command_is(command, modes[i][0])) {
            return modes[i][1];
        }
    }
    return lk_starts_with(lk_string(command->name), LK_LITERAL("test-")) ? "test" : NULL;
}

/* Answers a question with what the sign knows of itself, and remembers anything else. */
static uint16_t as_usual(sim_jetfile_call *call)
{
    const lk_command *command = call->request->command;
    lk_body *reply = &call->reply;
    if (command->reply.fields || command->reply.data) {
        const lk_size size = sim_jetfile_size(call->device);
        lk_body_set(reply, "width", size.width);
        lk_body_set(reply, "height", size.height);
        lk_body_set(reply, "group", call->device->url.group);
        lk_body_set(reply, "unit", call->device->url.unit);
        lk_body_set(reply, "power", call->state->is_off ? 2 : 0);
        lk_body_set(reply, "packet", lk_body_get(call->request, "packet"));
        if (!lk_command_is(command, "get-lamps")) {
            lk_body_set(reply, "mode", call->state->mode);
        }
        return SIM_ANSWER;
    }
    call->state->mode = mode_after(command) ? mode_named(mode_after(command)) : call->state->mode;
    sim_remember(call->device, call->request);
    return LK_STATUS_DONE;
}

static uint16_t switch_power(sim_jetfile_call *call)
{
    call->state->is_off = lk_command_is(call->request->command, "power-off");
    return as_usual(call);
}

/* Both commands set the zone that get-time tells. */
static uint16_t set_clock(sim_jetfile_call *call)
{
    if (!sim_set_clock(call->device, call->request)) {
        return LK_STATUS_BAD_TIME;
    }
    lk_body setting = lk_new_request(lk_jetfile_commands, "set-time");
    lk_body_set(&setting, "zone", lk_body_get(call->request, "zone"));
    sim_remember(call->device, &setting);
    return LK_STATUS_DONE;
}

static void put_on_screen(sim_jetfile_call *call, lk_bytes content)
{
    lk_buffer_free(&call->state->shown);
    lk_put(&call->state->shown, content);
    call->device->changed = true;
}

static uint16_t show_urgent(sim_jetfile_call *call)
{
    const uint32_t seconds = lk_body_get(call->request, "seconds");
    if (call->request->data.size > LK_ASCII_MOST_DATA) {
        return LK_STATUS_MESSAGE_TOO_LARGE;
    }
    call->state->urgent_ends = seconds ? time(NULL) + seconds : 0;
    put_on_screen(call, call->request->data);
    return as_usual(call);
}

static uint16_t start_stream(sim_jetfile_call *call)
{
    put_on_screen(call, LK_LITERAL(""));
    return as_usual(call);
}

static uint16_t read_memory(sim_jetfile_call *call)
{
    lk_put_fill(&call->data, UINT8_MAX,
                LK_MIN(lk_body_get(call->request, "count"), (uint32_t)LK_ASCII_MOST_DATA));
    return SIM_ANSWER;
}

static uint16_t tell_report(sim_jetfile_call *call)
{
    lk_put_text(&call->data, "ledsim " LK_VERSION);
    return SIM_ANSWER;
}

static uint16_t tell_no_update(sim_jetfile_call *call)
{
    (void)call;
    return LK_STATUS_NOT_UPDATED;
}

static uint16_t refuse(sim_jetfile_call *call)
{
    return call->request->command == &lk_unknown_command ? LK_STATUS_UNKNOWN_COMMAND
                                                         : LK_STATUS_UNSUPPORTED;
}

/* The buffers move on whenever the host looks, so that no test has to wait. */
static uint16_t tell_stream(sim_jetfile_call *call)
{
    return sim_jetfile_is_in(call->state, "stream")
               ? (uint16_t)(LK_STATUS_FIRST_BUFFER + call->state->stream_turns++ % STREAM_BUFFERS)
               : LK_STATUS_NOT_STREAMING;
}

static uint16_t take_stream_packet(sim_jetfile_call *call)
{
    const lk_body *request = call->request;
    const lk_size size = sim_jetfile_size(call->device);
    if (!sim_jetfile_is_in(call->state, "stream")) {
        return LK_STATUS_NOT_STREAMING;
    }
    const size_t most = (size_t)size.width * size.height * WIDEST_PIXEL;
    const bool fits = lk_jetfile_add_packet(&call->device->incoming, "", most, request,
                                            request->data) != LK_ARRIVAL_MISPLACED;
    if (fits && lk_body_get(request, "packet") == lk_body_get(request, "packets")) {
        put_on_screen(call, lk_buffer_bytes(&call->device->incoming.content));
    }
    return fits ? LK_STATUS_DONE : LK_STATUS_BUFFER_OVERRUN;
}

static bool field_is(const lk_body *body, const char *field, const char *text)
{
    lk_buffer value = {0};
    lk_body_format(body, field, &value);
    const bool same = strcmp(lk_buffer_text(&value), text) == 0;
    lk_buffer_free(&value);
    return same;
}

static bool needs_log_in(const sim_jetfile_call *call)
{
    const sign_url *url = &call->device->url;
    return (url->user[0] || url->password[0]) && !call->state->logged_in;
}

static uint16_t log_in(sim_jetfile_call *call)
{
    const sign_url *url = &call->device->url;
    call->state->logged_in = false;
    if (needs_log_in(call) && !field_is(call->request, "user", url->user)) {
        return LK_STATUS_WRONG_USER;
    }
    if (needs_log_in(call) && !field_is(call->request, "password", url->password)) {
        return LK_STATUS_WRONG_PASSWORD;
    }
    call->state->logged_in = true;
    return LK_STATUS_DONE;
}

static uint16_t log_out(sim_jetfile_call *call)
{
    call->state->logged_in = false;
    return LK_STATUS_DONE;
}

static uint16_t set_password(sim_jetfile_call *call)
{
    sign_url *url = &call->device->url;
    if (!field_is(call->request, "password", url->password)) {
        return LK_STATUS_WRONG_OLD_PASSWORD;
    }
    lk_body_format(call->request, "new_password", &call->data);
    memcpy(url->password, lk_buffer_text(&call->data), call->data.size + 1);
    return LK_STATUS_DONE;
}

static sim_jetfile_handler *handler_of(const lk_command *command)
{
    static const struct {
        const char *command;
        sim_jetfile_handler *handle;
    } handlers[] = {
        {"unknown", refuse},
        {"partition", refuse},
        {"power-on", switch_power},
        {"power-off", switch_power},
        {"set-time", set_clock},
        {"set-exact-time", set_clock},
        {"show-urgent", show_urgent},
        {"read-memory", read_memory},
        {"get-report", tell_report},
        {"get-update-status", tell_no_update},
        {"start-stream", start_stream},
        {"get-stream", tell_stream},
        {"stream-packet", take_stream_packet},
        {"log-in", log_in},
        {"log-out", log_out},
        {"set-password", set_password},
    };
    for (size_t i = 0; i < LK_COUNT(handlers); i++) {
        if (lk_command_is(command, handlers[i].command)) {
            return handlers[i].handle;
        }
    }
    sim_jetfile_handler *for_files = sim_jetfile_file_handler(command);
    return for_files ? for_files : as_usual;
}

static uint16_t answer(sim_jetfile_call *call, sim_device *device, const lk_body *request,
                       uint8_t flag)
{
    *call = (sim_jetfile_call){device, device->state, request,
                               sim_usual_reply(device, request, presets), .flag = flag};
    if (needs_log_in(call) && !(request->command->traits & LK_STANDS_ALONE)) {
        return LK_STATUS_LOG_IN_FIRST;
    }
    if (request->size < lk_body_layout_size(request->layout) && request->layout->fields) {
        return LK_STATUS_WRONG_LENGTH;
    }
    const uint16_t status = handler_of(request->command)(call);
    call->reply.data = lk_buffer_bytes(&call->data);
    return status;
}

/* ---- Frames ---- */

static bool is_addressed(uint32_t own, uint8_t address)
{
    return address == LK_JETFILE_EVERY_SIGN || address == own;
}

static void take_ascii(sim_device *device, lk_ascii_request *request, lk_buffer *out)
{
    sim_jetfile_call call = {0};
    uint16_t status;
    do {
        lk_buffer_free(&call.data);
        status = answer(&call, device, &request->body, 0);
    } while (status == LK_STATUS_DONE && lk_ascii_next_command(request));
    if (status != SIM_ANSWER) {
        call.reply = lk_new_body(request->body.command, &lk_status_layout);
        lk_body_set(&call.reply, "status", status == LK_STATUS_DONE ? LK_STATUS_OK : status);
    }
    if (request->wants_reply) {
        lk_put_ascii_reply(out, &call.reply);
    }
    lk_buffer_free(&call.data);
}

static void take_frame(sim_device *device, lk_jetfile_frame *frame, bool damaged, lk_buffer *out)
{
    const lk_body request = lk_jetfile_body(frame);
    const lk_command *command = request.command;
    sim_jetfile_call call = {0};
    const uint16_t status =
        damaged ? LK_STATUS_WRONG_SUM : answer(&call, device, &request, frame->flag);
    const bool is_wanted = !(command->traits & LK_UNANSWERED) &&
                           (frame->flag != LK_JETFILE_NO_REPLY || command->reply.fields);
    if (is_wanted && status == SIM_ANSWER) {
        frame->is_reply = true;
        frame->flag = 0;
        lk_put_jetfile_frame(out, frame, &call.reply);
    } else if (is_wanted) {
        lk_put_jetfile_status(out, frame, status);
        lk_put(out, LK_LITERAL(AFTER_A_STATUS));
    }
    lk_buffer_free(&call.data);
}

static void end_urgent_when_due(sim_device *device, lk_buffer *out)
{
    (void)out;
    sim_jetfile_state *state = device->state;
    if (sim_jetfile_is_in(state, "urgent") && state->urgent_ends &&
        time(NULL) > state->urgent_ends) {
        state->mode = mode_named("schedule");
        device->changed = true;
    }
}

static void take(sim_device *device, lk_bytes bytes, lk_buffer *out)
{
    end_urgent_when_due(device, out);
    const sign_url *url = &device->url;
    lk_jetfile_frame frame;
    lk_ascii_request request;
    const lk_cut_kind kind = lk_jetfile_cut(bytes, &frame).kind;
    if (kind == LK_CUT_WHOLE || kind == LK_CUT_DAMAGED) {
        if (!frame.is_reply && !frame.is_greeting && is_addressed(url->group, frame.group) &&
            is_addressed(url->unit, frame.unit)) {
            take_frame(device, &frame, kind == LK_CUT_DAMAGED, out);
        }
    } else if (lk_ascii_cut_request(bytes, &request).kind == LK_CUT_WHOLE &&
               is_addressed(url->unit, request.unit)) {
        take_ascii(device, &request, out);
    }
}

/* Over TCP, a real sign acted on a frame only once another byte had arrived. */
static lk_cut cut(sim_device *device, lk_bytes stream)
{
    lk_jetfile_frame frame;
    lk_ascii_request request;
    const lk_cut found = lk_jetfile_cut(stream, &frame);
    if (found.kind == LK_CUT_STRAY) {
        return lk_ascii_cut_request(stream, &request);
    }
    return device->url.transport == SIGN_TCP && found.size == stream.size ? LK_PARTIAL_FRAME
                                                                          : found;
}

static void release(void *state)
{
    lk_buffer_free(&((sim_jetfile_state *)state)->shown);
}

const sim_family sim_jetfile = {sizeof(sim_jetfile_state), cut,    take, end_urgent_when_due,
                                sim_jetfile_draw,          release};
