/* What the tests share. Each runs in a scratch folder, in a process of its own. */
#ifndef BATTEN_SUPPORT_H
#define BATTEN_SUPPORT_H

#include "base/report.h"
#include "model/paths.h"
#include "needs.h"
#include "suites.h"

#include <string.h>

#define CASE(name) SOURCE_DIR "/tests/cases/" name
#define EXAMPLE(name) SOURCE_DIR "/examples/" name
#define SVG(body)                                                                                  \
    "<svg xmlns='http://www.w3.org/2000/svg' width='100' height='100' viewBox='0 0 100 100'>" body \
    "</svg>"

#define assert_has(haystack, needle)                                                               \
    ck_assert_msg(strstr(haystack, needle), "no \"%s\" in: %.900s", needle, haystack)
#define assert_lacks(haystack, needle)                                                             \
    ck_assert_msg(!strstr(haystack, needle), "\"%s\" is in: %.900s", needle, haystack)
#define assert_near(point, wanted_x, wanted_y, slack)                                              \
    ck_assert_msg(vec2_distance(point, (vec2){wanted_x, wanted_y}) <= (slack),                     \
                  "%g,%g is not %g,%g", (point).x, (point).y, (double)(wanted_x),                  \
                  (double)(wanted_y))

void enter_scratch_folder(void);
void remove_scratch_folder(void);

void save_bytes(const char *path, const void *bytes, size_t count);
void save(const char *path, const char *content);
/* Valid until the next call. */
slice load_bytes(const char *path);
const char *load(const char *path);
bool files_equal(const char *one, const char *other);

/* What the last job said: its warnings, then its failure or figures. */
const char *said(void);
/* `options` is "name=value name ...". */
batten_job *job_with(const char *options);
batten_status run_job(const char *input, const char *output, const char *options);
void convert(const char *input, const char *output, const char *options);
/* Converts `content`, and gives the output's text. */
const char *converted(const char *content, const char *output, const char *options);
void assert_refused(const char *content, const char *options, batten_status status,
                    const char *words);

/* An SVG file's drawing, in the root's user units. */
paths read_drawing(const char *path);
paths smoothed(const char *path, const char *options);
/* The angle by which the contour turns where segment `index` starts. */
double joint_turn(const paths *all, size_t contour_index, size_t index);
size_t count_segments(const paths *all, size_t contour_index, bool lines);
/* How many joints turn by over a degree. */
size_t count_kinks(const paths *all, size_t contour_index);

/* 0xAARRGGBB, at shares of the PNG's width and height. */
uint32_t pixel_at(const char *path, double x, double y);
/* The share of pixels that differ clearly. */
double picture_difference(const char *one, const char *other);

/* Evenly spread over [0, 1). */
double random_share(uint64_t *state);

#endif
