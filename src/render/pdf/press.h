/* A press's ICC profile, through which Little CMS turns sRGB into inks. */
#ifndef BATTEN_RENDER_PDF_PRESS_H
#define BATTEN_RENDER_PDF_PRESS_H

#include "base/report.h"

enum { RGB_CHANNELS = 3, INK_COUNT = 4 };

/* For one thread at a time. */
typedef struct press_profile press_profile;

/* NULL on failure, as when the file is no CMYK output profile. */
press_profile *press_open(const char *path, report *log);
/* Accepts NULL. */
void press_close(press_profile *press);

slice press_bytes(const press_profile *press);
const char *press_description(const press_profile *press);

static inline bool rgb_is_grey(const double rgb[RGB_CHANNELS])
{
    return rgb[0] == rgb[1] && rgb[1] == rgb[2];
}

/* Channels and inks run from 0 to 1. With `is_black_alone` a grey bypasses the profile, whose four
 * inks would blur thin lines and small text where the plates are out of register. */
void press_convert_colour(const press_profile *press, const double rgb[RGB_CHANNELS],
                          bool is_black_alone, double inks[INK_COUNT]);
/* A byte for each channel and each ink. */
bool press_convert_pixels(press_profile *press, const unsigned char *rgb, unsigned char *inks,
                          size_t count, report *log);

/* Adds the ICC profile of sRGB. */
bool press_add_srgb_profile(const press_profile *press, text *out);

#endif
