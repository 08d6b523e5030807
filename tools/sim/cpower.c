/* The simulated C-Power card. Its system disk is empty. */
#include "formats/wire/cpower.h"

#include "formats/base/checksum.h"
#include "tools/sim/cpower_screen.h"
#include "tools/sim/store.h"

enum {
    CAPACITY = 2048 * 1024,
    HANDLE = 1,
    LARGEST_READ = 1024,
    LONGEST_STEM = 31,
    LONGEST_EXTENSION = 11
};

typedef struct {
    bool is_reading;
    size_t read_at;
    sim_cpower_screen screen;
} card;

/* One request being answered. */
typedef struct {
    sim_device *device;
    card *card;
    const lk_body *request;
    lk_body reply;  /* starts as the usual one */
    lk_buffer data; /* the reply's */
    uint8_t info;   /* likewise */
} call;

static const sim_preset presets[] = {
    {"model", "5200"},   {"logic_version", "1.0"}, {"bios_version", "1.0"}, {"app_version", "8.4"},
    {"ip", "127.0.0.1"}, {"gateway", "127.0.0.1"}, {"levels", "31"},        {"power", "true"},
    {"celsius", "23.5"}, {"fahrenheit", "74.3"},   {"humidity", "40"},      {0}};

static bool is_name(const char *name)
{
    const char *dot = strrchr(name, '.');
    const size_t stem = dot ? (size_t)(dot - name) : strlen(name);
    return stem > 0 && stem <= LONGEST_STEM && !strpbrk(name, "/\\:*") && name[0] != '.' &&
           (!dot || (dot[1] && strlen(dot + 1) <= LONGEST_EXTENSION));
}

/* The files of the disk that a request names; their places are the directory's slots. */
static lk_buffer directory_of(const call *c)
{
    lk_buffer all = {0};
    lk_buffer files = {0};
    lk_error unused;
    if (!lk_body_has(c->request, "disk") || lk_body_get(c->request, "disk") != 0) {
        sim_list(c->device, "", 0, &all);
    }
    SIGN_EACH(entry, &all)
    {
        if (!entry->is_folder && is_name(entry->path.text)) {
            sign_add_entry(&files, entry, &unused);
        }
    }
    lk_buffer_free(&all);
    return files;
}

static void describe(const call *c, const sign_entry *file, lk_body *entry)
{
    const char *name = file->path.text;
    const char *dot = strrchr(name, '.');
    lk_buffer content = {0};
    sim_read(c->device, name, 0, SIZE_MAX, &content);
    lk_body_set_text(entry, "name",
                     dot ? lk_format_path("%.*s", (int)(dot - name), name).text : name);
    lk_body_set_text(entry, "extension", dot ? dot + 1 : "");
    lk_body_set_text(entry, "modified", "2000-01-01");
    lk_body_set(entry, "sum", lk_byte_sum(lk_buffer_bytes(&content)));
    lk_body_set(entry, "size", file->size);
    lk_buffer_free(&content);
}

/* Each handler returns the result, for the commands that have one. */

static uint8_t list(call *c)
{
    lk_buffer files = directory_of(c);
    size_t count = 0;
    for (size_t slot = lk_body_get(c->request, "first");
         slot < LK_LENGTH(&files, sign_entry) && count < LK_CPOWER_ENTRIES_PER_REPLY; slot++) {
        lk_body entry = lk_new_body(c->reply.command, c->reply.layout->entry);
        describe(c, &LK_ELEMENTS(&files, sign_entry)[slot], &entry);
        lk_put_body(&c->data, &entry);
        lk_body_set(&c->reply, "any", true);
        lk_body_set(&c->reply, "count", ++count);
        lk_body_set(&c->reply, "last", slot);
    }
    lk_buffer_free(&files);
    return LK_CPOWER_DONE;
}

static uint8_t tell_file(call *c)
{
    lk_buffer files = directory_of(c);
    const size_t slot = lk_body_get(c->request, "index");
    lk_body_set(&c->reply, "index", slot);
    if (slot < LK_LENGTH(&files, sign_entry)) {
        describe(c, &LK_ELEMENTS(&files, sign_entry)[slot], &c->reply);
    }
    lk_buffer_free(&files);
    return LK_CPOWER_DONE;
}

static uint8_t tell_free_space(call *c)
{
    lk_body_set(&c->reply, "free", sim_room(c->device, "", CAPACITY, ""));
    return LK_CPOWER_DONE;
}

