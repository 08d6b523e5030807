/* LOGO.SYS.
 *
 *   "LOGO" width:u16 height:u16 x:u16 y:u16 enabled:u8 dynamic:u8 transparent:u8 unused:u8 codes 04
 *
 * No real file is known. The specification calls the first two numbers length and width; that they
 * are the width and the height is a guess.
 */
#include "formats/jetfile/logo.h"

#include "formats/jetfile/codes.h"
#include "formats/jetfile/markup.h"

#define MAGIC LK_LITERAL("LOGO")

enum { WIDTH, HEIGHT, X, Y, ENABLED, DYNAMIC, TRANSPARENT };

/* clang-format off */
const lk_field lk_logo_fields[] = {
    [WIDTH]       = {"width",        4, LK_U16},
    [HEIGHT]      = {"height",       6, LK_U16},
    [X]           = {"x",            8, LK_U16},
    [Y]           = {"y",           10, LK_U16},
    [ENABLED]     = {"enabled",     12, LK_FLAG, .fallback = "true"},
    [DYNAMIC]     = {"dynamic",     13, LK_FLAG, .help = "if left out, true for a clock or a sensor"},
    [TRANSPARENT] = {"transparent", 14, LK_FLAG},
    {0}};
/* clang-format on */

/* The whole codes that come before a 04. */
static lk_bytes codes_in(lk_bytes bytes)
{
    lk_reader in = lk_reader_of(bytes, NULL);
    size_t size = 0;
    for (lk_token token; lk_next_token(&in, &token) && token.bytes.data[0] != LK_END_OF_TEXT;) {
        size = in.pos;
    }
    return lk_slice(bytes, 0, size);
}

static uint32_t get(lk_bytes header, size_t field)
{
    return (uint32_t)lk_field_get(&lk_logo_fields[field], header);
}

static bool check_box(lk_bytes header, size_t offset, lk_error *err)
{
    return !get(header, ENABLED) || (get(header, WIDTH) > 0 && get(header, HEIGHT) > 0) ||
           lk_fail(err, offset, "the logo has no pixels; give it a width and a height");
}

bool lk_logo_read(lk_reader *in, lk_logo *logo, lk_error *err)
{
    lk_reader magic = *in;
    if (!lk_read_magic(&magic, MAGIC)) {
        return lk_fail(err, in->pos, "a LOGO.SYS starts with LOGO; check that this is one");
    }
    const lk_bytes header = lk_read_record(in, lk_logo_fields, LK_LOGO_HEADER_SIZE);
    *logo = (lk_logo){
        .x = get(header, X),
        .y = get(header, Y),
        .size = {get(header, WIDTH), get(header, HEIGHT)},
        .enabled = get(header, ENABLED),
        .transparent = get(header, TRANSPARENT),
        .dynamic = get(header, DYNAMIC),
        .codes = codes_in(lk_rest(in)),
        .header = header,
    };
    lk_reader codes = lk_read_part(in, logo->codes.size, "codes");
    if (!lk_reader_ok(in, err) || !check_box(header, lk_logo_fields[WIDTH].offset, err) ||
        !lk_string_format.explain(&codes, err)) {
        return false;
    }
    if (!lk_starts_with(lk_rest(in), LK_LITERAL("\x04"))) {
        return lk_fail(err, in->pos,
                       "the logo has no 04 at its end; the file is cut off or damaged");
    }
    lk_read_bytes(in, 1, "end_of_text");
    logo->trailer = lk_rest(in);
    if (logo->trailer.size > 0) {
        lk_tell_problem(in, in->pos, "%zu bytes follow the 04 that ends the logo; remove them",
                        logo->trailer.size);
    }
    return true;
}

static bool changes(lk_bytes codes)
{
    lk_reader in = lk_reader_of(codes, NULL);
    for (lk_token token; lk_next_token(&in, &token);) {
        if (lk_code_is_live(token.id) || lk_code_shows_string(token.id)) {
            return true;
        }
    }
    return false;
}

bool lk_logo_put_blank(lk_buffer *out, lk_bytes codes, lk_error *err)
{
    uint8_t *header = lk_put_record(out, lk_logo_fields, LK_LOGO_HEADER_SIZE);
    if (!header) {
        return lk_no_memory(err);
    }
    memcpy(header, MAGIC.data, MAGIC.size);
    lk_field_set(&lk_logo_fields[DYNAMIC], changes(codes), header, LK_LOGO_HEADER_SIZE);
    return true;
}

bool lk_logo_write(const lk_logo *logo, lk_buffer *out, lk_error *err)
{
    if (codes_in(logo->codes).size < logo->codes.size) {
        return lk_refuse(err,
                         "a logo cannot hold a header, a 04 or part of a code; remove the tag");
    }
    if (!check_box(logo->header, LK_NOWHERE, err)) {
        return false;
    }
    lk_put(out, logo->header);
    lk_put(out, logo->codes);
    lk_put_u8(out, LK_END_OF_TEXT);
    lk_put(out, logo->trailer);
    return lk_buffer_ok(out, err);
}

static bool matches(lk_bytes file)
{
    return lk_starts_with(file, MAGIC);
}

static bool explain(lk_reader *in, lk_error *err)
{
    lk_logo logo;
    return lk_logo_read(in, &logo, err);
}

const lk_format lk_logo_format = {"logo", "JetFileII logo", matches, explain};
