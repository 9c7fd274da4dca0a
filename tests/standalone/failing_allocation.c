/* Fails each of the library's allocations in turn. It replaces base/heap.c at link time. */
#include "base/heap.h"
#include "batten-spline.h"
#include "render/press_maker.h"

#include <libxml/parser.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static long countdown;

void *heap_resize(void *block, size_t bytes)
{
    return --countdown == 0 ? NULL : realloc(block, bytes);
}

typedef struct {
    const char *input, *shape, *options[8];
} job_case;

#define SEED(name) SOURCE_DIR "/tests/fuzz/inputs/" name "-seed"
#define PRESS "allocation-test.icc"
#define LONG_OSM "allocation-test.osm"

static const job_case CASES[] = {
    {SEED("svg"), NULL, {"format", "svg", "construction", NULL, "select", "#c"}},
    {SEED("svg"), NULL, {"format", "svg", "method", "fit", "margin", "1mm"}},
    {SOURCE_DIR "/tests/cases/narrow-neck.svg",
     NULL,
     {"format", "png", "method", "bspline", "dpi", "9"}},
    {SOURCE_DIR "/tests/cases/close-contours.svg",
     NULL,
     {"format", "eps", "method", "fit", "tolerance", "9", "stats", NULL}},
    {SOURCE_DIR "/tests/cases/pixel-regions.svg", NULL, {"format", "svg", "method", "auto"}},
    {SEED("osm"), NULL, {"format", "svg", "credit", "c", "bleed", "1mm"}},
    {SEED("points"), "curve", {"format", "svg", "kind", "natural", "credit", "\u0416"}},
    {SEED("osm"), NULL, {"format", "geojson", "bbox", "1,1,3,3"}},
    {SOURCE_DIR "/tests/cases/cut-peninsula.osm", NULL, {"format", "svg", "water", SEED("osm")}},
    {SOURCE_DIR "/tests/cases/every-paint.svg",
     NULL,
     {"format", "pdf", "bleed", "1mm", "cmyk", PRESS}},
    {SEED("osm"), NULL, {"format", "svg", "style", SEED("style")}},
    {SOURCE_DIR "/tests/cases/names.osm", NULL, {"format", "svg", "labels", NULL}},
    {SEED("pbf"), NULL, {"format", "geojson"}},
    {SEED("pbf-zlib"), NULL, {"format", "geojson"}},
    {SEED("pbf-sifted"), NULL, {"format", "svg", "bbox", "1,1,3,3"}},
    {LONG_OSM, NULL, {"format", "svg"}},
    {SEED("overpass"), NULL, {"format", "geojson"}},
    {SOURCE_DIR "/tests/cases/line-elements.svg", NULL, {"format", "svg", "method", "auto"}},
    {SEED("svg"), NULL, {"format", "svg", "method", "fit", "refit", NULL}},
    {SOURCE_DIR "/tests/fuzz/inputs/svg-loose", NULL, {"format", "svg", "join", NULL}},
    {SEED("gpx"), NULL, {"format", "svg", "style", "grey"}},
    {SEED("geojson"), NULL, {"format", "geojson", "style", SEED("style")}},
    {SEED("gpx"), NULL, {"format", "gpx", "method", "auto"}},
    {SOURCE_DIR "/examples/walk.gpx", NULL, {"format", "gpx", "method", "fit", "tolerance", "15m"}},
    {SEED("points"), NULL, {"format", "svg"}},
    {SEED("points"), "curve", {"format", "svg", "kind", "natural", "construction", NULL}},
    {SOURCE_DIR "/examples/patch.txt",
     "surface",
     {"format", "obj", "kind", "bezier", "size", "4x4", "samples", "3"}},
};

static char path[] = "allocation-test.out";

static batten_status attempt(const job_case *each)
{
    batten_job *job = batten_job_new();
    batten_status status = job ? batten_job_set(job, "threads", "1") : BATTEN_ERROR_MEMORY;
    for (size_t i = 0; !status && i < 8 && each->options[i]; i += 2)
        status = batten_job_set(job, each->options[i], each->options[i + 1]);
    status = status ? status : batten_job_add_input(job, each->input);
    status = status ? status : batten_job_add_output(job, path);
    status = status        ? status
             : each->shape ? batten_job_run_spline(job, each->shape)
                           : batten_job_run(job);
    batten_job_free(job);
    return status;
}

/* A hash of the output, which is then removed; 0 if there is none. */
static unsigned long take_output(void)
{
    FILE *file = fopen(path, "rb");
    unsigned long hash = file != NULL;
    for (int c; file && (c = getc(file)) != EOF;)
        hash = hash * 31 + (unsigned)c;
    if (file)
        fclose(file);
    unlink(path);
    return hash;
}

/* Long enough to be parsed in pieces. */
static bool save_long_osm(void)
{
    FILE *file = fopen(LONG_OSM, "w");
    for (int id = 1; file && id <= 3; id++)
        fprintf(file,
                "%s<way id='%d'><nd lon='0' lat='0'/><nd lon='1' lat='%d'/>"
                "<tag k='waterway' v='river'/></way>%200000s",
                id == 1 ? "<osm>" : "", id, id, id == 3 ? "</osm>" : "");
    return file && fclose(file) == 0;
}

/* libxml2 would print it, and the library never prints. */
static void count_complaint(void *failed, const char *format, ...)
{
    printf("libxml2 complains: %s\n", format);
    ++*(int *)failed;
}

int main(void)
{
    int passed = 0, failed = 0;
    long allocations = 0;
    setenv("SOURCE_DATE_EPOCH", "0", 1);
    xmlSetGenericErrorFunc(&failed, count_complaint);
    failed += !save_long_osm();
    if (!save_press(PRESS, PRESS_SOUND))
        failed++;
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        countdown = 0;
        int faults = attempt(&CASES[i]) != BATTEN_OK;
        const long count = -countdown;
        const unsigned long whole = take_output();
        for (long n = 1; n <= count; n++) {
            countdown = n;
            const batten_status status = attempt(&CASES[i]);
            if (take_output() != (status == BATTEN_OK ? whole : 0) ||
                (status != BATTEN_OK && status != BATTEN_ERROR_MEMORY)) {
                printf("case %zu, allocation %ld: status %d or a wrong output\n", i, n, status);
                faults++;
            }
        }
        allocations += count;
        ++*(faults || count == 0 ? &failed : &passed);
    }
    unlink(PRESS);
    unlink(LONG_OSM);
    printf("%ld allocations were failed in turn\n", allocations);
    printf("allocation: %d passed, %d failed\n", passed, failed);
    return failed != 0;
}
