#include "formats/jetfile/codes.h"

#include <stdio.h>

#include "formats/jetfile/code_operands.h"
#include "formats/jetfile/sign_path.h"

enum { EXTENSION = 0x18 }; /* followed by the length of the rest */

const lk_code *lk_code_with_id(lk_code_id id)
{
    const lk_code *code = lk_codes;
    while (code->tag && code->id != id) {
        code++;
    }
    return code;
}

const lk_field *lk_code_text_operand(const lk_code *code)
{
    for (const lk_field *operand = code->operands; operand->name; operand++) {
        if (operand->type == LK_STRING) {
            return operand;
        }
    }
    return NULL;
}

/* How many of the row's fixed bytes `bytes` starts with. An extension's length is not compared. */
static size_t common_start(const lk_code *code, lk_bytes bytes)
{
    const size_t most = LK_MIN(code->fixed, bytes.size);
    for (size_t same = 0; same < most; same++) {
        const bool is_length = same == 1 && bytes.data[0] == EXTENSION;
        if (!is_length && code->blank.data[same] != bytes.data[same]) {
            return same;
        }
    }
    return most;
}

/* Rows with the same fixed bytes differ in the values that their first operand takes. */
static bool knows_value(const lk_code *code, lk_bytes bytes)
{
    const lk_field *first = code->operands;
    if (code->id == LK_CODE_ZONE_TIME) {
        return lk_name_of(lk_zones, (uint32_t)bytes.data[first->offset] - LK_FIRST_ZONE);
    }
    return !first->names || lk_name_of(first->names, (uint32_t)lk_field_get(first, bytes));
}

bool lk_code_fits(const lk_code *code, lk_bytes bytes)
{
    return code->fixed > 0 && common_start(code, bytes) == code->fixed &&
           (bytes.size == code->blank.size ||
            (bytes.size > code->blank.size && lk_code_text_operand(code))) &&
           knows_value(code, bytes);
}

/* A code with an unknown operand is as long as the other codes that start as it does. */
static size_t code_size(lk_bytes bytes)
{
    if (bytes.data[0] == EXTENSION) {
        return 2 + (bytes.size > 1 ? bytes.data[1] : 0U);
    }
    size_t size = 1;
    size_t best = 0;
    for (const lk_code *code = lk_codes; code->tag; code++) {
        const size_t same = common_start(code, bytes);
        const size_t score = 2 * same + (same == code->fixed);
        if (same > 0 && score > best) {
            best = score;
            size = code->blank.size;
        }
    }
    return size;
}

static bool is_character(uint8_t byte)
{
    return byte >= ' ' && byte != LK_HALF_SPACE;
}

bool lk_next_token(lk_reader *in, lk_token *token)
{
    const lk_bytes rest = lk_rest(in);
    size_t characters = 0;
    while (characters < rest.size && is_character(rest.data[characters])) {
        characters++;
    }
    *token = (lk_token){.id = characters ? LK_CODE_TEXT : LK_CODE_UNKNOWN, .offset = in->pos};
    if (rest.size == 0) {
        return false;
    }
    const lk_reader part = lk_read_part(in, characters ? characters : code_size(rest), "a code");
    token->bytes = lk_rest(&part);
    for (const lk_code *code = lk_codes; code->tag && token->id == LK_CODE_UNKNOWN; code++) {
        if (lk_code_fits(code, token->bytes)) {
            token->id = code->id;
            token->code = code;
        }
    }
    return !in->overrun;
}

static const lk_field *stored_operand(const lk_token *token, const char *name)
{
    for (const lk_field *operand = token->code ? token->code->operands : NULL;
         operand && operand->name; operand++) {
        if (operand->type && strcmp(operand->name, name) == 0) {
            return operand;
        }
    }
    return NULL;
}

lk_bytes lk_operand_bytes(const lk_token *token, const char *name)
{
    const lk_field *operand = stored_operand(token, name);
    return operand ? lk_field_bytes(operand, token->bytes) : LK_LITERAL("");
}

int64_t lk_operand(const lk_token *token, const char *name)
{
    const lk_field *operand = stored_operand(token, name);
    return operand ? lk_field_get(operand, token->bytes) : 0;
}

void lk_sign_file_of(const lk_token *token, char drive, char *path, size_t size)
{
    const lk_bytes label = lk_operand_bytes(token, "label");
    const lk_bytes name =
        lk_before(label.size ? label : lk_operand_bytes(token, LK_MAIN_OPERAND), 0);
    const lk_bytes named_drive = lk_operand_bytes(token, "drive");
    if (token->id == LK_CODE_STRING_BOX) {
        lk_tree_path_of(name, path, size);
        return;
    }
    const bool is_named = named_drive.size > 0 && !strchr("_@", named_drive.data[0]);
    snprintf(path, size, "%c/%c/%.*s", is_named ? named_drive.data[0] : drive,
             token->id == LK_CODE_STRING ? 'S' : 'P', (int)name.size, name.data);
}
