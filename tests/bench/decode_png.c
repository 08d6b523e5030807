/* Usage: decode_png FILE...
 * Has libpng decode each file row by row, and does nothing else: the floor for any converter.
 */
#include <png.h>
#include <stdbool.h>
#include <stdlib.h>

static bool decode(FILE *file)
{
    /* Without a jump buffer, libpng aborts on a fault. */
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    if (!info) {
        return false;
    }
    png_init_io(png, file);
    png_read_info(png, info);
    png_bytep row = png_malloc(png, png_get_rowbytes(png, info));
    for (png_uint_32 y = 0; y < png_get_image_height(png, info); y++) {
        png_read_row(png, row, NULL);
    }
    png_read_end(png, NULL);
    png_free(png, row);
    png_destroy_read_struct(&png, &info, NULL);
    return true;
}

int main(int argc, char **argv)
{
    bool ok = true;
    for (int i = 1; ok && i < argc; i++) {
        FILE *file = fopen(argv[i], "rb");
        ok = file && decode(file);
        if (file) {
            fclose(file);
        }
    }
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
