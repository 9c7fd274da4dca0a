#include "support.h"

#include "base/names.h"
#include "formats/svg/read/reader.h"

#include <cairo.h>
#include <ftw.h>
#include <stdio.h>
#include <unistd.h>

static char scratch[4096];
static text messages, loaded;

void enter_scratch_folder(void)
{
    const char *base = getenv("TMPDIR");
    snprintf(scratch, sizeof scratch, "%s/batten-test-XXXXXX", base ? base : "/tmp");
    if (!mkdtemp(scratch) || chdir(scratch) != 0)
        abort();
}

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *place)
{
    return remove(path);
}

void remove_scratch_folder(void)
{
    if (chdir("/") != 0 || nftw(scratch, remove_entry, 8, FTW_DEPTH | FTW_PHYS) != 0)
        abort();
}

void save_bytes(const char *path, const void *bytes, size_t count)
{
    FILE *file = fopen(path, "wb");
    ck_assert(file && fwrite(bytes, 1, count, file) == count && fclose(file) == 0);
}

void save(const char *path, const char *content)
{
    save_bytes(path, content, strlen(content));
}

slice load_bytes(const char *path)
{
    FILE *file = fopen(path, "rb");
    ck_assert_msg(file, "no file %s", path);
    char block[4096];
    text_clear(&loaded);
    for (size_t count; (count = fread(block, 1, sizeof block, file)) > 0;)
        text_append(&loaded, block, count);
    fclose(file);
    return (slice){text_string(&loaded), loaded.count};
}

const char *load(const char *path)
{
    return load_bytes(path).at;
}

bool files_equal(const char *one, const char *other)
{
    const slice first = load_bytes(one);
    char *copy = string_copy(first.at, first.length);
    const slice second = load_bytes(other);
    const bool equal = first.length == second.length && memcmp(copy, second.at, first.length) == 0;
    free(copy);
    return equal;
}

const char *said(void)
{
    return text_string(&messages);
}

static void note(void *data, const char *message)
{
    text_printf(&messages, "%s\n", message);
}

batten_job *job_with(const char *options)
{
    batten_job *job = batten_job_new();
    char *words = string_copy(options, strlen(options)), *rest = NULL;
    text_clear(&messages);
    batten_job_on_warning(job, note, NULL);
    for (char *word = strtok_r(words, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        char *value = strchr(word, '=');
        if (value)
            *value++ = '\0';
        const batten_status status = strcmp(word, "input") == 0 ? batten_job_add_input(job, value)
                                                                : batten_job_set(job, word, value);
        ck_assert_msg(status == BATTEN_OK, "%s", batten_job_message(job));
    }
    free(words);
    return job;
}

batten_status run_job(const char *input, const char *output, const char *options)
{
    batten_job *job = job_with(options);
    batten_job_add_input(job, input);
    batten_job_add_output(job, output);
    const batten_status status = batten_job_run(job);
    text_printf(&messages, "%s%s", batten_job_message(job), batten_job_stats(job));
    batten_job_free(job);
    return status;
}

void convert(const char *input, const char *output, const char *options)
{
    const batten_status status = run_job(input, output, options);
    ck_assert_msg(status == BATTEN_OK, "%s", said());
}

const char *converted(const char *content, const char *output, const char *options)
{
    save("input", content);
    convert("input", output, options);
    return load(output);
}

void assert_refused(const char *content, const char *options, batten_status status,
                    const char *words)
{
    save("input", content);
    save("kept.png", "earlier");
    const batten_status found = run_job("input", "kept.png", options);
    ck_assert_msg(found == status, "status %d: %s", found, said());
    assert_has(said(), words);
    ck_assert_str_eq(load("kept.png"), "earlier");
}

paths read_drawing(const char *path)
{
    report log = {0};
    source *in = source_open(path, &log);
    svg_document document;
    ck_assert_msg(in && svg_read(in, &(selection){0}, &document), "%s", log.message);
    const paths drawing = document.spaces.at[0];
    document.spaces.at[0] = (paths){0};
    svg_free(&document);
    source_close(in);
    return drawing;
}

paths smoothed(const char *path, const char *options)
{
    convert(path, "smoothed.svg", options);
    return read_drawing("smoothed.svg");
}

static size_t segment_at(const paths *all, size_t contour_index, size_t index, segment *found)
{
    size_t count = 0;
    segment part;
    for (size_t at = 0; contour_next(all, &all->contours.at[contour_index], &at, &part); count++)
        if (count <= index)
            *found = part;
    return count;
}

double joint_turn(const paths *all, size_t contour_index, size_t index)
{
    segment before = {0}, after = {0};
    segment_at(all, contour_index, index - 1, &before);
    segment_at(all, contour_index, index, &after);
    const cubic backwards = cubic_reversed(&before.curve);
    return PI -
           fabs(vec2_turn(cubic_start_direction(&backwards), cubic_start_direction(&after.curve)));
}

size_t count_segments(const paths *all, size_t contour_index, bool lines)
{
    size_t count = 0;
    segment part;
    for (size_t at = 0; contour_next(all, &all->contours.at[contour_index], &at, &part);)
        count += segment_is_line(&part) == lines;
    return count;
}

size_t count_kinks(const paths *all, size_t contour_index)
{
    const size_t count =
        count_segments(all, contour_index, true) + count_segments(all, contour_index, false);
    size_t kinks = 0;
    for (size_t i = !all->contours.at[contour_index].closed; i < count; i++)
        kinks += joint_turn(all, contour_index, i) > DEGREES;
    return kinks;
}

static cairo_surface_t *open_png(const char *path, const uint32_t **pixels)
{
    cairo_surface_t *image = cairo_image_surface_create_from_png(path);
    ck_assert_int_eq(cairo_surface_status(image), CAIRO_STATUS_SUCCESS);
    *pixels = (const void *)cairo_image_surface_get_data(image);
    return image;
}

uint32_t pixel_at(const char *path, double x, double y)
{
    const uint32_t *pixels;
    cairo_surface_t *image = open_png(path, &pixels);
    const int width = cairo_image_surface_get_width(image);
    const uint32_t pixel =
        pixels[(int)(y * cairo_image_surface_get_height(image)) * width + (int)(x * width)];
    cairo_surface_destroy(image);
    return pixel;
}

double picture_difference(const char *one, const char *other)
{
    const uint32_t *p, *q;
    cairo_surface_t *a = open_png(one, &p), *b = open_png(other, &q);
    const int count = cairo_image_surface_get_width(a) * cairo_image_surface_get_height(a);
    ck_assert_int_eq(count,
                     (long)cairo_image_surface_get_width(b) * cairo_image_surface_get_height(b));
    int different = 0;
    for (int i = 0; i < count; i++) {
        bool differs = false;
        for (int shift = 0; shift < 32; shift += 8)
            differs |= abs((int)(p[i] >> shift & 255) - (int)(q[i] >> shift & 255)) > 48;
        different += differs;
    }
    cairo_surface_destroy(a);
    cairo_surface_destroy(b);
    return (double)different / count;
}

double random_share(uint64_t *state)
{
    *state += 0x9e3779b97f4a7c15U;
    return (double)(hash_mix(*state) >> 11) / 0x1p53;
}
