#include "cli/batch.h"

#include "cli/arguments.h"

#include <ctype.h>
#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

static bool has_ending(const char *name, const char *ending)
{
    const size_t length = strlen(name), wanted = strlen(ending);
    return length > wanted && strcasecmp(name + length - wanted, ending) == 0;
}

static void cut_ending(char *name, const char *ending)
{
    if (has_ending(name, ending))
        name[strlen(name) - strlen(ending)] = '\0';
}

/* A format's name is its extension, after any maker's name, as in cairo-svg. */
static void replace_extension(char *name, const char *format)
{
    const char *dot = strrchr(name, '.'), *dash = strrchr(format, '-');
    if (dot)
        cut_ending(name, dot);
    cut_ending(name, ".osm"); /* of .osm.pbf */
    char *end = name + strlen(name);
    *end++ = '.';
    for (const char *at = dash ? dash + 1 : format; *at; at++)
        *end++ = (char)tolower((unsigned char)*at);
    *end = '\0';
}

/* The input's own name in `folder`, less any sign of packing, and with the extension of `format`
 * unless that is NULL. The caller frees it. NULL if memory runs out. */
static char *output_name(const char *folder, const char *input, const char *format)
{
    const char *slash = strrchr(input, '/'), *own = slash ? slash + 1 : input;
    const size_t size = strlen(folder) + strlen(own) + (format ? strlen(format) : 0) + sizeof "/.";
    char *path = malloc(size);
    if (!path)
        return NULL;
    snprintf(path, size, "%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", own);
    char *name = path + strlen(path) - strlen(own);
    static const char *const packings[] = {".gz", ".bz2", ".xz", ".zst", ".zip"};
    for (size_t i = 0; i < sizeof packings / sizeof *packings; i++)
        cut_ending(name, packings[i]);
    if (has_ending(name, ".svgz"))
        cut_ending(name, "z");
    if (format)
        replace_extension(name, format);
    return path;
}

/* What a file is, by whichever name or link it is reached. */
typedef struct {
    bool exists;
    dev_t device;
    ino_t inode;
} file_identity;

typedef struct {
    const char *input;
    char *output;
    file_identity read, written;
} batch_item;

static file_identity identify(const char *path)
{
    struct stat facts;
    return stat(path, &facts) == 0 ? (file_identity){true, facts.st_dev, facts.st_ino}
                                   : (file_identity){0};
}

static bool is_same_file(file_identity a, file_identity b)
{
    return a.exists && b.exists && a.device == b.device && a.inode == b.inode;
}

/* The input that writing to `output` would destroy, or NULL. */
static const char *input_at(const char *output, const request *asked, const batch_item *items)
{
    const file_identity target = identify(output);
    for (size_t i = 0; i < asked->input_count; i++)
        if (is_same_file(target, items[i].read))
            return items[i].input;
    for (size_t i = 0; i < asked->setting_count; i++) {
        const setting *each = &asked->settings[i];
        if (strcmp(each->name, "water") == 0 && is_same_file(target, identify(each->value)))
            return each->value;
    }
    return NULL;
}

/* No earlier item has this one's output. Only once that is written does it show whether two names
 * are one file, through a link or on a disk that ignores case. */
static bool check_own_output(const batch_item *items, const batch_item *item, terminal *screen)
{
    const file_identity target = identify(item->output);
    for (const batch_item *other = items; other < item; other++)
        if (strcmp(other->output, item->output) == 0 || is_same_file(other->written, target))
            return terminal_complain(screen, "%s and %s would both be written to %s", other->input,
                                     item->input, item->output);
    return true;
}

static bool check_items(const request *asked, const batch_item *items, terminal *screen)
{
    for (const batch_item *item = items; item < items + asked->input_count; item++) {
        if (strcmp(item->input, "-") == 0)
            return terminal_complain(screen, "standard input has no name for --output-dir; use -o");
        const char *lost = input_at(item->output, asked, items);
        if (lost)
            return terminal_complain(
                screen, "%s would replace the input %s; give --output-dir another folder",
                item->output, lost);
        if (!check_own_output(items, item, screen))
            return false;
    }
    return true;
}

/* Makes each folder that is missing on the way to `path`, which is changed only meanwhile. Sets
 * `is_new` at the slash after each. */
static bool make_folders(char *path, bool *is_new, terminal *screen)
{
    bool ok = true;
    for (char *slash = strchr(path + 1, '/'); ok && slash; slash = strchr(slash + 1, '/')) {
        struct stat facts;
        *slash = '\0';
        const int cause = mkdir(path, 0777) == 0 ? 0 : errno;
        is_new[slash - path] = cause == 0;
        ok = (stat(path, &facts) == 0 && S_ISDIR(facts.st_mode)) ||
             terminal_complain(screen, "%s: cannot make the folder: %s", path, strerror(cause));
        *slash = '/';
    }
    return ok;
}

/* Only an empty folder can be removed so. This cuts `path` short. */
static void remove_unused_folders(char *path, const bool *is_new)
{
    for (char *slash = strrchr(path, '/'); slash; slash = strrchr(path, '/')) {
        *slash = '\0';
        if (is_new[slash - path])
            rmdir(path);
    }
}

