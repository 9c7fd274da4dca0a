#include "formats/svg/write/compact.h"

#include "base/number.h"

#include <string.h>

enum { MOST_VALUES = 7 };

typedef struct {
    char letter;
    decimal values[MOST_VALUES];
    size_t count;
} command;

static decimal difference(decimal a, decimal b)
{
    return (decimal){a.value - b.value, a.decimals > b.decimals ? a.decimals : b.decimals};
}

static bool are_equal(decimal a, decimal b)
{
    const decimal gap = difference(a, b);
    return fabs(gap.value) * power_of_ten(gap.decimals) < 0.5;
}

/* Leaves out a leading zero, and the separator wherever a sign or a second point does its work. */
static void add_number(compact_state *state, text *out, decimal number)
{
    const size_t start = out->count;
    text_add_char(out, ' ');
    text_add_fixed(out, number.value, number.decimals);
    if (out->failed)
        return;
    char *digits = out->at + start + 1, *from = digits;
    const size_t sign = *digits == '-';
    if (digits[sign] == '0' && digits[sign + 1] == '.') {
        digits[1] = (char)(sign ? '-' : '.');
        from++;
    }
    const bool needs_space =
        state->ends_in_number && !sign && !(*from == '.' && state->ends_in_fraction);
    const size_t length = strlen(from);
    state->ends_in_fraction = strchr(from, '.') && !strchr(from, 'e');
    state->ends_in_number = true;
    memmove(out->at + start + needs_space, from, length + 1);
    out->count = start + needs_space + length;
}

static void add_command(compact_state *state, text *out, const command *own)
{
    if (own->letter != state->implied) {
        text_add_char(out, own->letter);
        state->ends_in_number = false;
    }
    for (size_t i = 0; i < own->count; i++)
        add_number(state, out, own->values[i]);
    state->implied = (char)(own->letter == 'M'   ? 'L'
                            : own->letter == 'm' ? 'l'
                            : own->count         ? own->letter
                                                 : 0);
}

/* H, V or S, if the pen and the last handle make values needless. */
static command shortened(const compact_state *state, char letter, const decimal *values,
                         size_t count)
{
    command made = {letter, {{0, 0}}, count};
    bool mirrors = letter == 'C';
    for (size_t axis = 0; mirrors && axis < 2; axis++) {
        const decimal pen = state->pen[axis];
        mirrors = are_equal(difference(values[axis], pen),
                            difference(pen, state->follows_cubic ? state->handle[axis] : pen));
    }
    size_t first = 0;
    if (mirrors) {
        made = (command){.letter = 'S', .count = 4};
        first = 2;
    } else if (letter == 'L' && are_equal(values[1], state->pen[1])) {
        made = (command){.letter = 'H', .count = 1};
    } else if (letter == 'L' && are_equal(values[0], state->pen[0])) {
        made = (command){.letter = 'V', .count = 1};
        first = 1;
    }
    for (size_t i = 0; i < made.count; i++)
        made.values[i] = values[first + i];
    return made;
}

static command relative(const compact_state *state, command own)
{
    const size_t first =
        own.letter == 'A' ? 5 : 0; /* an arc's radii, turn and flags are no points */
    for (size_t i = first; i < own.count; i++)
        own.values[i] = difference(own.values[i], state->pen[own.letter == 'V' || (i - first) % 2]);
    own.letter = lower_case(own.letter);
    return own;
}

static void take_back(text *out, size_t count)
{
    if (!out->failed)
        out->at[out->count = count] = '\0';
}

void compact_add(compact_state *state, text *out, char letter, const decimal *values, size_t count)
{
    const command absolute = shortened(state, letter, values, count),
                  other = relative(state, absolute);
    const size_t start = out->count;
    compact_state trial = *state;
    add_command(&trial, out, &absolute);
    const size_t absolute_end = out->count;
    take_back(out, start);
    trial = *state;
    add_command(&trial, out, &other);
    if (out->count > absolute_end || (letter == 'M' && !state->implied && !start)) {
        take_back(out, start);
        trial = *state;
        add_command(&trial, out, &absolute);
    }
    *state = trial;
    state->follows_cubic = letter == 'C';
    for (size_t axis = 0; axis < 2; axis++) {
        state->pen[axis] = count ? values[count - 2 + axis] : state->start[axis];
        state->start[axis] = letter == 'M' ? values[axis] : state->start[axis];
        state->handle[axis] = letter == 'C' ? values[2 + axis] : state->pen[axis];
    }
}