static uint8_t erase(call *c)
{
    lk_buffer files = directory_of(c);
    bool ok = true;
    SIGN_EACH(file, &files)
    {
        ok = sim_remove(c->device, file->path.text) && ok;
    }
    lk_buffer_free(&files);
    return ok;
}

static uint8_t delete_file(call *c)
{
    const lk_tree_path name = lk_cpower_name_in(c->request);
    if (strcmp(name.text, LK_CPOWER_EVERY_FILE) == 0) {
        return erase(c);
    }
    return is_name(name.text) && sim_remove(c->device, name.text);
}

static uint8_t open_to_write(call *c)
{
    const lk_tree_path name = lk_cpower_name_in(c->request);
    const uint32_t size = lk_body_get(c->request, "size");
    lk_assembly_free(&c->device->incoming);
    if (!is_name(name.text) || size > LK_CPOWER_LARGEST_FILE ||
        size > sim_room(c->device, "", CAPACITY, name.text)) {
        return LK_CPOWER_FAILED;
    }
    lk_assembly_start(&c->device->incoming, name.text, size);
    return LK_CPOWER_DONE;
}

static uint8_t write_block(call *c)
{
    lk_assembly *file = &c->device->incoming;
    return lk_body_get(c->request, "length") == c->request->data.size &&
           lk_cpower_add_block(file, c->request) != LK_ARRIVAL_MISPLACED;
}

static bool commit(sim_device *device)
{
    lk_assembly *file = &device->incoming;
    const bool ok = sim_write(device, file->path.text, lk_buffer_bytes(&file->content));
    lk_assembly_free(file);
    return ok;
}

static uint8_t close_file(call *c)
{
    lk_assembly *file = &c->device->incoming;
    if (!file->open) {
        return LK_CPOWER_FAILED;
    }
    const uint16_t sum = (uint16_t)lk_byte_sum(lk_buffer_bytes(&file->content));
    if (!lk_assembly_is_whole(file) || sum != lk_body_get(c->request, "sum")) {
        lk_assembly_free(file);
        return LK_CPOWER_WRONG_FILE_SUM;
    }
    return commit(c->device);
}

/* The reply is padded to its longest form, as the vendor's library expects. */
static uint8_t close_quickly(call *c)
{
    const lk_assembly *file = &c->device->incoming;
    const uint32_t blocks = file->open ? lk_body_get(c->request, "blocks") : 0;
    size_t missing = 0;
    for (uint32_t block = 0; block < blocks && missing < LK_CPOWER_MOST_MISSING; block++) {
        if (!lk_assembly_has(file, block)) {
            lk_put_u16(&c->data, (uint16_t)block);
            missing++;
        }
    }
    lk_put_fill(&c->data, 0, (LK_CPOWER_MOST_MISSING - missing) * sizeof(uint16_t));
    if (missing == 0 && !(lk_assembly_is_whole(file) && commit(c->device))) {
        missing = LK_CPOWER_NO_FILE;
    }
    lk_body_set(&c->reply, "missing", missing);
    return LK_CPOWER_DONE;
}

static uint8_t open_to_read(call *c)
{
    lk_buffer files = directory_of(c);
    const sign_entry *file = sign_find_entry(&files, lk_cpower_name_in(c->request).text);
    lk_buffer_free(&c->device->outgoing);
    c->card->is_reading =
        file && sim_read(c->device, file->path.text, 0, SIZE_MAX, &c->device->outgoing);
    c->card->read_at = 0;
    lk_body_set(&c->reply, "handle", c->card->is_reading ? HANDLE : LK_CPOWER_NO_FILE);
    lk_body_set(&c->reply, "index", file ? (size_t)(file - LK_ELEMENTS(&files, sign_entry)) : 0);
    lk_buffer_free(&files);
    return LK_CPOWER_DONE;
}

static uint8_t read_block(call *c)
{
    if (c->card->is_reading && lk_body_get(c->request, "handle") == HANDLE) {
        lk_put(&c->data,
               lk_slice(lk_buffer_bytes(&c->device->outgoing), c->card->read_at,
                        LK_MIN(lk_body_get(c->request, "count"), (uint32_t)LARGEST_READ)));
        c->card->read_at += c->data.size;
    }
    return LK_CPOWER_DONE;
}

static uint8_t close_read(call *c)
{
    const bool was_reading = c->card->is_reading;
    c->card->is_reading = false;
    return was_reading;
}

