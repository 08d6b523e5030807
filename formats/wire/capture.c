#include "formats/wire/capture.h"

#include "formats/wire/capture_walk.h"
#include "formats/wire/orbital.h"

enum { MOST_DATA_SHOWN = 64, GLANCE = 65536 };

typedef struct {
    lk_tree_path path;
    size_t size;
} whole_file;

/* ---- Walking ---- */

lk_bytes lk_walk_turn(const lk_walk *walk, lk_sender sender)
{
    const lk_sender speaker = walk->line->sender;
    const bool is_due = speaker == sender || speaker == LK_FROM_EITHER || sender == LK_FROM_EITHER;
    return lk_slice(walk->bytes, walk->at, is_due ? walk->line->turn_end - walk->at : 0);
}

void lk_walk_on(lk_walk *walk, size_t size)
{
    walk->at += size;
    while (walk->at >= walk->line->end && walk->line->end < walk->bytes.size) {
        walk->line++;
    }
    walk->in->pos = walk->line->offset;
}

void lk_walk_begin(lk_walk *walk, lk_sender sender, const char *command)
{
    const lk_reader *in = walk->in;
    lk_begin(in, LK_ITEM_RECORD, "frame");
    lk_tell_number(in, in->pos, "line", walk->line->number);
    lk_tell_text(in, in->pos, "from", "%s", sender == LK_FROM_DEVICE ? "device" : "host");
    lk_tell(in, &(lk_item){LK_ITEM_TEXT, "command", in->pos, walk->line->text_size,
                           lk_string(command)});
}

void lk_walk_end(lk_walk *walk, const lk_body *body, lk_cut cut)
{
    const lk_reader *in = walk->in;
    if (body && (body->data.size > 0 || (body->layout->fields && body->size > 0))) {
        lk_begin(in, LK_ITEM_RECORD, "fields");
        lk_tell_body(in, body, MOST_DATA_SHOWN);
        lk_end(in);
    }
    lk_end(in);
    if (cut.kind == LK_CUT_DAMAGED) {
        lk_tell_problem(in, in->pos,
                        "the frame on line %u has a wrong sum: %04X, where its bytes give %04X",
                        walk->line->number, cut.sum, cut.true_sum);
    }
    lk_walk_on(walk, cut.size);
}

void lk_walk_deliver(lk_walk *walk, const char *path, lk_bytes content)
{
    whole_file *file = LK_PUSH(&walk->files, whole_file);
    if (file) {
        *file = (whole_file){lk_format_path("%s", path), content.size};
    }
    lk_tell_file(walk->in, path, content);
}

void lk_walk_deliver_whole(lk_walk *walk)
{
    lk_tell_if_failed(walk->in, &walk->file.content);
    if (lk_assembly_is_whole(&walk->file)) {
        lk_walk_deliver(walk, walk->file.path.text, lk_buffer_bytes(&walk->file.content));
        lk_assembly_free(&walk->file);
    }
}

static lk_cut cut_here(const lk_walker *walker, lk_walk *walk)
{
    const lk_bytes stream = lk_walk_turn(walk, LK_FROM_EITHER);
    const bool starts_line = walk->at == walk->line->start;
    return walker->cut(walk, stream,
                       lk_slice(stream, 0, starts_line ? walk->line->end - walk->at : 0));
}

/* A frame with a damaged length runs on into the next line, whose own frame must not be lost. */
static bool runs_into_a_frame(const lk_walker *walker, lk_walk *walk, lk_cut cut)
{
    const size_t at = walk->at;
    const lk_capture_line *line = walk->line;
    bool found = false;
    if (cut.kind == LK_CUT_DAMAGED && at + cut.size > line->end) {
        lk_walk_on(walk, line->end - at);
        found = cut_here(walker, walk).kind >= LK_CUT_DAMAGED;
        walk->at = at;
        walk->line = line;
        lk_walk_on(walk, 0);
    }
    return found;
}

