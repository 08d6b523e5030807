#include "tools/pictures/direction.h"

#include <stdio.h>

#include "formats/jetfile/operands.h"

enum { LONGEST_VALUE = 64 };

/* The values for one frame. */
typedef struct {
    const uint32_t *values;
    size_t count;
} group;

static void free_list(picture_list *list)
{
    lk_buffer_free(&list->values);
    lk_buffer_free(&list->ends);
}

/* `parse` gets an option whose target is one uint32_t. */
static bool parse_list(const cli_option *option, const char *text, const char *separators,
                       cli_setter *parse, lk_error *err)
{
    picture_list *list = option->target;
    free_list(list);
    for (;; text++) {
        const size_t size = strcspn(text, separators);
        char word[LONGEST_VALUE];
        snprintf(word, sizeof word, "%.*s", (int)LK_MIN(size, sizeof word - 1), text);
        text += size;
        const cli_option one = {.target = LK_PUSH(&list->values, uint32_t), .names = option->names};
        if (!lk_buffer_ok(&list->values, err) || !parse(&one, word, err)) {
            return false;
        }
        size_t *end = *text == '+' ? NULL : LK_PUSH(&list->ends, size_t);
        if (end) {
            *end = LK_LENGTH(&list->values, uint32_t);
        }
        if (!*text) {
            return lk_buffer_ok(&list->ends, err);
        }
    }
}

bool picture_set_list(const cli_option *option, const char *text, lk_error *err)
{
    return parse_list(option, text, option->names == lk_effects ? ",+" : ",",
                      option->names ? cli_set_choice : cli_set_duration, err);
}

bool picture_set_bands(const cli_option *option, const char *text, lk_error *err)
{
    return parse_list(option, text, ",+", cli_set_count, err);
}

static group group_for(const picture_list *list, uint32_t index)
{
    const size_t groups = LK_LENGTH(&list->ends, size_t);
    if (groups == 0) {
        return (group){0};
    }
    const size_t *ends = LK_ELEMENTS(&list->ends, size_t);
    const size_t start = index % groups > 0 ? ends[index % groups - 1] : 0;
    return (group){LK_ELEMENTS(&list->values, uint32_t) + start, ends[index % groups] - start};
}

static uint32_t pick(group from, size_t index, uint32_t otherwise)
{
    return from.count > 0 ? from.values[index % from.count] : otherwise;
}

bool picture_has_staging(const picture_direction *d)
{
    return d->ins.ends.size || d->outs.ends.size || d->speeds.ends.size ||
           d->directions.ends.size || d->bands.ends.size || d->last_width;
}

/* Makes bands of the heights in `asked`, or else `count` equal ones. */
static bool cut_bands(lk_band *bands, group asked, size_t count, uint32_t height, lk_error *err)
{
    if (count > LK_MIN(height, (uint32_t)LK_MOST_BANDS)) {
        return lk_refuse(err, "a frame of %u rows holds at most %u bands, not %zu; lower --bands",
                         height, LK_MIN(height, (uint32_t)LK_MOST_BANDS), count);
    }
    size_t total = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t share = (i + 1) * height / count - total;
        bands[i] = (lk_band){(uint16_t)(asked.count > 1 ? asked.values[i] : share)};
        total += bands[i].height;
    }
    return total == height ||
           lk_refuse(err, "the heights of --bands add up to %zu, but a frame has %u rows", total,
                     height);
}

static bool direct_bands(picture_direction *d, uint32_t index, lk_frame *frame, lk_error *err)
{
    const group asked = group_for(&d->bands, index);
    const group ins = group_for(&d->ins, index);
    const group outs = group_for(&d->outs, index);
    lk_staging *staging = &frame->staging;
    if (asked.count == 0 && staging->band_count > 1) {
        memcpy(d->made, staging->bands, staging->band_count * sizeof(lk_band));
    } else {
        const lk_band whole = staging->band_count > 0 ? staging->bands[0] : (lk_band){0};
        const size_t for_effects = LK_MAX(LK_MAX(ins.count, outs.count), 1U);
        const size_t count = asked.count > 1 ? asked.count : pick(asked, 0, (uint32_t)for_effects);
        if (!cut_bands(d->made, asked, count, frame->picture->size.height, err)) {
            return false;
        }
        for (size_t i = 0; i < count; i++) {
            d->made[i] = (lk_band){d->made[i].height, whole.in, whole.out};
        }
        staging->band_count = count;
    }
    for (size_t i = 0; i < staging->band_count; i++) {
        d->made[i].in = (uint8_t)pick(ins, i, d->made[i].in);
        d->made[i].out = (uint8_t)pick(outs, i, d->made[i].out);
    }
    staging->bands = d->made;
    return true;
}

bool picture_direct(picture_direction *d, uint32_t index, lk_frame *frame, lk_error *err)
{
    lk_staging *staging = &frame->staging;
    const group delay = group_for(&d->delays, index);
    if (delay.count > 0) {
        frame->delay_ms = delay.values[0];
        staging->no_stay = frame->delay_ms == 0;
    }
    staging->speed = (uint8_t)pick(group_for(&d->speeds, index), 0, staging->speed);
    staging->direction = (uint8_t)pick(group_for(&d->directions, index), 0, staging->direction);
    if (d->last_width > frame->picture->size.width) {
        return lk_refuse(err, "--last-width is %u, but a frame has only %u columns", d->last_width,
                         frame->picture->size.width);
    }
    staging->used_width = d->last_width > 0 ? (uint16_t)d->last_width : staging->used_width;
    return direct_bands(d, index, frame, err);
}

void picture_direction_free(picture_direction *d)
{
    picture_list *const lists[] = {&d->delays, &d->ins,        &d->outs,
                                   &d->speeds, &d->directions, &d->bands};
    for (size_t i = 0; i < LK_COUNT(lists); i++) {
        free_list(lists[i]);
    }
}
