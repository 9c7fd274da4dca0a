#include "base/report.h"

#include <string.h>

/* Messages quote the input, which must not steer the reader's terminal. */
static void compose(char *message, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

static void compose(char *message, const char *format, va_list arguments)
{
    format_list(message, MESSAGE_BYTES, format, arguments);
    for (char *at = message; *at; at++)
        if ((unsigned char)*at < ' ')
            *at = is_space(*at) ? ' ' : '?';
}

bool report_fail(report *log, batten_status status, const char *format, ...)
{
    if (log->status != BATTEN_OK)
        return false;
    va_list arguments;
    va_start(arguments, format);
    compose(log->message, format, arguments);
    va_end(arguments);
    log->status = status;
    return false;
}

bool report_bad_input(report *log, const char *file, size_t line, const char *format, ...)
{
    char cause[MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    compose(cause, format, arguments);
    va_end(arguments);
    if (line)
        return report_fail(log, BATTEN_ERROR_INPUT, "%s:%zu: %s", file, line, cause);
    return report_fail(log, BATTEN_ERROR_INPUT, "%s: %s", file, cause);
}

/* strerror_r has two forms. POSIX's fills the buffer, and GNU's returns the text. */
static const char *text_in_buffer(int status, const char *buffer)
{
    return status == 0 ? buffer : "unknown error";
}

static const char *text_returned(const char *returned, const char *buffer)
{
    return returned ? returned : buffer;
}

bool report_system_error(report *log, const char *file, const char *action, int error_number)
{
    char buffer[256] = "";
    const char *cause =
        _Generic(strerror_r(0, buffer, 1), int
                 : text_in_buffer, default
                 : text_returned)(strerror_r(error_number, buffer, sizeof buffer), buffer);
    return report_fail(log, BATTEN_ERROR_IO, "%s: cannot %s: %s", file, action, cause);
}

bool report_out_of_memory(report *log)
{
    return report_fail(log, BATTEN_ERROR_MEMORY, "out of memory");
}

/* NULL if the kind is new and there is no room for it. */
static warning_kind *kind_of(report *log, const char *name)
{
    for (size_t i = 0; i < log->kind_count; i++)
        if (strncmp(log->kinds[i].name, name, KIND_NAME_BYTES - 1) == 0)
            return &log->kinds[i];
    if (log->kind_count == MOST_WARNING_KINDS)
        return NULL;
    warning_kind *kind = &log->kinds[log->kind_count++];
    format_into(kind->name, sizeof kind->name, "%s", name);
    kind->count = 0;
    return kind;
}

static void give_or_count(report *log, const char *name, const char *format, va_list arguments)
    PRINTF_LIKE(3, 0);

static void give_or_count(report *log, const char *name, const char *format, va_list arguments)
{
    if (!log->on_warning)
        return;
    warning_kind *kind = kind_of(log, name);
    const size_t earlier = kind ? kind->count++ : 0;
    if (earlier > WARNINGS_GIVEN_AT_ONCE)
        return;
    char message[MESSAGE_BYTES];
    compose(message, format, arguments);
    if (earlier == WARNINGS_GIVEN_AT_ONCE)
        memcpy(kind->held, message, sizeof message);
    else
        log->on_warning(log->warning_data, message);
}

void report_warn(report *log, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    give_or_count(log, format, format, arguments);
    va_end(arguments);
}

void report_warn_of_kind(report *log, const char *kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    give_or_count(log, kind, format, arguments);
    va_end(arguments);
}

bool report_loss(report *log, const char *format, ...)
{
    char loss[MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    compose(loss, format, arguments);
    va_end(arguments);
    if (!log->allows_loss)
        return report_fail(log, BATTEN_ERROR_INPUT, "%s; or allow the loss with --lossy", loss);
    report_warn_of_kind(log, format, "lost: %s", loss);
    return true;
}

static void give_held_warning(const report *log, const warning_kind *kind)
{
    if (!log->on_warning || kind->count <= WARNINGS_GIVEN_AT_ONCE)
        return;
    const size_t unsaid = kind->count - WARNINGS_GIVEN_AT_ONCE - 1;
    char counted[MESSAGE_BYTES + 64];
    format_into(counted, sizeof counted, "%s (and %zu more like it)", kind->held, unsaid);
    log->on_warning(log->warning_data, unsaid ? counted : kind->held);
}

bool report_progress(report *log, const char *stage, double fraction)
{
    if (log->on_progress && log->on_progress(log->progress_data, stage, fraction))
        return report_fail(log, BATTEN_ERROR_CANCELLED, "cancelled");
    return true;
}

void report_reset(report *log)
{
    log->status = BATTEN_OK;
    log->message[0] = '\0';
    log->kind_count = 0;
}

batten_status report_outcome(report *log, bool done)
{
    for (size_t i = 0; i < log->kind_count; i++)
        give_held_warning(log, &log->kinds[i]);
    log->kind_count = 0;
    if (!done)
        report_out_of_memory(log);
    return log->status;
}