static int run_item(const request *asked, batch_item *item, terminal *screen)
{
    struct stat facts;
    if (stat(item->input, &facts) == 0 && S_ISDIR(facts.st_mode)) {
        terminal_complain(screen, "%s: it is a folder; name the files in it", item->input);
        return EXIT_BAD_INPUT;
    }
    batten_job *job = batten_job_new();
    if (!job)
        return terminal_finish(screen, BATTEN_ERROR_MEMORY, "out of memory");
    terminal_watch(screen, job);
    batten_status status = request_apply(asked, job);
    if (status == BATTEN_OK)
        status = batten_job_add_input(job, item->input);
    if (status == BATTEN_OK)
        status = batten_job_add_output(job, item->output);
    if (status == BATTEN_OK)
        status = batten_job_run(job);
    if (status == BATTEN_OK)
        item->written = identify(item->output);
    const int exit_status = terminal_finish_job(screen, status, job);
    batten_job_free(job);
    return exit_status;
}

/* An option that suits no input is bad usage. If it suits some, the others are bad input. */
static int run_items(const request *asked, batch_item *items, terminal *screen)
{
    size_t failed = 0, refused = 0;
    for (batch_item *item = items; item < items + asked->input_count; item++) {
        screen->subject = item->input;
        const int exit_status =
            check_own_output(items, item, screen) ? run_item(asked, item, screen) : EXIT_BAD_INPUT;
        failed += exit_status != 0;
        refused += exit_status == EXIT_BAD_USAGE;
    }
    screen->subject = NULL;
    if (!failed)
        return 0;
    if (asked->input_count > 1)
        terminal_complain(screen, "%zu of %zu files failed", failed, asked->input_count);
    return refused == asked->input_count ? EXIT_BAD_USAGE : EXIT_BAD_INPUT;
}

static bool name_outputs(const request *asked, const char *folder, batch_item *items)
{
    const char *format = request_value(asked, "format");
    for (size_t i = 0; i < asked->input_count; i++) {
        const char *input = asked->inputs[i];
        items[i] = (batch_item){
            .input = input, .output = output_name(folder, input, format), .read = identify(input)};
        if (!items[i].output)
            return false;
    }
    return true;
}

static int run_inputs(const request *asked, const char *folder, terminal *screen)
{
    if (!asked->input_count || !*folder)
        return terminal_finish(screen, BATTEN_ERROR_USAGE,
                               *folder ? "no input is given" : "--output-dir needs a value");
    batch_item *items = calloc(asked->input_count, sizeof *items);
    bool *is_new = calloc(strlen(folder) + 1, sizeof *is_new);
    int exit_status;
    /* The folders come before the check, since a path such as new/.. leads nowhere without them. */
    if (!items || !is_new || !name_outputs(asked, folder, items))
        exit_status = terminal_finish(screen, BATTEN_ERROR_MEMORY, "out of memory");
    else if (!make_folders(items[0].output, is_new, screen))
        exit_status = EXIT_BAD_INPUT;
    else if (!check_items(asked, items, screen))
        exit_status = EXIT_BAD_USAGE;
    else
        exit_status = run_items(asked, items, screen);
    /* After bad input they stay, since another run may be about to write there. */
    if (exit_status == EXIT_BAD_USAGE && items && is_new && items[0].output)
        remove_unused_folders(items[0].output, is_new);
    free(is_new);
    for (size_t i = 0; items && i < asked->input_count; i++)
        free(items[i].output);
    free(items);
    return exit_status;
}

/* A pattern such as * names all of a Shapefile's files, which are read with its .shp. */
static bool is_part_of_shapefile(const request *asked, const char *path)
{
    static const char *const endings[] = {".dbf", ".shx", ".prj", ".cpg", ".qix",
                                          ".qpj", ".qmd", ".sbn", ".sbx", ".shp.xml"};
    const size_t length = strlen(path);
    for (size_t i = 0; i < sizeof endings / sizeof *endings; i++) {
        const size_t stem = length - strlen(endings[i]);
        if (length <= strlen(endings[i]) || strcasecmp(path + stem, endings[i]) != 0)
            continue;
        for (size_t k = 0; k < asked->input_count; k++)
            if (strncmp(asked->inputs[k], path, stem) == 0 &&
                strcasecmp(asked->inputs[k] + stem, ".shp") == 0)
                return true;
    }
    return false;
}

int batch_run(const request *asked, const char *folder, terminal *screen)
{
    request own = *asked;
    own.inputs = calloc(asked->input_count + 1, sizeof *own.inputs);
    if (!own.inputs)
        return terminal_finish(screen, BATTEN_ERROR_MEMORY, "out of memory");
    own.input_count = 0;
    for (size_t i = 0; i < asked->input_count; i++)
        if (!is_part_of_shapefile(asked, asked->inputs[i]))
            own.inputs[own.input_count++] = asked->inputs[i];
    const int exit_status = run_inputs(&own, folder, screen);
    free((void *)own.inputs);
    return exit_status;
}
