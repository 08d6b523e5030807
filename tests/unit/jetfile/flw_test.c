#include "tests/unit/support.h"

#include "formats/jetfile/flw.h"
#include "formats/jetfile/flw_rows.h"

enum { WIDEST = 300, LARGEST_PIXEL = 4 };

typedef struct {
    size_t bytes, blocks;
} cost;

/* The cheapest coding of a row, found by trying every block at every place. */
static cost brute_force(const uint8_t *row, const uint8_t *before, size_t width, size_t size)
{
    cost rest[WIDEST + 1];
    for (size_t x = width + 1; x-- > 0;) {
        const bool done = memcmp(row + x * size, before + x * size, (width - x) * size) == 0;
        rest[x] = (cost){done ? 0 : SIZE_MAX, 0};
        for (size_t n = 1; n <= LK_FLW_LONGEST_BLOCK && x + n <= width; n++) {
            const uint8_t *at = row + x * size;
            size_t data = memcmp(at, at + size, (n - 1) * size) == 0 ? size : n * size;
            data = memcmp(at, before + x * size, n * size) == 0 ? 0 : data;
            const cost way = {1 + data + rest[x + n].bytes, 1 + rest[x + n].blocks};
            if (way.bytes < rest[x].bytes ||
                (way.bytes == rest[x].bytes && way.blocks < rest[x].blocks)) {
                rest[x] = way;
            }
        }
    }
    return rest[0];
}

/* Stretches of unchanged, repeated and fresh pixels, of which some are alike by chance. */
static void make_rows(uint64_t *seed, uint8_t *row, uint8_t *before, size_t width, size_t size)
{
    const uint32_t colors = 2 + next_random(seed) % 40;
    const uint32_t longest = next_random(seed) % 2 ? 4 : 140;
    for (size_t x = 0; x < width;) {
        const uint32_t kind = next_random(seed) % 3;
        const uint32_t repeated = next_random(seed) % colors;
        for (uint32_t n = 1 + next_random(seed) % longest; n > 0 && x < width; n--, x++) {
            const uint32_t old = next_random(seed) % colors;
            const uint32_t choices[] = {old, repeated, next_random(seed) % colors};
            lk_store_be(before + x * size, size, old);
            lk_store_be(row + x * size, size, choices[kind]);
        }
    }
}

TEST(no_coding_of_a_row_is_shorter)
{
    uint64_t seed = 1;
    for (int trial = 0; trial < 1500; trial++) {
        const uint32_t width = 1 + next_random(&seed) % (trial % 2 ? 12 : WIDEST);
        const size_t size = 2 + next_random(&seed) % 3;
        uint8_t row[WIDEST * LARGEST_PIXEL];
        uint8_t screen[WIDEST * LARGEST_PIXEL];
        make_rows(&seed, row, screen, width, size);
        const cost least = brute_force(row, screen, width, size);

        lk_flw_packer packer = {{{width, 1}, size}};
        lk_buffer coded = {0};
        assert_true(lk_flw_put_rows(&packer, row, screen, SIZE_MAX, &coded));
        assert_int_equal(coded.size, LK_FLW_ROW_HEAD_SIZE + least.bytes);
        assert_int_equal(coded.data[2], least.blocks);

        lk_error err;
        lk_reader in = lk_reader_of(lk_buffer_bytes(&coded), NULL);
        assert_ok(lk_flw_read_rows(&in, &(lk_flw_screen){packer.grid, screen}, &err), &err);
        assert_memory_equal(screen, row, width * size);
        lk_buffer_free(&coded);
        lk_flw_packer_free(&packer);
    }
}

