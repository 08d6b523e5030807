/* Along an axis, lengths are counted in units of which a source pixel has `scaled` and a result has
 * `source`, so that every border falls on a whole number.
 *
 * Rows are summed first, since that loop touches every source byte and has no steps of varying
 * length. Columns are summed once for each row of results.
 */
#include "formats/image/scaler.h"

#include "formats/image/vectors.h"

/* The arriving pixels under one result. All but the first and the last lie wholly under it. */
typedef struct {
    uint32_t first, last;
    uint32_t first_weight, last_weight;
} span;

static bool only_copies(const lk_scaling *plan)
{
    return plan->shrink == 1 && plan->x.scaled == plan->x.source &&
           plan->y.scaled == plan->y.source;
}

static span span_of(const lk_axis *axis, uint32_t shrink, uint32_t index)
{
    const uint64_t pixel = axis->scaled * shrink;
    const uint64_t start = (axis->first + index) * axis->source;
    const uint64_t end = start + axis->source;
    const uint32_t first = (uint32_t)(start / pixel);
    const uint32_t last = (uint32_t)((end - 1) / pixel);
    if (first == last) {
        return (span){first, last, axis->source, 0};
    }
    return (span){first, last, (uint32_t)((first + 1) * pixel - start),
                  (uint32_t)(end - last * pixel)};
}

bool lk_scaler_begin(lk_scaler *scaler, const lk_scaling *plan, lk_error *err)
{
    scaler->plan = *plan;
    scaler->rows_taken = scaler->rows_made = 0;
    if (only_copies(plan)) {
        return true;
    }
    const size_t row_size = (size_t)lk_shrunk(plan->x.source, plan->shrink) * plan->channels;
    lk_buffer_truncate(&scaler->spans, 0);
    lk_buffer_truncate(&scaler->sums, 0);
    if (!lk_put_space(&scaler->spans, plan->x.count * sizeof(span)) ||
        !lk_put_space(&scaler->sums, row_size * sizeof(uint32_t))) {
        return lk_no_memory(err);
    }
    for (uint32_t x = 0; x < plan->x.count; x++) {
        LK_ELEMENTS(&scaler->spans, span)[x] = span_of(&plan->x, plan->shrink, x);
    }
    return true;
}

static void add_row(uint32_t *restrict sums, const uint8_t *restrict row, size_t size,
                    uint16_t weight)
{
    for (; size >= LK_BLOCK; size -= LK_BLOCK, sums += LK_BLOCK, row += LK_BLOCK) {
        for (size_t i = 0; i < LK_BLOCK; i++) {
            sums[i] += (uint32_t)weight * row[i];
        }
    }
    for (size_t i = 0; i < size; i++) {
        sums[i] += (uint32_t)weight * row[i];
    }
}

static void make_row(lk_scaler *scaler)
{
    const lk_scaling *plan = &scaler->plan;
    const uint64_t whole_weight = plan->x.scaled * plan->shrink;
    const uint64_t total = (uint64_t)plan->x.source * plan->y.source;
    const uint32_t *sums = LK_ELEMENTS(&scaler->sums, uint32_t);
    const size_t channels = plan->channels;
    lk_color *row = plan->target + (ptrdiff_t)scaler->rows_made++ * plan->y.step;
    for (uint32_t x = 0; x < plan->x.count; x++) {
        const span under = LK_ELEMENTS(&scaler->spans, span)[x];
        const uint32_t *first = sums + under.first * channels;
        const uint32_t *last = sums + under.last * channels;
        uint64_t whole[3] = {0};
        for (const uint32_t *column = first + channels; column < last; column += channels) {
            whole[0] += column[0];
            whole[1] += column[1];
            whole[2] += column[2];
        }
        uint8_t *mean = (uint8_t *)&row[(ptrdiff_t)x * plan->x.step];
        for (size_t c = 0; c < 3; c++) {
            const uint64_t sum = (uint64_t)first[c] * under.first_weight + whole[c] * whole_weight +
                                 (uint64_t)last[c] * under.last_weight;
            mean[c] = (uint8_t)((sum + total / 2) / total);
        }
    }
    memset(scaler->sums.data, 0, scaler->sums.size);
}

static void copy_row(const lk_scaling *plan, const uint8_t *row, uint32_t y)
{
    if (y < plan->y.first || y - plan->y.first >= plan->y.count) {
        return;
    }
    lk_color *to = plan->target + (ptrdiff_t)(y - plan->y.first) * plan->y.step;
    row += plan->x.first * plan->channels;
    if (plan->x.step == 1 && plan->channels == sizeof *to) {
        memcpy(to, row, plan->x.count * sizeof *to);
        return;
    }
    for (uint32_t x = 0; x < plan->x.count; x++, row += plan->channels) {
        memcpy(&to[(ptrdiff_t)x * plan->x.step], row, sizeof *to);
    }
}

void lk_scaler_put_row(lk_scaler *scaler, const uint8_t *row)
{
    const lk_scaling *plan = &scaler->plan;
    const lk_axis *axis = &plan->y;
    const uint32_t y = scaler->rows_taken++;
    if (only_copies(plan)) {
        copy_row(plan, row, y);
        return;
    }
    const uint64_t bottom = LK_MIN((y + 1) * plan->shrink, axis->source) * axis->scaled;
    uint64_t top = LK_MAX((uint64_t)y * plan->shrink * axis->scaled, axis->first * axis->source);
    while (top < bottom && scaler->rows_made < axis->count) {
        const uint64_t border = (axis->first + scaler->rows_made + 1) * axis->source;
        const uint64_t overlap = LK_MIN(bottom, border) - top;
        const uint16_t weight = (uint16_t)LK_MIN(overlap, UINT16_MAX);
        add_row(LK_ELEMENTS(&scaler->sums, uint32_t), row, LK_LENGTH(&scaler->sums, uint32_t),
                weight);
        top += weight;
        if (top == border) {
            make_row(scaler);
        }
    }
}

void lk_scaler_free(lk_scaler *scaler)
{
    lk_buffer_free(&scaler->spans);
    lk_buffer_free(&scaler->sums);
}