static uint8_t set_clock(call *c)
{
    return sim_set_clock(c->device, c->request);
}

static uint8_t echo(call *c)
{
    lk_put_body(&c->data, c->request);
    return LK_CPOWER_DONE;
}

static uint8_t restart(call *c)
{
    sim_cpower_restart_screen(&c->card->screen);
    c->device->changed = true;
    return c->reply.layout->has_result ? LK_CPOWER_DONE : echo(c);
}

/* Here alone the reply's info byte is a status, and 0 is success. */
static uint8_t display(call *c)
{
    c->info = sim_cpower_take_packet(c->device, &c->card->screen, c->request);
    return LK_CPOWER_DONE;
}

static uint8_t as_usual(call *c)
{
    const lk_command *command = c->request->command;
    if (!strstr(command->name, "get-")) {
        sim_remember(c->device, c->request);
        lk_body_set(&c->reply, "power", lk_body_get(c->request, "power"));
    } else if (c->reply.size > 0) {
        c->reply.record[0] = LK_CPOWER_DONE;
        if (!sim_recall(c->device, "set-port")) {
            lk_body_set(&c->reply, "card", c->device->url.card);
        }
    }
    return LK_CPOWER_DONE;
}

static uint8_t answer(call *c)
{
    static const struct {
        const char *command;
        uint8_t (*handle)(call *c);
    } handlers[] = {
        {"list", list},
        {"get-file", tell_file},
        {"get-free-space", tell_free_space},
        {"format", erase},
        {"delete", delete_file},
        {"open", open_to_write},
        {"quick-open", open_to_write},
        {"write", write_block},
        {"quick-write", write_block},
        {"close", close_file},
        {"quick-close", close_quickly},
        {"open-to-read", open_to_read},
        {"read", read_block},
        {"close-read", close_read},
        {"set-time", set_clock},
        {"echo", echo},
        {"restart", restart},
        {"restart-app", restart},
        {"display", display},
    };
    for (size_t i = 0; i < LK_COUNT(handlers); i++) {
        if (lk_command_is(c->request->command, handlers[i].command)) {
            return handlers[i].handle(c);
        }
    }
    return as_usual(c);
}

/* ---- Frames ---- */

static lk_cut cut_frame(sim_device *device, lk_bytes stream, lk_cpower_frame *frame)
{
    const bool is_serial = device->url.transport == SIGN_SERIAL;
    return lk_cpower_cut(stream, is_serial ? LK_CPOWER_SERIAL : LK_CPOWER_NETWORK, frame,
                         &device->scratch);
}

static lk_cut cut(sim_device *device, lk_bytes stream)
{
    lk_cpower_frame frame;
    return cut_frame(device, stream, &frame);
}

static void take(sim_device *device, lk_bytes bytes, lk_buffer *out)
{
    lk_cpower_frame frame;
    if (cut_frame(device, bytes, &frame).kind != LK_CUT_WHOLE || frame.is_reply ||
        (frame.framing == LK_CPOWER_NETWORK && frame.id_code != device->url.id_code) ||
        (frame.card != device->url.card && frame.card != LK_CPOWER_EVERY_CARD)) {
        return;
    }
    const lk_body request = lk_cpower_request(&frame);
    const lk_field *fields = request.layout->fields;
    if (request.command == &lk_unknown_command ||
        (fields && request.size < lk_record_size(fields))) {
        return;
    }
    call c = {device, device->state, &request, sim_usual_reply(device, &request, presets),
              .info = LK_CPOWER_PLEASE_ANSWER};
    const uint8_t result = answer(&c);
    if (c.reply.layout->has_result) {
        c.reply.record[0] = result;
    }
    /* In quick-close the info byte is the kind of file, and there is always a reply. */
    if ((frame.info & LK_CPOWER_PLEASE_ANSWER) || lk_command_is(request.command, "quick-close")) {
        frame.is_reply = true;
        frame.info = c.info;
        lk_body_set_data(&c.reply, lk_buffer_bytes(&c.data));
        lk_put_cpower_frame(out, &frame, &c.reply);
    }
    lk_buffer_free(&c.data);
}

static bool draw(const sim_device *device, lk_picture *screen, lk_error *err)
{
    return sim_cpower_draw(device, &((const card *)device->state)->screen, screen, err);
}

static void release(void *state)
{
    sim_cpower_screen_free(&((card *)state)->screen);
}

const sim_family sim_cpower = {sizeof(card), cut, take, NULL, draw, release};
