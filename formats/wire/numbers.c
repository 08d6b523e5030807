#include "formats/wire/numbers.h"

#include "formats/base/values.h"

static lk_item_kind format_release(const lk_field *field, lk_bytes bytes, lk_buffer *text)
{
    (void)field;
    const unsigned bits = 4 * (unsigned)bytes.size;
    const uint32_t raw = (uint32_t)lk_load_le(bytes.data, bytes.size);
    lk_put_format(text, "%u.%u", raw >> bits, raw % (1U << bits));
    return LK_ITEM_TEXT;
}

static bool parse_release(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                          lk_error *err)
{
    (void)field;
    const char *at = text;
    uint32_t major, minor;
    if (!lk_scan_digits(&at, 1, 1, &major) || !lk_scan_word(&at, ".") ||
        !lk_scan_digits(&at, 1, 1, &minor) || *at) {
        return lk_refuse(err, "'%.60s' is no version; write it as 8.5", text);
    }
    lk_store_le(bytes, size, major << (4 * size) | minor);
    return true;
}

const lk_field_type lk_type_release = {0, format_release, parse_release};
