/* A Matrix Orbital font that can be read keeps its glyphs when it is written and read again. */
#include "tests/fuzz/fuzz.h"

#include "formats/orbital/font.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_inspect(&lk_orbital_font_format, (lk_bytes){data, size});
    lk_reader in = lk_reader_of((lk_bytes){data, size}, NULL);
    lk_font font;
    lk_buffer file = {0};
    lk_error err;
    if (lk_orbital_font_read(&in, &font, &err) && lk_orbital_font_write(&font, &file, &err)) {
        lk_font again;
        in = lk_reader_of(lk_buffer_bytes(&file), NULL);
        fuzz_require(lk_orbital_font_format.matches(lk_rest(&in)), "a written font is recognised");
        fuzz_require(lk_orbital_font_read(&in, &again, &err), "a written font can be read");
        const size_t bytes = lk_glyph_stride(font.cell.width) * font.cell.height * font.slots;
        fuzz_require(memcmp(again.widths, font.widths, font.slots) == 0 &&
                         memcmp(again.bits, font.bits, bytes) == 0,
                     "the glyphs survive");
        lk_font_free(&again);
    }
    lk_buffer_free(&file);
    lk_font_free(&font);
    return 0;
}
