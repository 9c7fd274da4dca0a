/* Inputs and outputs in memory. */
#include "batten-spline.h"
#include "support.h"

#include <zlib.h>

static const char ARCH[] = SVG("<polyline points='0,0 40,30 80,0'/>");

static void add_file_as_bytes(batten_job *job, const char *path)
{
    const slice bytes = load_bytes(path);
    ck_assert_int_eq(batten_job_add_input_memory(job, path, bytes.at, bytes.length), BATTEN_OK);
    load(EXAMPLE("wave.txt")); /* overwrites the bytes, which the job must have copied */
}

static void assert_output_is_file(const batten_job *job, size_t index, const char *path)
{
    size_t size;
    const char *bytes = batten_job_output_bytes(job, index, &size);
    const slice file = load_bytes(path);
    ck_assert_uint_eq(size, file.length);
    ck_assert(memcmp(bytes, file.at, size) == 0 && bytes[size] == '\0');
}

static const struct {
    const char *input, *format, *options;
} SAME[] = {{EXAMPLE("cyclades.osm"), "svg", ""},    {EXAMPLE("cyclades.osm"), "geojson", ""},
            {EXAMPLE("four-points.svg"), "svg", ""}, {EXAMPLE("four-points.svg"), "pdf", ""},
            {EXAMPLE("wave.txt"), "png", "dpi=20"},  {EXAMPLE("wave.txt"), "eps", ""},
            {EXAMPLE("cyclades.osm"), "gpkg", ""} /* needs GDAL */};

START_TEST(memory_gives_the_bytes_that_files_do)
{
    char path[32];
    format_into(path, sizeof path, "out.%s", SAME[_i].format);
    setenv("SOURCE_DATE_EPOCH", "0", 1);
    convert(SAME[_i].input, path, SAME[_i].options);
    batten_job *job = job_with(SAME[_i].options);
    add_file_as_bytes(job, SAME[_i].input);
    ck_assert_int_eq(batten_job_add_output_memory(job, SAME[_i].format), BATTEN_OK);
    for (int run = 0; run < 2; run++) {
        ck_assert_int_eq(batten_job_run(job), BATTEN_OK);
        assert_output_is_file(job, 0, path);
    }
    batten_job_free(job);
}
END_TEST

START_TEST(files_and_memory_mix)
{
    save("walk.gpx",
         "<gpx><rte><rtept lon='25' lat='37'/><rtept lon='25.5' lat='37.2'/></rte></gpx>");
    convert("walk.gpx", "files.svg", "input=" EXAMPLE("cyclades.osm"));
    batten_job *job = job_with("format=gpx lossy input=" EXAMPLE("cyclades.osm"));
    add_file_as_bytes(job, "walk.gpx");
    ck_assert(!batten_job_add_output(job, "data") && !batten_job_add_output_memory(job, "svg") &&
              !batten_job_add_output_memory(job, "gpx") && !batten_job_run(job));
    size_t size = 1;
    ck_assert(!batten_job_output_bytes(job, 0, &size) && size == 0);
    assert_output_is_file(job, 1, "files.svg");
    assert_output_is_file(job, 2, "data");
    ck_assert_ptr_null(batten_job_output_bytes(job, 3, NULL));
    batten_job_free(job);
}
END_TEST

START_TEST(packed_bytes_are_unpacked)
{
    gzFile packed = gzopen("arch.gz", "wb");
    gzputs(packed, ARCH);
    gzclose(packed);
    batten_job *job = job_with("");
    add_file_as_bytes(job, "arch.gz");
    ck_assert(!batten_job_add_output_memory(job, "svg") && !batten_job_run(job));
    assert_has((const char *)batten_job_output_bytes(job, 0, NULL), "M0,0C");
    batten_job_free(job);
}
END_TEST

