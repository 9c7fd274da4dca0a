/* Takes the bends that are narrower than the detail out of lines. */
#ifndef BATTEN_GENERAL_BENDS_H
#define BATTEN_GENERAL_BENDS_H

#include "general/draft.h"

bool bends_remove(draft *work);

#endif
