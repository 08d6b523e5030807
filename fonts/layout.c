/* Breaking pieces into lines, and lines into pages. */
#include "fonts/layout.h"

static bool takes_room(const lk_piece *piece)
{
    return piece->kind < LK_PIECE_LINE_GROUND;
}

static bool ends_line(const lk_piece *piece)
{
    return piece->kind == LK_PIECE_LINE_END || piece->kind == LK_PIECE_PAGE_END;
}

static bool may_break_between(const lk_piece *before, const lk_piece *after)
{
    const bool in_word = (before->kind == LK_PIECE_LETTER || before->kind == LK_PIECE_BLANK) &&
                         (after->kind == LK_PIECE_LETTER || after->kind == LK_PIECE_BLANK);
    return !after->style.wrap || !in_word;
}

/* Finds where the line that starts at `line->first` ends. Returns where the next one starts. */
static size_t break_line(const lk_piece *pieces, uint32_t room, lk_line *line)
{
    const lk_piece *before = NULL;
    size_t last_break = line->first;
    uint64_t pen = 0;
    size_t at = line->first;
    for (; !ends_line(&pieces[at]); at++) {
        const lk_piece *piece = &pieces[at];
        if (!takes_room(piece)) {
            continue;
        }
        if (before && may_break_between(before, piece) &&
            (before->kind != LK_PIECE_SPACE || !piece->style.wrap)) {
            last_break = at;
        }
        if (before && pen + piece->size.width > room && !lk_is_ticker(&piece->style)) {
            line->splits_word = last_break == line->first && before->kind != LK_PIECE_SPACE;
            line->end = last_break == line->first ? at : last_break;
            size_t next = line->end;
            while (pieces[next].kind == LK_PIECE_SPACE && pieces[next].style.wrap) {
                next++;
            }
            line->last = &pieces[ends_line(&pieces[next]) ? next : line->end - 1];
            return next + ends_line(&pieces[next]);
        }
        pen += piece->size.width + piece->gap;
        before = piece;
    }
    line->end = at;
    line->last = &pieces[at];
    return at + 1;
}

static void measure_line(const lk_piece *pieces, uint32_t room, lk_line *line)
{
    uint64_t pen = 0;
    for (const lk_piece *piece = &pieces[line->first]; piece < &pieces[line->end]; piece++) {
        if (takes_room(piece)) {
            line->size.width = (uint32_t)LK_MIN(pen + piece->size.width, (uint64_t)INT32_MAX);
            line->size.height = LK_MAX(line->size.height, piece->size.height);
            pen += piece->size.width + piece->gap;
        } else if (piece->kind == LK_PIECE_LINE_GROUND) {
            line->ground = piece;
        }
    }
    if (line->size.height == 0) {
        line->size.height = line->last->size.height;
    }
    line->x =
        line->size.width < room ? lk_aligned(line->last->style.align, room - line->size.width) : 0;
}

static bool break_lines(lk_layout *layout, lk_error *err)
{
    const lk_piece *pieces = LK_ELEMENTS(&layout->pieces, lk_piece);
    for (size_t at = 0; at < LK_LENGTH(&layout->pieces, lk_piece);) {
        lk_line *line = LK_PUSH(&layout->lines, lk_line);
        if (!line) {
            return lk_no_memory(err);
        }
        line->first = at;
        at = break_line(pieces, layout->size.width, line);
        measure_line(pieces, layout->size.width, line);
    }
    return true;
}

static bool runs_on(const lk_layout *layout, const lk_line *line)
{
    return line->size.width > layout->size.width && lk_is_ticker(&line->last->style);
}

/* Takes as many lines as fit, setting each one's y from the top. Returns their height. */
static int64_t fill_page(const lk_layout *layout, lk_page *page)
{
    lk_line *lines = LK_ELEMENTS(&layout->lines, lk_line);
    int64_t height = 0;
    for (page->end = page->first; page->end < LK_LENGTH(&layout->lines, lk_line);) {
        lk_line *line = &lines[page->end];
        const bool is_first = page->end == page->first;
        /* A line without height is only what lies between a line end and a page end. */
        if (line->size.height > 0) {
            line->y = is_first ? 0 : height + line[-1].last->style.line_space;
            if (!is_first && (line->y + line->size.height > layout->size.height ||
                              runs_on(layout, line) || runs_on(layout, &line[-1]))) {
                break;
            }
            height = line->y + line->size.height;
        }
        page->end++;
        if (line->last->kind == LK_PIECE_PAGE_END) {
            break;
        }
    }
    return height;
}

static void align_page(const lk_layout *layout, const lk_page *page, int64_t height)
{
    lk_line *lines = LK_ELEMENTS(&layout->lines, lk_line);
    const uint8_t valign = lines[page->end - 1].last->style.valign;
    const int64_t room = LK_MAX(layout->size.height - height, 0);
    const int64_t shown =
        (int64_t)(page->end - page->first) - (lines[page->end - 1].size.height == 0);
    for (size_t i = page->first; i < page->end; i++) {
        lines[i].y += valign == LK_ALIGN_FILL ? room * (int64_t)(i - page->first + 1) / (shown + 1)
                                              : lk_aligned(valign, room);
    }
}

/* Gathers what the page's pieces say about it. Returns whether it has anything to show. */
static bool survey_page(const lk_layout *layout, lk_page *page)
{
    const lk_piece *pieces = LK_ELEMENTS(&layout->pieces, lk_piece);
    const lk_line *lines = LK_ELEMENTS(&layout->lines, lk_line);
    const lk_line *last = &lines[page->end - 1];
    const lk_line *first = &lines[page->first];
    page->timing = last->last->style.timing;
    page->width = runs_on(layout, first) ? first->size.width : layout->size.width;
    for (const lk_piece *piece = &pieces[first->first]; piece < &pieces[last->end]; piece++) {
        page->flashes = page->flashes || (takes_room(piece) && piece->style.flash);
        page->ground = piece->kind == LK_PIECE_PAGE_GROUND ? piece : page->ground;
    }
    bool shows = false;
    for (const lk_line *line = first; line <= last; line++) {
        shows = shows || line->end > line->first;
    }
    return shows;
}

static bool break_pages(lk_layout *layout, lk_error *err)
{
    const lk_line *lines = LK_ELEMENTS(&layout->lines, lk_line);
    const size_t count = LK_LENGTH(&layout->lines, lk_line);
    for (lk_page page = {0}; page.end < count;) {
        const lk_line *before = page.end ? &lines[page.end - 1] : NULL;
        const bool asked_for = !before || before->last->kind == LK_PIECE_PAGE_END;
        page = (lk_page){.first = page.end};
        page.is_overflow =
            !asked_for && !runs_on(layout, before) && !runs_on(layout, &lines[page.first]);
        align_page(layout, &page, fill_page(layout, &page));
        /* An empty page is kept only between two page ends, or as the whole text. */
        if (survey_page(layout, &page) || !before || (asked_for && page.end < count)) {
            LK_APPEND(&layout->pages, page);
        }
    }
    return lk_buffer_ok(&layout->pages, err);
}

bool lk_lay_out(const lk_text *text, const lk_scene *scene, lk_layout *layout, lk_log *log,
                lk_error *err)
{
    layout->size = scene->size;
    return lk_read_pieces(text, scene, layout, log, err) && break_lines(layout, err) &&
           break_pages(layout, err);
}