START_TEST(the_toolkit_works_in_memory)
{
    batten_job *job = job_with("kind=bezier samples=3");
    ck_assert(!batten_job_add_input_memory(job, NULL, "0 0\n2 4\n", 8) &&
              !batten_job_add_output_memory(job, "csv") && !batten_job_run_spline(job, "curve"));
    assert_has((const char *)batten_job_output_bytes(job, 0, NULL), "1,2\n");
    ck_assert(batten_job_run_spline(job, "blob") && !batten_job_output_bytes(job, 0, NULL));
    ck_assert_int_eq(batten_job_run(job), BATTEN_ERROR_USAGE);
    assert_has(batten_job_message(job), "csv is not for smoothing");
    batten_job_free(job);
}
END_TEST

START_TEST(a_failed_run_leaves_no_bytes)
{
    batten_job *job = job_with("dpi=1e6");
    ck_assert(!batten_job_add_input_memory(job, NULL, ARCH, strlen(ARCH)) &&
              !batten_job_add_output_memory(job, "svg") &&
              !batten_job_add_output_memory(job, "png"));
    ck_assert_int_eq(batten_job_run(job), BATTEN_ERROR_INPUT);
    ck_assert_ptr_null(batten_job_output_bytes(job, 0, NULL));
    batten_job_free(job);
}
END_TEST

START_TEST(what_cannot_be_in_memory_is_refused)
{
    batten_job *job = job_with("");
    ck_assert_int_eq(batten_job_add_output_memory(job, "shp"), BATTEN_ERROR_USAGE);
    ck_assert_int_eq(batten_job_add_output_memory(job, "gif"), BATTEN_ERROR_USAGE);
    ck_assert_int_eq(batten_job_add_output_memory(job, NULL), BATTEN_ERROR_USAGE);
    ck_assert_int_eq(batten_job_add_input_memory(job, NULL, NULL, 1), BATTEN_ERROR_USAGE);
    ck_assert_int_eq(batten_job_add_input_memory(job, NULL, "", SIZE_MAX), BATTEN_ERROR_USAGE);
    ck_assert(!batten_job_add_input_memory(job, "upload", NULL, 0) &&
              !batten_job_add_output_memory(job, "svg"));
    ck_assert_int_eq(batten_job_run(job), BATTEN_ERROR_INPUT);
    assert_has(batten_job_message(job), "upload: the file is empty");
    ck_assert(!batten_job_set(job, "format", "pdf") && batten_job_run(job) == BATTEN_ERROR_USAGE);
    assert_has(batten_job_message(job), "--format applies only to output files");
    batten_job_free(job);
}
END_TEST

START_TEST(a_name_does_not_give_bytes_a_folder)
{
    save("red.svg", SVG("<rect width='100' height='100' fill='red'/>"));
    save("in.svg", SVG("<image href='red.svg' width='100' height='100'/>"));
    convert("in.svg", "file.png", "");
    ck_assert_uint_eq(pixel_at("file.png", 0.5, 0.5), 0xffff0000);
    batten_job *job = job_with("");
    add_file_as_bytes(job, "in.svg");
    ck_assert(!batten_job_add_output(job, "memory.png") && !batten_job_run(job));
    ck_assert_uint_eq(pixel_at("memory.png", 0.5, 0.5), 0);
    batten_job_free(job);
}
END_TEST

void add_memory_tests(TCase *tests)
{
    const int last = COUNT_OF(SAME) - 1;
    tcase_add_loop_test(tests, memory_gives_the_bytes_that_files_do, 0, last);
    tcase_add_loop_test(tests, memory_gives_the_bytes_that_files_do, last, last + 1);
    tcase_add_test(tests, files_and_memory_mix);
    tcase_add_test(tests, packed_bytes_are_unpacked);
    tcase_add_test(tests, the_toolkit_works_in_memory);
    tcase_add_test(tests, a_failed_run_leaves_no_bytes);
    tcase_add_test(tests, what_cannot_be_in_memory_is_refused);
    tcase_add_test(tests, a_name_does_not_give_bytes_a_folder);
}
