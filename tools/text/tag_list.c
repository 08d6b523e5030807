#include "tools/text/tag_list.h"

#include "formats/jetfile/codes.h"

enum { BYTES_COLUMN = 38, HELP_COLUMN = 51, PAGE_WIDTH = 96, VALUES_COLUMN = 11 };

/* Pads the last line to `column`, or goes on in a new one if it is past it. */
static void move_to(lk_buffer *out, size_t column)
{
    const char *text = lk_buffer_text(out);
    const char *line_end = strrchr(text, '\n');
    const size_t used = strlen(line_end ? line_end + 1 : text);
    lk_put_fill(out, '\n', used >= column);
    lk_put_fill(out, ' ', used >= column ? column : column - used);
}

static bool is_proper(const lk_name *names, const lk_name *row)
{
    return lk_name_of(names, row->value) == row->name;
}

static void put_placeholder(lk_buffer *out, const lk_field *operand)
{
    if (operand->help) {
        lk_put_text(out, operand->help);
        return;
    }
    for (const lk_name *row = operand->names; row->name; row++) {
        if (is_proper(operand->names, row)) {
            lk_put_format(out, "%s%s", row == operand->names ? "" : "|", row->name);
        }
    }
}

static void put_tag(lk_buffer *out, const lk_code *code)
{
    lk_put_format(out, "{%s", code->tag);
    for (const lk_field *operand = code->operands; operand->name; operand++) {
        const bool main = strcmp(operand->name, LK_MAIN_OPERAND) == 0;
        lk_put_format(out, "%s%s%s=", main ? "" : " ", operand->fallback ? "[" : "",
                      main ? "" : operand->name);
        put_placeholder(out, operand);
        lk_put_text(out, operand->fallback ? "]" : "");
    }
    lk_put_text(out, "}");
    move_to(out, BYTES_COLUMN);
    for (size_t i = 0; i < code->fixed; i++) {
        if (i == 1 && lk_code_text_operand(code)) {
            lk_put_text(out, "nn ");
        } else {
            lk_put_format(out, "%02X ", code->blank.data[i]);
        }
    }
    move_to(out, HELP_COLUMN);
    lk_put_format(out, "%s\n", code->help);
}

static void put_values(lk_buffer *out, const lk_field *operand)
{
    lk_put_format(out, "\n%s", operand->help);
    size_t used = PAGE_WIDTH;
    for (const lk_name *row = operand->names; row->name; row++) {
        if (!is_proper(operand->names, row)) {
            continue;
        }
        if (used + strlen(row->name) >= PAGE_WIDTH) {
            move_to(out, VALUES_COLUMN);
            used = VALUES_COLUMN;
        }
        lk_put_format(out, "%s%s", used > VALUES_COLUMN ? " " : "", row->name);
        used += strlen(row->name) + 1;
    }
    lk_put_text(out, "\n");
}

void text_put_tag_list(lk_buffer *out)
{
    for (const lk_code *code = lk_codes; code->tag; code++) {
        if (code->help) {
            put_tag(out, code);
        }
    }
    const lk_name *last = NULL; /* tags that share their values are neighbours */
    for (const lk_code *code = lk_codes; code->tag; code++) {
        for (const lk_field *operand = code->operands; operand->name; operand++) {
            if (operand->names && operand->help && operand->type != LK_FLAG &&
                operand->names != last) {
                put_values(out, operand);
                last = operand->names;
            }
        }
    }
}
