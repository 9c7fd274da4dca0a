#include "map/style/pattern.h"

#include "base/number.h"
#include "render/type/shaped_line.h"

#include <locale.h>
#include <regex.h>

/* The C library writes out counted repeats, and its time grows steeply with the result. */
enum { MOST_ATOMS = 1000, MOST_GROUPS_OPEN = 32, MOST_BYTES = 1 << 18 };

struct text_pattern {
    regex_t compiled;
    locale_t locale;
};

typedef struct {
    const char *at, *end;
    text out;
    double atoms, last_atoms; /* in all, and in what a repeat would repeat */
    double atoms_before[MOST_GROUPS_OPEN];
    size_t depth;
} translator;

static bool take(translator *work, const char *chars)
{
    const size_t length = strlen(chars);
    const bool found = length <= (size_t)(work->end - work->at) && !memcmp(work->at, chars, length);
    work->at += found ? length : 0;
    return found;
}

/* What \d, \s or \w is between brackets; NULL for other letters. */
static const char *class_of(char letter)
{
    return letter == 'd'   ? "0-9"
           : letter == 's' ? "[:space:]"
           : letter == 'w' ? "[:alnum:]_"
                           : NULL;
}

static const char *after_character(const char *at, const char *end)
{
    for (at++; at < end && is_continuation_byte(*at);)
        at++;
    return at;
}

/* In UTF-8, for a code beyond ASCII. */
static void add_wide_character(text *out, uint32_t code)
{
    static const unsigned char leads[] = {0, 0xc0, 0xe0, 0xf0};
    int following = 1 + (code >= 0x800) + (code >= 0x10000);
    text_add_char(out, (char)(leads[following] | code >> 6 * following));
    while (following--)
        text_add_char(out, (char)(0x80 | (code >> 6 * following & 0x3f)));
}

/* Takes a range that ends beyond ASCII, if one comes next. The C library refuses those, so its
 * characters are listed. */
static bool take_wide_range(translator *work)
{
    const char *dash = after_character(work->at, work->end);
    if (*work->at == '\\' || work->end - dash < 2 || *dash != '-' || !(dash[1] & 0x80))
        return false;
    const char *end = after_character(dash + 1, work->end);
    if (!is_utf8((slice){work->at, (size_t)(end - work->at)}))
        return false;
    const uint32_t first = first_character(work->at), last = first_character(dash + 1);
    if (first > last)
        return false;
    if (first < 0x80)
        text_printf(&work->out, "[.%c.]-\x7f", *work->at);
    for (uint32_t code = first < 0x80 ? 0x80 : first; code <= last && work->out.count <= MOST_BYTES;
         code++)
        if (code < 0xd800 || code > 0xdfff) /* surrogates are no characters */
            add_wide_character(&work->out, code);
    work->at = end;
    return true;
}

/* POSIX has no escapes between brackets, but takes any character as "[.c.]". */
static bool add_set(translator *work)
{
    text_add(&work->out, take(work, "^") ? "[^" : "[");
    while (work->at < work->end && *work->at != ']') {
        if (*work->at == '[' || take(work, "&&"))
            return false;
        if (take_wide_range(work))
            continue;
        const bool is_escaped = take(work, "\\");
        if (work->at == work->end)
            return false;
        const char c = *work->at++;
        if (is_escaped && class_of(c))
            text_add(&work->out, class_of(c));
        else if (is_escaped && (is_letter(c) || is_digit(c)))
            return false;
        else if (is_escaped && strchr("[]^-", c))
            text_printf(&work->out, "[.%c.]", c);
        else
            text_add_char(&work->out, c);
    }
    text_add_char(&work->out, ']');
    return take(work, "]");
}

static bool add_escape(translator *work)
{
    if (work->at == work->end)
        return false;
    const char c = *work->at++;
    if (class_of(lower_case(c)))
        text_printf(&work->out, "[%s%s]", class_of(c) ? "" : "^", class_of(lower_case(c)));
    else if (is_letter(c) || is_digit(c))
        return false;
    else
        text_printf(&work->out, "%s%c", strchr("\\.[(){|*+?^$", c) ? "\\" : "", c);
    return true;
}

static bool add_repeat(translator *work)
{
    const char *start = work->at++;
    double copies = *start == '+' ? 2 : 1;
    if (*start == '{') {
        const char *close = memchr(start, '}', (size_t)(work->end - start));
        for (double count; close && work->at < close; work->at++)
            if (number_scan(work->at, close, &count) && count + 1 > copies)
                copies = count + 1;
        if (!take(work, "}"))
            return false;
    }
    text_append(&work->out, start, (size_t)(work->at - start));
    take(work, "?"); /* a lazy repeat finds a match wherever a greedy one does */
    work->atoms += work->last_atoms * (copies - 1);
    const bool has_subject = work->last_atoms > 0;
    work->last_atoms = 0;
    return has_subject;
}

static bool add_next(translator *work)
{
    if (strchr("*+?{", *work->at))
        return add_repeat(work);
    work->atoms++;
    work->last_atoms = strchr("(|^$", *work->at) ? 0 : 1;
    if (take(work, "\\"))
        return add_escape(work);
    if (take(work, "["))
        return add_set(work);
    const char c = *work->at++;
    text_add_char(&work->out, c);
    if (c == '(') {
        take(work, "?:");
        if (work->depth == MOST_GROUPS_OPEN)
            return false;
        work->atoms_before[work->depth++] = work->atoms;
    } else if (c == ')') {
        if (work->depth == 0)
            return false;
        work->last_atoms = work->atoms - work->atoms_before[--work->depth];
    }
    return true;
}

static bool compile(const char *expression, int flags, text_pattern **made)
{
    text_pattern *own = allocate(1, sizeof *own);
    if (!own)
        return false;
    own->locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    if (!own->locale)
        own->locale = newlocale(LC_CTYPE_MASK, "C", (locale_t)0);
    int status = REG_ESPACE;
    if (own->locale) {
        const locale_t callers = uselocale(own->locale);
        status = regcomp(&own->compiled, expression, flags);
        uselocale(callers);
    }
    if (status == 0) {
        *made = own;
        return true;
    }
    if (own->locale)
        freelocale(own->locale);
    free(own);
    return status != REG_ESPACE;
}

bool pattern_compile(slice source, text_pattern **made)
{
    translator work = {.at = source.at, .end = source.at + source.length};
    const bool ignores_case = take(&work, "(?i)") || take(&work, "(?iu)") || take(&work, "(?iU)");
    bool is_usable = true;
    *made = NULL;
    while (is_usable && work.at < work.end)
        is_usable = add_next(&work) && work.atoms <= MOST_ATOMS && work.out.count <= MOST_BYTES;
    const bool ok =
        !work.out.failed &&
        (!is_usable || compile(text_string(&work.out),
                               REG_EXTENDED | REG_NOSUB | (ignores_case ? REG_ICASE : 0), made));
    text_free(&work.out);
    return ok;
}

bool pattern_finds(const text_pattern *wanted, const char *chars)
{
    const locale_t callers = uselocale(wanted->locale);
    const bool found = regexec(&wanted->compiled, chars, 0, NULL, 0) == 0;
    uselocale(callers);
    return found;
}

void pattern_free(text_pattern *made)
{
    if (!made)
        return;
    regfree(&made->compiled);
    freelocale(made->locale);
    free(made);
}
