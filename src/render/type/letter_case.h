/* Capitals and small letters, in any script. */
#ifndef BATTEN_RENDER_TYPE_LETTER_CASE_H
#define BATTEN_RENDER_TYPE_LETTER_CASE_H

#include "model/label.h"

void text_add_in_case(text *out, slice words, text_case wanted);

#endif
