#include "base/sink.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40, MOST_DRAFT_NAMES = 10000 };

static size_t folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash + 1 - path) : 0;
}

/* Unlike realpath, this also follows a link to a file that does not exist yet. */
static bool follow_links(sink *out)
{
    text_add(&out->target, out->name);
    for (int hops = 0; hops < MOST_LINKS && !out->target.failed; hops++) {
        char link[4096];
        const ssize_t length = readlink(out->target.at, link, sizeof link);
        if (length <= 0)
            return true;
        out->target.count = link[0] == '/' ? 0 : folder_length(out->target.at);
        text_append(&out->target, link, (size_t)length);
    }
    return !out->target.failed && report_system_error(out->log, out->name, "write", ELOOP);
}

static bool open_draft(sink *out, const struct stat *earlier)
{
    int descriptor = -1;
    for (int attempt = 0; descriptor < 0; attempt++) {
        text_clear(&out->draft);
        text_append(&out->draft, out->target.at, folder_length(out->target.at));
        text_printf(&out->draft, ".batten-%ld-%d.tmp", (long)getpid(), attempt);
        if (out->draft.failed) {
            text_clear(&out->draft);
            return false;
        }
        descriptor = open(out->draft.at, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor < 0 && (errno != EEXIST || attempt == MOST_DRAFT_NAMES)) {
            text_clear(&out->draft);
            return report_system_error(out->log, out->name, "write", errno);
        }
    }
    if (earlier)
        (void)fchmod(descriptor, earlier->st_mode & 0777); /* some file systems have no modes */
    out->file = fdopen(descriptor, "wb");
    if (!out->file)
        close(descriptor);
    return out->file != NULL;
}

static bool is_standard_output(const struct stat *file)
{
    struct stat output;
    return fstat(STDOUT_FILENO, &output) == 0 && output.st_dev == file->st_dev &&
           output.st_ino == file->st_ino;
}

bool sink_open(sink *out, const char *path, report *log)
{
    *out = (sink){.name = path, .log = log};
    struct stat earlier;
    const bool exists = stat(path, &earlier) == 0;
    if (strcmp(path, "-") == 0 ||
        (exists && strncmp(path, "/dev/", 5) == 0 && is_standard_output(&earlier))) {
        out->name = "standard output";
        out->file = stdout;
        return true;
    }
    if (exists && !S_ISREG(earlier.st_mode)) {
        out->file = fopen(path, "wb");
        return out->file || report_system_error(log, path, "write", errno);
    }
    if (exists && access(path, W_OK) != 0)
        return report_system_error(log, path, "write", errno);
    return follow_links(out) && open_draft(out, exists ? &earlier : NULL);
}

bool sink_write(sink *out, const void *bytes, size_t count)
{
    return count == 0 || fwrite(bytes, 1, count, out->file) == count ||
           report_system_error(out->log, out->name, "write", errno);
}

bool sink_drain(sink *out, text *pending)
{
    const bool written = !pending->failed && sink_write(out, pending->at, pending->count);
    text_clear(pending);
    return written;
}

bool sink_finish(sink *out)
{
    FILE *file = out->file;
    out->file = NULL;
    return (file == stdout ? fflush(file) : fclose(file)) == 0 ||
           report_system_error(out->log, out->name, "write", errno);
}

bool sink_commit(sink *out)
{
    if (out->draft.count && rename(out->draft.at, out->target.at) != 0)
        return report_system_error(out->log, out->name, "write", errno);
    text_clear(&out->draft);
    return true;
}

void sink_close(sink *out)
{
    if (out->file && out->file != stdout)
        fclose(out->file);
    if (out->draft.count)
        unlink(out->draft.at);
    text_free(&out->draft);
    text_free(&out->target);
    out->file = NULL;
}