static void tell_frames(const lk_walker *walker, lk_walk *walk)
{
    enum { SHORTEST_STUMP = 8 }; /* less is as likely to be noise */
    int64_t frames = 0;
    int64_t strays = 0;
    lk_begin(walk->in, LK_ITEM_LIST, "frame_list");
    while (walk->at < walk->bytes.size) {
        const lk_cut cut = cut_here(walker, walk);
        const size_t rest = walk->line->end - walk->at;
        const bool is_stump = cut.kind == LK_CUT_PARTIAL || runs_into_a_frame(walker, walk, cut);
        if (is_stump && rest >= SHORTEST_STUMP && walk->at == walk->line->start) {
            lk_tell_problem(walk->in, walk->in->pos,
                            "the frame on line %u is cut off, or its length is damaged",
                            walk->line->number);
            lk_walk_on(walk, rest);
        } else if (is_stump || cut.kind == LK_CUT_STRAY) {
            strays++;
            lk_walk_on(walk, 1);
        } else {
            walker->tell(walk, lk_slice(walk->bytes, walk->at, cut.size), cut);
            frames++;
        }
    }
    lk_end(walk->in);
    lk_tell_number(walk->in, walk->in->pos, "frames", frames);
    lk_tell_number(walk->in, walk->in->pos, "stray_bytes", strays);
}

/* ---- The format ---- */

static lk_walk walk_of(lk_reader *in, const lk_capture_lines *capture)
{
    const lk_capture_line *lines = LK_ELEMENTS(&capture->lines, lk_capture_line);
    const size_t count = LK_LENGTH(&capture->lines, lk_capture_line);
    lk_walk walk = {in, lk_slice(lk_buffer_bytes(&capture->bytes), 0, lines[count - 1].end), 0,
                    lines, .firmware = LK_ORBITAL_LATEST};
    lk_walk_on(&walk, 0);
    return walk;
}

static void walk_free(lk_walk *walk)
{
    lk_assembly_free(&walk->file);
    lk_buffer_free(&walk->packets.payload);
    lk_buffer_free(&walk->scratch);
    lk_buffer_free(&walk->files);
}

/* The protocol of the first frame. Matrix Orbital's have so little form that they count only at
 * the start of a line. */
static const lk_walker *find_walker(lk_reader in, const lk_capture_lines *capture)
{
    static const lk_walker *const walkers[] = {&lk_jetfile_walker, &lk_cpower_walker,
                                               &lk_orbital_walker};
    const lk_walker *found = NULL;
    if (capture->lines.size == 0) {
        return NULL;
    }
    lk_walk walk = walk_of(&in, capture);
    for (; !found && walk.at < walk.bytes.size; lk_walk_on(&walk, 1)) {
        const size_t count = LK_COUNT(walkers) - (walk.at != walk.line->start);
        for (size_t i = 0; !found && i < count; i++) {
            found = cut_here(walkers[i], &walk).kind >= LK_CUT_DAMAGED ? walkers[i] : NULL;
        }
    }
    walk_free(&walk);
    return found;
}

static void tell_files(const lk_reader *in, const lk_buffer *files)
{
    lk_begin(in, LK_ITEM_LIST, "files");
    for (size_t i = 0; i < LK_LENGTH(files, whole_file); i++) {
        const whole_file *file = &LK_ELEMENTS(files, whole_file)[i];
        lk_begin(in, LK_ITEM_RECORD, "file");
        lk_tell_text(in, in->pos, "path", "%s", file->path.text);
        lk_tell_number(in, in->pos, "size", (int64_t)file->size);
        lk_end(in);
    }
    lk_end(in);
}

static bool explain(lk_reader *in, lk_error *err)
{
    lk_capture_lines capture = {0};
    bool ok = lk_read_capture_lines(lk_rest(in), &capture, err);
    const lk_walker *walker = find_walker(*in, &capture);
    if (walker) {
        lk_walk walk = walk_of(in, &capture);
        lk_tell_text(in, in->pos, "protocol", "%s", walker->name);
        tell_frames(walker, &walk);
        tell_files(in, &walk.files);
        ok = ok && lk_buffer_ok(&walk.files, err) && lk_buffer_ok(&walk.scratch, err);
        walk_free(&walk);
    }
    lk_capture_lines_free(&capture);
    return ok && (walker || lk_fail(err, 0,
                                    "no frame of JetFileII, C-Power or Matrix Orbital is "
                                    "here; give the bytes of the protocol itself, in hex"));
}

static bool matches(lk_bytes file)
{
    lk_capture_lines capture = {0};
    lk_error unused;
    lk_read_capture_lines(lk_slice(file, 0, GLANCE), &capture, &unused);
    const bool found = find_walker(lk_reader_of(file, NULL), &capture) != NULL;
    lk_capture_lines_free(&capture);
    return found;
}

const lk_format lk_capture_format = {"capture", "capture", matches, explain};
