/* Stray bytes count from the header's start, and go on after it with what follows the final 04. */
#include "formats/jetfile/logo_yaml.h"

#include "formats/base/record_yaml.h"
#include "formats/base/yaml_write.h"
#include "formats/jetfile/markup.h"

bool lk_logo_check_yaml(const lk_node *map, const lk_node **markup, lk_error *err)
{
    static const char *const keys[] = {"kind", "text", "stray", NULL};
    const char *text;
    *markup = lk_yaml_get(map, "text");
    return lk_yaml_map(map, keys, lk_logo_fields, err) && lk_yaml_require(map, "text", err) &&
           lk_yaml_text(*markup, &text, err) && lk_yaml_require(map, "width", err) &&
           lk_yaml_require(map, "height", err);
}

static bool make_room_for_stray(const lk_node *map, const lk_limits *limits, lk_buffer *frame,
                                lk_error *err)
{
    lk_stray stray = {0};
    const bool ok = lk_stray_from_yaml(map, limits, &stray, err);
    const size_t reach = lk_stray_reach(&stray);
    lk_put_space(frame, reach - LK_MIN(reach, frame->size));
    lk_stray_free(&stray);
    return ok && lk_buffer_ok(frame, err);
}

bool lk_logo_from_yaml(const lk_node *map, lk_bytes codes, const lk_limits *limits, lk_buffer *out,
                       lk_error *err)
{
    lk_buffer frame = {0};
    bool ok = lk_logo_put_blank(&frame, codes, err) &&
              make_room_for_stray(map, limits, &frame, err) &&
              lk_record_from_yaml(map, lk_logo_fields, limits, frame.data, frame.size, err);
    const lk_logo logo = {
        .header = lk_slice(lk_buffer_bytes(&frame), 0, LK_LOGO_HEADER_SIZE),
        .codes = codes,
        .trailer = lk_slice(lk_buffer_bytes(&frame), LK_LOGO_HEADER_SIZE, SIZE_MAX),
    };
    ok = ok && (lk_logo_write(&logo, out, err) || lk_yaml_fail(map, err));
    lk_buffer_free(&frame);
    return ok;
}

/* The flag is left out where the text implies it, so that it follows the text through edits. */
static void choose_fields(lk_bytes header, lk_bytes blank, lk_buffer *fields)
{
    for (const lk_field *field = lk_logo_fields; field->name; field++) {
        if (strcmp(field->name, "dynamic") != 0 ||
            lk_field_get(field, header) != lk_field_get(field, blank)) {
            LK_APPEND(fields, *field);
        }
    }
    lk_put_space(fields, sizeof(lk_field));
}

bool lk_logo_to_yaml(const lk_logo *logo, lk_buffer *yaml, lk_error *err)
{
    const lk_text text = {LK_HEADER_NONE, .codes = logo->codes};
    lk_buffer markup = {0};
    lk_buffer blank = {0};
    lk_buffer frame = {0};
    lk_buffer fields = {0};
    bool ok = lk_markup_of_codes(&text, &(lk_decompile_options){0}, &markup, err) &&
              lk_logo_put_blank(&blank, logo->codes, err);
    lk_put_yaml_key(yaml, 0, "text");
    lk_put_yaml_text(yaml, lk_buffer_bytes(&markup));
    lk_end_yaml_line(yaml, NULL);
    lk_put(&frame, logo->header);
    lk_put(&frame, logo->trailer);
    choose_fields(logo->header, lk_buffer_bytes(&blank), &fields);
    ok = ok && lk_buffer_ok(&frame, err) && lk_buffer_ok(&fields, err) &&
         lk_record_to_yaml(LK_ELEMENTS(&fields, lk_field), lk_buffer_bytes(&frame),
                           lk_buffer_bytes(&blank), yaml, err);
    lk_buffer_free(&fields);
    lk_buffer_free(&frame);
    lk_buffer_free(&blank);
    lk_buffer_free(&markup);
    return ok;
}
