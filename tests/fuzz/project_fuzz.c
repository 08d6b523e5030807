/* A sign.yaml, up to the short names of its items, and ledmake's record. */
#include "formats/base/encoding.h"
#include "tests/fuzz/fuzz.h"
#include "tools/cli/paths.h"
#include "tools/make/record.h"
#include "tools/make/short_names.h"

static void check_names(const make_sign *sign)
{
    lk_buffer buffer = {0};
    lk_error err;
    const bool named = make_short_names(&sign->playlist, &buffer, &err);
    const make_short_name *names = LK_ELEMENTS(&buffer, make_short_name);
    for (size_t i = 0; named && i < LK_LENGTH(&buffer, make_short_name); i++) {
        const make_entry *entry = &LK_ELEMENTS(&sign->playlist, make_entry)[i];
        fuzz_require(i + entry->members < LK_LENGTH(&buffer, make_short_name),
                     "a group's members follow it");
        fuzz_require(entry->is_group || lk_is_short_name(lk_string(names[names[i].first].stem)),
                     "an item has a short name");
        for (size_t j = 0; j < i && *names[i].stem; j++) {
            fuzz_require(!lk_same_word(names[i].stem, names[j].stem), "names differ");
        }
    }
    lk_buffer_free(&buffer);
}

static void read_project(lk_bytes file)
{
    lk_buffer text = {0};
    make_project project = {0};
    lk_error err;
    if (lk_decode_source(file, NULL, &text, NULL, &err) &&
        make_project_read(&project, lk_buffer_bytes(&text), &lk_default_limits, NULL, &err)) {
        for (size_t i = 0; i < LK_LENGTH(&project.signs, make_sign); i++) {
            check_names(&LK_ELEMENTS(&project.signs, make_sign)[i]);
        }
    }
    make_project_free(&project);
    lk_buffer_free(&text);
}

/* The input gets a right hash at its end, or nothing would be read. */
static void read_record(lk_bytes body)
{
    lk_buffer file = {0};
    lk_buffer record = {0};
    lk_put(&file, body);
    make_record_end(&file);
    make_record_read(lk_buffer_bytes(&file), &record);
    for (size_t i = 0; i < LK_LENGTH(&record, make_result); i++) {
        const make_result *result = &LK_ELEMENTS(&record, make_result)[i];
        fuzz_require(cli_path_stays_inside(lk_buffer_text(&result->path)), "a path stays inside");
        fuzz_require(make_record_find(&record, result->recipe), "a result is found");
        lk_reader in = lk_reader_of(lk_buffer_bytes(&result->inputs), NULL);
        const char *path;
        for (uint64_t stamp; make_next_input(&in, &path, &stamp);) {
            fuzz_require(strlen(path) < result->inputs.size, "an input's path ends");
        }
        in = lk_reader_of(lk_buffer_bytes(&result->messages), NULL);
        lk_severity severity;
        for (lk_error message; make_next_message(&in, &severity, &message);) {
            fuzz_require(strlen(message.message) < result->messages.size, "a message ends");
        }
    }
    make_record_free(&record);
    lk_buffer_free(&file);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    read_project((lk_bytes){data, size});
    read_record((lk_bytes){data, size});
    return 0;
}
