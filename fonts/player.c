#include "fonts/player.h"

#include "fonts/effects.h"

enum { TICK_MS = 40, FLASH_MS = 500 };

typedef struct {
    const lk_layout *layout;
    bool stills;
    size_t page;
    uint64_t position; /* in the page: milliseconds, or for stills columns */
    lk_picture whole, changing;
} player;

/* When each part of a page's time on the sign ends, in milliseconds. */
typedef struct {
    uint64_t arrived, paused, left;
} timeline;

static uint64_t in_whole_ticks(uint64_t milliseconds)
{
    return (milliseconds + TICK_MS - 1) / TICK_MS * TICK_MS;
}

static timeline timeline_of(const lk_page *page, lk_size sign)
{
    const lk_timing *timing = &page->timing;
    const bool is_ticker = page->width > sign.width;
    const uint64_t arriving = in_whole_ticks(lk_time_of_steps(
        timing->speed, is_ticker ? page->width : lk_effect_steps(timing->in, sign)));
    const uint64_t leaving =
        in_whole_ticks(lk_time_of_steps(timing->speed, lk_effect_steps(timing->out, sign)));
    uint64_t pause = timing->pause_ms;
    if (is_ticker && timing->out == LK_EFFECT_MOVE_LEFT) {
        pause = 0;
    } else if (timing->pause_includes_effect) {
        pause -= LK_MIN(pause, arriving);
    }
    if (pause > 0 || leaving == 0) {
        pause = LK_MAX(pause, (uint64_t)TICK_MS);
    }
    return (timeline){arriving, arriving + pause, arriving + pause + leaving};
}

/* Draws the page as it is at p->position, and returns the picture. Sets how long that lasts. */
static const lk_picture *draw_moment(player *p, const lk_page *page, timeline ends, uint64_t *lasts)
{
    const lk_size sign = p->layout->size;
    const lk_timing *timing = &page->timing;
    const uint64_t now = p->position;
    const bool arriving = now < ends.arrived;
    const uint64_t steps =
        lk_steps_in_time(timing->speed, arriving ? now : now - LK_MIN(now, ends.paused));
    const bool scrolls = arriving && page->width > sign.width;
    const uint64_t shown = scrolls ? LK_MIN(steps, page->width) : page->width;
    lk_draw_page(p->layout, page, (int64_t)shown - sign.width, now / FLASH_MS % 2 == 0, &p->whole);

    *lasts = TICK_MS;
    if (!arriving && now < ends.paused) {
        const uint64_t next_flash = page->flashes ? (now / FLASH_MS + 1) * FLASH_MS : UINT64_MAX;
        *lasts = LK_MIN(ends.paused, next_flash) - now;
        return &p->whole;
    }
    if (scrolls) {
        return &p->whole;
    }
    const uint8_t effect = arriving ? timing->in : timing->out;
    lk_draw_effect(effect, !arriving, (uint32_t)LK_MIN(steps, lk_effect_steps(effect, sign)),
                   &p->whole, &p->changing);
    return &p->changing;
}

static bool next_frame(lk_source *source, lk_canvas *canvas, lk_frame *frame, lk_error *err)
{
    player *p = source->state;
    const lk_page *page = &LK_ELEMENTS(&p->layout->pages, lk_page)[p->page];
    const timeline ends = timeline_of(page, p->layout->size);
    const lk_picture *picture = &p->whole;
    uint64_t advance = p->layout->size.width;
    if (p->stills) {
        lk_draw_page(p->layout, page, (int64_t)p->position, true, &p->whole);
        frame->delay_ms = page->timing.pause_ms;
    } else {
        picture = draw_moment(p, page, ends, &advance);
        frame->delay_ms = (uint32_t)advance;
    }
    p->position += advance;
    if (p->position >= (p->stills ? page->width : ends.left)) {
        p->position = 0;
        source->ended = ++p->page == LK_LENGTH(&p->layout->pages, lk_page);
    }
    return lk_canvas_draw(canvas, picture, err);
}

static void release(void *state)
{
    player *p = state;
    lk_picture_free(&p->whole);
    lk_picture_free(&p->changing);
}

bool lk_player_open(lk_source *source, const lk_layout *layout, bool stills, lk_error *err)
{
    static const lk_source_format format = {"text", NULL, next_frame, sizeof(player), release};
    if (!lk_source_open(source, &format, NULL, err)) {
        return false;
    }
    player *p = source->state;
    *p = (player){layout, stills};
    return lk_picture_init(&p->whole, layout->size, err) &&
           lk_picture_init(&p->changing, layout->size, err);
}
