#include "base/date.h"

#include "base/number.h"

#include <glib.h>
#include <math.h>
#include <stdlib.h>
#include <time.h>

/* Takes `digits` digits, after one of the `marks` if there are any. */
static bool take(slice *rest, const char *marks, size_t digits, int *value)
{
    const size_t start = *marks != '\0';
    bool is_marked = !start;
    for (; *marks && rest->length; marks++)
        is_marked |= *marks == rest->at[0];
    if (!is_marked || rest->length < start + digits)
        return false;
    int read = 0;
    for (size_t i = start; i < start + digits; i++) {
        if (!is_digit(rest->at[i]))
            return false;
        read = 10 * read + rest->at[i] - '0';
    }
    *value = read;
    *rest = (slice){rest->at + start + digits, rest->length - start - digits};
    return true;
}

/* False if the calendar has no such day. */
static bool count_days_since_1970(int year, int month, int day, double *days)
{
    const double first_of_1970 = 719163; /* as GDate counts, from the year 1 */
    if (!g_date_valid_dmy((GDateDay)day, (GDateMonth)month, (GDateYear)year))
        return false;
    GDate date;
    g_date_clear(&date, 1);
    g_date_set_dmy(&date, (GDateDay)day, (GDateMonth)month, (GDateYear)year);
    *days = g_date_get_julian(&date) - first_of_1970;
    return true;
}

/* g_date_time_new_from_iso8601 refuses what spreadsheets write: slashes, no seconds or no time. */
bool date_parse(slice chars, double *seconds)
{
    int year, month, day, hour = 0, minute = 0, second = 0, zone_hours = 0, zone_minutes = 0, digit;
    double fraction = 0, days;
    if (!take(&chars, "", 4, &year) || !take(&chars, "-/", 2, &month) ||
        !take(&chars, "-/", 2, &day) || !count_days_since_1970(year, month, day, &days) ||
        (take(&chars, "T ", 2, &hour) && !take(&chars, ":", 2, &minute)))
        return false;
    if (take(&chars, ":", 2, &second))
        for (int place = 1; take(&chars, place == 1 ? ".," : "", 1, &digit); place++)
            fraction += place < 10 ? digit / power_of_ten(place) : 0;
    const int ahead = chars.length && chars.at[0] == '-' ? -1 : 1;
    if (take(&chars, "+-", 2, &zone_hours) && !take(&chars, ":", 2, &zone_minutes))
        take(&chars, "", 2, &zone_minutes);
    *seconds = 86400 * days + 3600 * (hour - ahead * zone_hours) +
               60 * (minute - ahead * zone_minutes) + second + fraction;
    return (!chars.length || slice_is_any_case(chars, "z")) && hour <= 24 && minute < 60 &&
           second <= 60;
}

void text_add_date(text *out, double seconds)
{
    const double thousandths = round(1000 * seconds), whole = floor(thousandths / 1000);
    const time_t moment = (time_t)whole;
    struct tm parts = {0};
    gmtime_r(&moment, &parts);
    text_printf(out, "%04d-%02d-%02dT%02d:%02d:%02d", parts.tm_year + 1900, parts.tm_mon + 1,
                parts.tm_mday, parts.tm_hour, parts.tm_min, parts.tm_sec);
    if (thousandths > 1000 * whole)
        text_printf(out, ".%03d", (int)(thousandths - 1000 * whole));
    text_add_char(out, 'Z');
}

timestamp date_of_output(void)
{
    const char *fixed = getenv("SOURCE_DATE_EPOCH");
    int64_t seconds;
    const time_t when =
        fixed && integer_parse(slice_of(fixed), &seconds) ? (time_t)seconds : time(NULL);
    struct tm parts;
    timestamp date;
    if (!gmtime_r(&when, &parts) ||
        !strftime(date.chars, sizeof date.chars, "%Y-%m-%dT%H:%M:%SZ", &parts))
        return (timestamp){"1970-01-01T00:00:00Z"};
    return date;
}
