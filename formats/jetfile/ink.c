#include "formats/jetfile/ink.h"

enum {
    FIRST_SOLID = '0',
    BANDS = '4',
    LETTERS = '5',
    WAVE = '6',
    DIAGONAL = '7',
    FIRST_FADE = '8'
};

static const lk_color solids[] = {{0, 0, 0}, {255, 0, 0}, {0, 255, 0}, {255, 255, 0}};
static const lk_color mixed[] = {{255, 255, 0}, {0, 255, 0}, {255, 0, 0}};
static const lk_color fades[] = {{0, 0, 255}, {255, 255, 0}, {255, 0, 0}, {0, 255, 0}};

lk_color lk_bgr(lk_bytes operand)
{
    return (lk_color){operand.data[2], operand.data[1], operand.data[0]};
}

static uint8_t sum_of_lamps(const lk_token *token, const char *primary)
{
    const int64_t sum =
        lk_operand(token, primary) + lk_operand(token, "yellow") + lk_operand(token, "white");
    return (uint8_t)LK_MIN(sum, UINT8_MAX);
}

lk_ink lk_ink_of(const lk_token *token)
{
    if (token->id == LK_CODE_RGYW) {
        return (lk_ink){.color = {sum_of_lamps(token, "red"), sum_of_lamps(token, "green"),
                                  (uint8_t)lk_operand(token, "white")}};
    }
    if (token->code->operands->type == LK_BGR) {
        return (lk_ink){.color = lk_bgr(lk_operand_bytes(token, LK_MAIN_OPERAND))};
    }
    return (lk_ink){.palette = lk_token_last(token)};
}

static uint8_t towards_white(uint8_t level, uint32_t step, uint32_t steps)
{
    return (uint8_t)(level + (UINT8_MAX - level) * step / LK_MAX(steps, 1U));
}

/* Fades come in pairs: down the letter, then across it. */
static lk_color fade_at(uint32_t fade, lk_spot spot)
{
    const lk_color from = fades[fade / 2 % LK_COUNT(fades)];
    const uint32_t step = fade % 2 ? spot.x : spot.y;
    const uint32_t steps = (fade % 2 ? spot.cell.width : spot.cell.height) - 1;
    return (lk_color){towards_white(from.r, step, steps), towards_white(from.g, step, steps),
                      towards_white(from.b, step, steps)};
}

lk_color lk_ink_at(lk_ink ink, lk_spot spot)
{
    const uint32_t count = LK_COUNT(mixed);
    const uint32_t height = LK_MAX(spot.cell.height, 1U);
    const uint32_t column = spot.letter * spot.cell.width + spot.x;
    switch (ink.palette) {
    case BANDS:
        return mixed[spot.y * count / height % count];
    case LETTERS:
        return mixed[spot.letter % count];
    case WAVE:
        return mixed[(column + height - spot.y) * count / height % count];
    case DIAGONAL:
        return mixed[(column + spot.y) * count / height % count];
    default:
        if (ink.palette >= FIRST_FADE) {
            return fade_at((uint32_t)ink.palette - FIRST_FADE, spot);
        }
        return ink.palette >= FIRST_SOLID ? solids[ink.palette - FIRST_SOLID] : ink.color;
    }
}

lk_color lk_ink_color(lk_ink ink)
{
    return lk_ink_at(ink, (lk_spot){.cell = {1, 1}});
}
