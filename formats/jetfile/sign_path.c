#include "formats/jetfile/sign_path.h"

#include "formats/base/names.h"

static bool is_part(lk_bytes part, size_t longest)
{
    for (size_t i = 0; i < part.size; i++) {
        const uint8_t c = part.data[i];
        if (!lk_is_letter(c) && !lk_is_digit(c) && !(c && strchr("!#$%&'()-@^_`{}~", c))) {
            return false;
        }
    }
    return part.size >= 1 && part.size <= longest;
}

bool lk_is_short_name(lk_bytes name)
{
    const lk_bytes stem = lk_before(name, '.');
    return is_part(stem, LK_LONGEST_STEM) &&
           (stem.size == name.size ||
            is_part(lk_slice(name, stem.size + 1, SIZE_MAX), LK_LONGEST_EXTENSION));
}

bool lk_parse_sign_path(const char *text, lk_buffer *path, lk_error *err)
{
    if (!lk_is_letter(text[0]) || text[1] != ':' || (text[2] != '\\' && text[2] != '/')) {
        return lk_refuse(err, "'%.60s' is not a path on the sign; write it as D:\\T\\hello.Nmg",
                         text);
    }
    lk_put(path, lk_slice(lk_string(text), 0, 2));
    for (const char *at = text + 2; *at++;) {
        const lk_bytes name = {(const uint8_t *)at, strcspn(at, "\\/")};
        if (!lk_is_short_name(name)) {
            return lk_refuse(err,
                             "'%.*s' is not an 8.3 name; rename it to at most 8 letters or digits, "
                             "a dot and 3 more",
                             (int)LK_MIN(name.size, 60U), at);
        }
        lk_put_u8(path, '\\');
        lk_put(path, name);
        at += name.size;
    }
    return lk_buffer_ok(path, err);
}

void lk_tree_path_of(lk_bytes sign_path, char *path, size_t size)
{
    size_t used = 0;
    for (size_t i = 0; i < sign_path.size && used + 1 < size; i++) {
        path[used] = (char)(sign_path.data[i] == '\\' ? '/' : sign_path.data[i]);
        used += sign_path.data[i] != ':';
    }
    path[used] = '\0';
}

void lk_put_sign_path(lk_buffer *out, const char *tree_path)
{
    for (const char *at = tree_path; *at; at++) {
        lk_put_u8(out, *at == '/' ? '\\' : (uint8_t)*at);
        lk_put_text(out, at == tree_path ? ":" : "");
    }
}
