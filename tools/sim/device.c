#include "tools/sim/device.h"

#include <stdlib.h>
#include <time.h>

#include "formats/wire/orbital.h"

bool sim_device_init(sim_device *device, lk_error *err)
{
    static const sim_family *const families[] = {
        [SIGN_JETFILE] = &sim_jetfile, [SIGN_CPOWER] = &sim_cpower, [SIGN_ORBITAL] = &sim_orbital};
    device->family = families[device->url.family];
    device->firmware = device->firmware ? device->firmware : LK_ORBITAL_LATEST;
    device->state = calloc(1, device->family->state_size);
    return device->state || lk_no_memory(err);
}

void sim_device_free(sim_device *device)
{
    if (device->state) {
        device->family->release(device->state);
    }
    free(device->state);
    device->state = NULL;
    lk_assembly_free(&device->incoming);
    lk_buffer_free(&device->outgoing);
    lk_buffer_free(&device->settings);
    lk_buffer_free(&device->scratch);
}

/* ---- Frames and noise ---- */

/* A number below `limit`, by SplitMix64. */
static uint64_t draw(sim_device *device, uint64_t limit)
{
    uint64_t z = device->seed += UINT64_C(0x9E3779B97F4A7C15);
    z = (z ^ z >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    z = (z ^ z >> 27) * UINT64_C(0x94D049BB133111EB);
    return (z ^ z >> 31) % limit;
}

/* Returns whether the frame gets through, perhaps with one byte changed. */
static bool survives(sim_device *device, uint8_t *frame, size_t size)
{
    if (draw(device, SIM_CERTAIN) < device->drop) {
        return false;
    }
    if (draw(device, SIM_CERTAIN) < device->corrupt) {
        const uint64_t at = draw(device, size);
        frame[at] ^= (uint8_t)(1 + draw(device, UINT8_MAX));
    }
    return true;
}

static void conclude(sim_device *device, lk_buffer *reply, size_t start)
{
    if (reply->size > start && !survives(device, reply->data + start, reply->size - start)) {
        lk_buffer_truncate(reply, start);
    }
    if (device->changed && device->on_change) {
        device->on_change(device->context, device);
    }
    device->changed = false;
}

bool sim_step(sim_device *device, lk_buffer *inbox, lk_buffer *reply)
{
    size_t used = 0;
    lk_cut cut = LK_STRAY_BYTE;
    while (cut.kind == LK_CUT_STRAY && used < inbox->size) {
        cut = device->family->cut(device, lk_slice(lk_buffer_bytes(inbox), used, SIZE_MAX));
        used += cut.size;
    }
    const bool found = cut.kind == LK_CUT_WHOLE || cut.kind == LK_CUT_DAMAGED;
    if (found) {
        uint8_t *frame = inbox->data + used - cut.size;
        const size_t start = reply->size;
        if (survives(device, frame, cut.size)) {
            device->family->take(device, (lk_bytes){frame, cut.size}, reply);
        }
        conclude(device, reply, start);
    }
    if (used > 0) {
        memmove(inbox->data, inbox->data + used, inbox->size - used);
        lk_buffer_truncate(inbox, inbox->size - used);
    }
    return found;
}

void sim_idle(sim_device *device, lk_buffer *reply)
{
    const size_t start = reply->size;
    if (device->family->idle) {
        device->family->idle(device, reply);
    }
    conclude(device, reply, start);
}

/* ---- Settings and the clock ---- */

static lk_body *find_setting(const sim_device *device, const char *command)
{
    lk_body *settings = LK_ELEMENTS(&device->settings, lk_body);
    for (size_t i = 0; i < LK_LENGTH(&device->settings, lk_body); i++) {
        if (lk_command_is(settings[i].command, command)) {
            return &settings[i];
        }
    }
    return NULL;
}

const lk_body *sim_recall(const sim_device *device, const char *command)
{
    return find_setting(device, command);
}

void sim_remember(sim_device *device, const lk_body *request)
{
    lk_body *setting = find_setting(device, request->command->name);
    setting = setting ? setting : LK_PUSH(&device->settings, lk_body);
    if (setting) {
        *setting = *request;
        setting->data = LK_LITERAL("");
    }
    device->changed = true;
}

static void copy_fields(lk_body *to, const lk_body *from)
{
    lk_buffer value = {0};
    for (const lk_field *field = to->layout->fields; field && field->name; field++) {
        if (lk_body_has(from, field->name) && strcmp(field->name, "count") != 0) {
            lk_buffer_truncate(&value, 0);
            lk_body_format(from, field->name, &value);
            lk_body_set_text(to, field->name, lk_buffer_text(&value));
        }
    }
    lk_buffer_free(&value);
}

lk_body sim_usual_reply(const sim_device *device, const lk_body *request, const sim_preset *presets)
{
    const lk_command *command = request->command;
    lk_body reply = lk_new_body(command, &command->reply);
    for (; presets->field; presets++) {
        lk_body_set_text(&reply, presets->field, presets->value);
    }
    lk_tree_path setter = lk_format_path("%s", command->name);
    char *get = strstr(setter.text, "get-");
    if (get) {
        *get = 's';
        const lk_body *setting = sim_recall(device, setter.text);
        if (setting) {
            copy_fields(&reply, setting);
        }
    }
    if (lk_body_has(&reply, "time")) {
        lk_buffer now = {0};
        lk_put_moment(&now, sim_now(device));
        lk_body_set_text(&reply, "time", lk_buffer_text(&now));
        lk_buffer_free(&now);
    }
    return reply;
}

lk_moment sim_now(const sim_device *device)
{
    return lk_moment_of(time(NULL) + device->clock_offset);
}

bool sim_set_clock(sim_device *device, const lk_body *request)
{
    lk_buffer text = {0};
    lk_moment moment;
    lk_error unused;
    lk_body_format(request, "time", &text);
    const bool ok = lk_parse_moment(lk_buffer_text(&text), &moment, &unused);
    if (ok) {
        device->clock_offset = lk_seconds_of(moment) - time(NULL);
        device->changed = true;
    }
    lk_buffer_free(&text);
    return ok;
}
