/* Compiles markup with libledkit, and writes the text file to standard output.
 *
 *     cc embed.c -o embed $(pkg-config --cflags --libs ledkit)
 *     ./embed '{green}Open until 18:00' >open.Nmg
 */
#include <stdio.h>
#include <string.h>

#include <ledkit/ledkit.h>

int main(int argc, char **argv)
{
    const char *markup = argc > 1 ? argv[1] : "{green}Hello";
    const lk_option options[] = {{"size", "128x32"}, {NULL, NULL}};
    lk_result *result = lk_compile_markup(markup, strlen(markup), options, NULL);

    for (const lk_message *message = lk_result_messages(result); message->text; message++) {
        fprintf(stderr, "%u:%u: %s: %s\n", message->line, message->column,
                message->is_error ? "error" : "warning", message->text);
    }
    const size_t size = lk_result_size(result);
    const bool ok = lk_result_ok(result) && fwrite(lk_result_data(result), 1, size, stdout) == size;
    lk_result_free(result);
    return ok ? 0 : 1;
}
