#include "formats/base/stray.h"

#include <inttypes.h>

#include "formats/base/values.h"
#include "formats/base/yaml_write.h"

enum { BYTES_PER_LINE = 32 };

void lk_stray_free(lk_stray *stray)
{
    lk_buffer_free(&stray->bytes);
}

static void add(lk_stray *stray, size_t offset, uint8_t value)
{
    const lk_stray_byte byte = {(uint32_t)offset, value};
    LK_APPEND(&stray->bytes, byte);
}

bool lk_find_stray(lk_bytes plain, lk_bytes actual, lk_stray *stray, lk_error *err)
{
    for (size_t i = 0; i < actual.size; i++) {
        if (i >= plain.size || plain.data[i] != actual.data[i]) {
            add(stray, i, actual.data[i]);
        }
    }
    return lk_buffer_ok(&stray->bytes, err);
}

size_t lk_stray_reach(const lk_stray *stray)
{
    size_t reach = 0;
    for (size_t i = 0; i < LK_LENGTH(&stray->bytes, lk_stray_byte); i++) {
        reach = LK_MAX(reach, (size_t)LK_ELEMENTS(&stray->bytes, lk_stray_byte)[i].offset + 1);
    }
    return reach;
}

bool lk_lay_stray(const lk_stray *stray, uint8_t *record, size_t size, lk_error *err)
{
    if (lk_stray_reach(stray) > size) {
        return lk_fail_at(err, stray->place,
                          "stray: these bytes reach beyond the %zu of their record; delete them",
                          size);
    }
    const lk_stray_byte *bytes = LK_ELEMENTS(&stray->bytes, lk_stray_byte);
    for (size_t i = 0; i < LK_LENGTH(&stray->bytes, lk_stray_byte); i++) {
        record[bytes[i].offset] = bytes[i].value;
    }
    return true;
}

static bool read_run(const lk_node *run, const lk_limits *limits, lk_stray *stray, lk_error *err)
{
    uint32_t offset = 0;
    const char *hex = "";
    lk_buffer bytes = {0};
    const bool ok = lk_yaml_number(run->key, 0, (uint32_t)limits->source_bytes, &offset, err) &&
                    lk_yaml_text(run, &hex, err) &&
                    (lk_parse_hex(hex, &bytes, err) || lk_yaml_fail(run, err));
    for (size_t i = 0; i < bytes.size; i++) {
        add(stray, offset + i, bytes.data[i]);
    }
    lk_buffer_free(&bytes);
    return ok && lk_buffer_ok(&stray->bytes, err);
}

bool lk_stray_from_yaml(const lk_node *map, const lk_limits *limits, lk_stray *stray, lk_error *err)
{
    const lk_node *runs = lk_yaml_get(map, "stray");
    if (!runs || !lk_yaml_any_map(runs, err)) {
        return !runs;
    }
    stray->place = runs->key->place;
    for (const lk_node *run = runs->first; run; run = run->next) {
        if (!read_run(run, limits, stray, err)) {
            return false;
        }
    }
    return true;
}

void lk_stray_to_yaml(const lk_stray *stray, size_t indent, lk_buffer *yaml)
{
    const lk_stray_byte *bytes = LK_ELEMENTS(&stray->bytes, lk_stray_byte);
    const size_t count = LK_LENGTH(&stray->bytes, lk_stray_byte);
    if (count > 0) {
        lk_put_yaml_key(yaml, indent, "stray");
        lk_end_yaml_line(yaml, "bytes of no known meaning; may be deleted");
    }
    for (size_t i = 0; i < count;) {
        const uint32_t start = bytes[i].offset;
        lk_put_fill(yaml, ' ', indent + 2);
        lk_put_format(yaml, "0x%02" PRIX32 ": \"", start);
        for (uint32_t n = 0; n < BYTES_PER_LINE && i < count && bytes[i].offset == start + n; n++) {
            lk_put_format(yaml, "%02X", bytes[i++].value);
        }
        lk_put_text(yaml, "\"\n");
    }
}
