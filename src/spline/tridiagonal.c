#include "spline/tridiagonal.h"

/* Thomas's elimination over all rows but the last, whose unknown is carried along as a column of
 * its own. That serves the open and the cyclic system alike. */
void tridiagonal_solve(row_source *row_at, const void *context, size_t count, double *scratch,
                       double *values, size_t stride)
{
    const size_t last = count - 1;
    double *of_next = scratch, *of_last = scratch + count, *v = values;
    for (size_t i = 0; i < last; i++) { /* v[i] -= of_next[i] v[i+1] + of_last[i] v[last] */
        const tridiagonal_row row = row_at(context, i);
        const double pivot = 2 - (i ? row.before * of_next[i - 1] : 0);
        of_next[i] = row.after / pivot;
        of_last[i] = (i ? -row.before * of_last[i - 1] : row.before) / pivot;
        v[i * stride] = (row.right - (i ? row.before * v[(i - 1) * stride] : 0)) / pivot;
    }
    v[last * stride] = 0;
    of_last[last] = -1;
    for (size_t i = last; i-- > 0;) { /* now v[i] -= of_last[i] v[last] */
        v[i * stride] -= of_next[i] * v[(i + 1) * stride];
        of_last[i] -= of_next[i] * of_last[i + 1];
    }
    const tridiagonal_row row = row_at(context, last);
    const double final = (row.right - row.before * v[(last - 1) * stride] - row.after * v[0]) /
                         (2 - row.before * of_last[last - 1] - row.after * of_last[0]);
    for (size_t i = 0; i <= last; i++)
        v[i * stride] -= of_last[i] * final;
}