TEST(a_row_may_have_255_blocks_and_no_more)
{
    enum { RUN = 8, MOST = RUN * LK_FLW_MOST_BLOCKS };
    uint16_t row[MOST + RUN];
    const uint8_t before[sizeof row] = {0};
    for (size_t x = 0; x < LK_COUNT(row); x++) {
        row[x] = (uint16_t)(1 + x / RUN);
    }
    for (uint32_t width = MOST; width <= MOST + RUN; width += RUN) {
        lk_flw_packer packer = {{{width, 1}, sizeof row[0]}};
        lk_buffer coded = {0};
        assert_int_equal(lk_flw_put_rows(&packer, (const uint8_t *)row, before, SIZE_MAX, &coded),
                         width == MOST);
        lk_buffer_free(&coded);
        lk_flw_packer_free(&packer);
    }
}

/* Draws the rows on a screen of 3-byte pixels that is full of 0x11. */
static bool draw(const char *hex, lk_size size, bool by_xor, const char *expected)
{
    uint8_t screen[4 * 3];
    memset(screen, 0x11, sizeof screen);
    lk_buffer rows = from_hex(hex);
    lk_reader in = lk_reader_of(lk_buffer_bytes(&rows), NULL);
    lk_error err;
    const bool ok = lk_flw_read_rows(&in, &(lk_flw_screen){{size, 3}, screen, by_xor}, &err);
    if (ok) {
        assert_hex(((lk_bytes){screen, sizeof screen}), expected);
    }
    lk_buffer_free(&rows);
    return ok;
}

TEST(blocks_repeat_leave_and_set_pixels)
{
    const lk_size row = {4, 1};
    assert_true(draw("08 00 01 00 84 00 00 FF", row, false, "0000FF 0000FF 0000FF 0000FF"));
    assert_true(draw("09 00 02 00 02 81 00 FF 00", row, false, "111111 111111 00FF00 111111"));
    assert_true(draw("09 00 02 00 02 41 00 FF 00", row, true, "111111 111111 11EE11 111111"));
}

TEST(a_skip_counts_n_rows_or_one_more_whichever_fills_the_frame)
{
    const lk_size column = {1, 4};
    const char *last_set = "111111 111111 111111 010203";
    assert_true(draw("04 00 03 11  08 00 01 00 41 010203", column, false, last_set));
    assert_true(draw("04 00 02 11  08 00 01 00 41 010203", column, false, last_set));
    assert_false(draw("04 00 01 11  08 00 01 00 41 010203", column, false, ""));
    assert_false(draw("04 00 05 11", column, false, ""));
}

TEST(a_block_stays_within_its_row_and_its_record)
{
    const lk_size row = {4, 1};
    assert_false(draw("08 00 01 00 85 00 00 FF", row, false, ""));
    assert_false(draw("08 00 01 00 42 00 00 FF", row, false, ""));
    assert_false(draw("08 00 02 00 81 00 00 FF", row, false, ""));
    assert_false(draw("03 00 00 00", row, false, ""));
}

TEST(coding_4_is_read_as_raw)
{
    lk_buffer file = from_hex("5153 0000 0100 0100 0100 0300 6400 000000000000"
                              "424B 0F000000 0400 00000000 010203");
    lk_input in = lk_input_of(lk_buffer_bytes(&file));
    lk_source source;
    lk_canvas canvas = {0};
    lk_frame frame;
    lk_error err;
    assert_ok(lk_source_open(&source, &lk_flw_source, &in, &err) &&
                  lk_source_next(&source, &canvas, &frame, &err),
              &err);
    assert_hex(lk_picture_bytes(&canvas.picture), "03 02 01");
    assert_int_equal(inspect_prefixes(&lk_flw_format, lk_buffer_bytes(&file)), 0);
    lk_source_free(&source);
    lk_canvas_free(&canvas);
    lk_buffer_free(&file);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_coding_of_a_row_is_shorter),
        cmocka_unit_test(a_row_may_have_255_blocks_and_no_more),
        cmocka_unit_test(blocks_repeat_leave_and_set_pixels),
        cmocka_unit_test(a_skip_counts_n_rows_or_one_more_whichever_fills_the_frame),
        cmocka_unit_test(a_block_stays_within_its_row_and_its_record),
        cmocka_unit_test(coding_4_is_read_as_raw),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
