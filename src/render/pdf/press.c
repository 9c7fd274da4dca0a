#include "render/pdf/press.h"

#include "base/limits.h"
#include "base/unpack.h"

#include <lcms2.h>
#include <math.h>

struct press_profile {
    text bytes;
    char description[256];
    cmsHPROFILE srgb, cmyk;
    cmsHTRANSFORM for_colours; /* exact */
    cmsHTRANSFORM for_pixels;  /* through a table, which is made for the first image */
};

static bool read_bytes(const char *path, text *bytes, report *log)
{
    char block[1 << 14];
    size_t count = sizeof block;
    unpacker *in = unpack_open(path, path, log);
    bool ok = in != NULL;
    while (ok && count == sizeof block && bytes->count <= LIMIT_PROFILE_BYTES) {
        ok = unpack_read(in, block, sizeof block, &count);
        text_append(bytes, block, ok ? count : 0);
    }
    unpack_close(in);
    return ok && !bytes->failed &&
           (bytes->count <= LIMIT_PROFILE_BYTES ||
            report_bad_input(log, path, 0, "it is past the limit of %d MB for an ICC profile",
                             LIMIT_PROFILE_BYTES >> 20));
}

/* A profile starts with its size. Little CMS would pass over the tables that are cut off. */
static bool is_whole(const text *profile)
{
    size_t stated = 0;
    for (size_t i = 0; i < sizeof(uint32_t); i++)
        stated = stated << 8 | (unsigned char)profile->at[i];
    return stated <= profile->count;
}

/* Colours that the press can print are kept, white is the paper, and shadows keep their detail. */
static cmsHTRANSFORM make_transform(const press_profile *press, cmsUInt32Number from,
                                    cmsUInt32Number to, cmsUInt32Number flags)
{
    return cmsCreateTransform(press->srgb, from, press->cmyk, to, INTENT_RELATIVE_COLORIMETRIC,
                              flags | cmsFLAGS_BLACKPOINTCOMPENSATION);
}

/* Why the bytes cannot be used, or NULL. */
static const char *parse_profile(press_profile *press)
{
    press->cmyk =
        cmsOpenProfileFromMem(text_string(&press->bytes), (cmsUInt32Number)press->bytes.count);
    if (!press->cmyk)
        return "it is not an ICC profile, or is damaged";
    if (!is_whole(&press->bytes))
        return "the profile is cut off";
    if (cmsGetColorSpace(press->cmyk) != cmsSigCmykData)
        return "the profile is not CMYK";
    if (cmsGetDeviceClass(press->cmyk) != cmsSigOutputClass)
        return "it is not an output profile";
    press->for_colours = make_transform(press, TYPE_RGB_16, TYPE_CMYK_16, cmsFLAGS_NOOPTIMIZE);
    if (!press->for_colours)
        return "the profile has no sound table from colours to inks";
    cmsGetProfileInfoASCII(press->cmyk, cmsInfoDescription, "en", "US", press->description,
                           sizeof press->description);
    return NULL;
}

static bool prepare(press_profile *press, const char *path, report *log)
{
    if (!read_bytes(path, &press->bytes, log))
        return false;
    press->srgb = cmsCreate_sRGBProfile();
    if (!press->srgb)
        return false;
    cmsSetProfileVersion(press->srgb, 2.1); /* which every version of PDF allows */
    const char *fault = parse_profile(press);
    return !fault ||
           report_bad_input(log, path, 0, "%s; --cmyk takes the CMYK profile of a press", fault);
}

press_profile *press_open(const char *path, report *log)
{
    press_profile *press = allocate(1, sizeof *press);
    if (press && prepare(press, path, log))
        return press;
    press_close(press);
    return NULL;
}

void press_close(press_profile *press)
{
    if (!press)
        return;
    if (press->for_pixels)
        cmsDeleteTransform(press->for_pixels);
    if (press->for_colours)
        cmsDeleteTransform(press->for_colours);
    if (press->cmyk)
        cmsCloseProfile(press->cmyk);
    if (press->srgb)
        cmsCloseProfile(press->srgb);
    text_free(&press->bytes);
    free(press);
}

slice press_bytes(const press_profile *press)
{
    return (slice){press->bytes.at, press->bytes.count};
}

const char *press_description(const press_profile *press)
{
    return press->description[0] ? press->description : "CMYK";
}

void press_convert_colour(const press_profile *press, const double rgb[RGB_CHANNELS],
                          bool is_black_alone, double inks[INK_COUNT])
{
    uint16_t channels[RGB_CHANNELS], levels[INK_COUNT] = {0};
    for (size_t i = 0; i < RGB_CHANNELS; i++)
        channels[i] = (uint16_t)lround(fmin(fmax(rgb[i], 0), 1) * UINT16_MAX);
    if (is_black_alone)
        levels[INK_COUNT - 1] = (uint16_t)(UINT16_MAX - channels[0]);
    else
        cmsDoTransform(press->for_colours, channels, levels, 1);
    for (size_t i = 0; i < INK_COUNT; i++)
        inks[i] = levels[i] / (double)UINT16_MAX;
}

bool press_convert_pixels(press_profile *press, const unsigned char *rgb, unsigned char *inks,
                          size_t count, report *log)
{
    if (!press->for_pixels)
        press->for_pixels = make_transform(press, TYPE_RGB_8, TYPE_CMYK_8, 0);
    if (!press->for_pixels)
        return report_fail(log, BATTEN_ERROR_INPUT,
                           "--cmyk: Little CMS cannot convert images through this profile");
    cmsDoTransform(press->for_pixels, rgb, inks, (cmsUInt32Number)count);
    return true;
}

bool press_add_srgb_profile(const press_profile *press, text *out)
{
    /* Little CMS dates a profile by the clock. This is the start of 2000, as a header holds it. */
    static const unsigned char fixed_date[sizeof(cmsDateTimeNumber)] = {0x07, 0xd0, 0, 1, 0, 1};
    cmsUInt32Number size = 0;
    char *bytes = cmsSaveProfileToMem(press->srgb, NULL, &size) ? allocate(size, 1) : NULL;
    const bool ok = bytes && cmsSaveProfileToMem(press->srgb, bytes, &size);
    if (ok) {
        memcpy(bytes + offsetof(cmsICCHeader, date), fixed_date, sizeof fixed_date);
        text_append(out, bytes, size);
    }
    free(bytes);
    return ok && !out->failed;
}
