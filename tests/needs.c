#include "needs.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

static int skipped;

/* BATTEN_TEST_LOCALES names a folder that holds the locale: the test then fails if it does not. */
static bool has_comma_locale(void)
{
    if (getenv("BATTEN_TEST_LOCALES"))
        return true;
    const bool found = setlocale(LC_ALL, COMMA_LOCALE) != NULL;
    setlocale(LC_ALL, "C");
    return found;
}

const char *missing_comma_locale(void)
{
    return has_comma_locale() ? NULL : "the locale " COMMA_LOCALE;
}

bool skip_if_missing(const char *missing, const char *test, int count)
{
    if (!missing)
        return false;
    printf("SKIP: %s needs %s\n", test, missing);
    fflush(stdout); /* or each test's process would print it again */
    skipped += count;
    return true;
}

int skipped_count(void)
{
    return skipped;
}
