/* A small ICC profile, so that the tests need none from outside. */
#ifndef BATTEN_PRESS_MAKER_H
#define BATTEN_PRESS_MAKER_H

#include <stdbool.h>

typedef enum { PRESS_SOUND, PRESS_RGB, PRESS_SCANNER, PRESS_WITHOUT_TABLES } press_kind;

/* A sound one has no black ink: cyan, magenta and yellow are 1 less red, green and blue. */
bool save_press(const char *path, press_kind kind);

#endif
