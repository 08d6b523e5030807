/* Printing what a device answers: a value to a line, or one JSON object. */
#ifndef LK_TRANSFER_ANSWER_H
#define LK_TRANSFER_ANSWER_H

#include "formats/base/reader.h"

/* Tells `in`'s visitor values, and lists of records of values. Of two values with one name, the
 * first counts. */
typedef bool sign_teller(void *context, const lk_reader *in, lk_error *err);

/* Prints nothing unless the teller succeeds. */
bool sign_print_answer(bool as_json, sign_teller *tell, void *context, lk_error *err);

#endif
