#include "tools/info/view.h"

#include <stdio.h>

#include "formats/base/utf8.h"

enum { INDENT = 2, NAME_WIDTH = 16, HEX_PER_ROW = 8, MOST_HEX_ROWS = 6 };

static void print_line(info_file *file)
{
    while (file->line.size > 0 && file->line.data[file->line.size - 1] == ' ') {
        lk_buffer_truncate(&file->line, file->line.size - 1);
    }
    if (file->line.size > 0) {
        puts(lk_buffer_text(&file->line));
    }
    lk_buffer_truncate(&file->line, 0);
}

static void begin(info_file *file)
{
    lk_put_escaped(&file->line, lk_string(file->path));
    lk_put_format(&file->line, ": %s, %zu bytes", file->format->title, file->content.size);
    print_line(file);
}

static bool end(info_file *file)
{
    print_line(file);
    return !file->line.failed;
}

static void print_problem(info_file *file, const lk_item *item)
{
    print_line(file);
    lk_put_text(&file->line, "  problem");
    if (item->offset != LK_NOWHERE) {
        lk_put_format(&file->line, " at offset %zu (0x%zX)", item->offset, item->offset);
    }
    lk_put_text(&file->line, ": ");
    lk_put_escaped(&file->line, item->value);
    print_line(file);
}

/* ---- Summary: a value to a line, but an element of a list on one line ---- */

static void start_line(info_file *file, size_t depth)
{
    print_line(file);
    lk_put_fill(&file->line, ' ', INDENT * (depth + 1));
}

static void print_lines(info_file *file, lk_bytes text)
{
    while (text.size > 0) {
        const lk_bytes line = lk_before(text, '\n');
        start_line(file, file->depth + 1);
        lk_put_text(&file->line, "| ");
        lk_put_escaped(&file->line, line);
        text = lk_slice(text, line.size + 1, SIZE_MAX);
    }
    print_line(file);
}

/* The kind of what is open `up` levels above the next item; outside everything, a record. */
static lk_item_kind enclosing(const info_file *file, size_t up)
{
    return up <= file->depth ? file->open[file->depth - up] : LK_ITEM_RECORD;
}

static void summarize_value(info_file *file, const lk_item *item)
{
    if (enclosing(file, 1) == LK_ITEM_LIST) {
        start_line(file, file->depth);
        lk_put_text(&file->line, "- ");
    } else if (enclosing(file, 2) == LK_ITEM_LIST) {
        if (file->line.size == 0) {
            start_line(file, file->depth);
        } else if (file->line.size > INDENT * (file->depth + 1)) {
            lk_put_text(&file->line, ", ");
        }
        lk_put_format(&file->line, "%s ", item->name);
    } else {
        start_line(file, file->depth);
        lk_put_format(&file->line, "%-*s ", NAME_WIDTH, item->name);
    }
    lk_put_escaped(&file->line, item->value);
}

static void summarize(info_file *file, const lk_item *item)
{
    if (item->kind == LK_ITEM_PROBLEM) {
        print_problem(file, item);
        return;
    }
    for (size_t i = 0; i < file->depth; i++) {
        if (file->open[i] == LK_ITEM_DETAILS) {
            return;
        }
    }
    switch (item->kind) {
    case LK_ITEM_NUMBER:
    case LK_ITEM_FLAG:
    case LK_ITEM_TEXT:
        summarize_value(file, item);
        break;
    case LK_ITEM_RECORD:
    case LK_ITEM_LIST:
    case LK_ITEM_LINES:
        start_line(file, file->depth);
        lk_put_text(&file->line, enclosing(file, 1) == LK_ITEM_LIST ? "- " : item->name);
        if (item->kind == LK_ITEM_LINES) {
            print_lines(file, item->value);
        }
        break;
    case LK_ITEM_END:
        print_line(file);
        break;
    default:
        break;
    }
}

const info_view info_summary = {begin, summarize, end};

/* ---- Byte by byte: offset, bytes, meaning ---- */

static void start_row(info_file *file, size_t offset, lk_bytes bytes)
{
    lk_put_format(&file->line, "  %06zX  ", offset);
    lk_put_hex(&file->line, bytes, " ");
    lk_put_fill(&file->line, ' ', 3 * (HEX_PER_ROW - bytes.size) + 2 + INDENT * file->depth);
}

static void dump_field(info_file *file, const lk_item *item)
{
    const lk_bytes bytes = lk_slice(file->content, item->offset, item->size);
    start_row(file, item->offset, lk_slice(bytes, 0, HEX_PER_ROW));
    lk_put_text(&file->line, item->name);
    if (item->kind != LK_ITEM_BYTES) {
        lk_put_text(&file->line, " = ");
        lk_put_escaped(&file->line, item->value);
    }
    const bool whole = bytes.size <= HEX_PER_ROW * MOST_HEX_ROWS;
    if (!whole) {
        lk_put_format(&file->line, " (%zu bytes)", bytes.size);
    }
    print_line(file);
    for (size_t at = HEX_PER_ROW; whole && at < bytes.size; at += HEX_PER_ROW) {
        start_row(file, item->offset + at, lk_slice(bytes, at, HEX_PER_ROW));
        print_line(file);
    }
}

static void dump(info_file *file, const lk_item *item)
{
    if (item->kind == LK_ITEM_PROBLEM) {
        print_problem(file, item);
    } else if (lk_item_opens(item->kind)) {
        lk_put_fill(&file->line, ' ', sizeof "  000000  " + 3 * HEX_PER_ROW + INDENT * file->depth);
        lk_put_format(&file->line, "%s:", item->name);
        print_line(file);
    } else if (item->size > 0) {
        dump_field(file, item);
    }
}

const info_view info_hex = {begin, dump, end};

/* ---- JSON: one object, on one line ---- */

static void begin_json(info_file *file)
{
    lk_json_begin(&file->json, file->path, file->format->name);
}

static void add_to_json(info_file *file, const lk_item *item)
{
    lk_json_add(&file->json, item);
}

static bool end_json(info_file *file)
{
    lk_error err;
    const bool ok = lk_json_end(&file->json, &file->line, &err);
    fputs(ok ? lk_buffer_text(&file->line) : "", stdout);
    return ok;
}

const info_view info_json = {begin_json, add_to_json, end_json};
