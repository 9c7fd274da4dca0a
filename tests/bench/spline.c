/* Prints the seconds that a million samples of a 100,000-point cubic B-spline take. */
#include "base/heap.h"

#include <batten-spline.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { POINTS = 100000, SAMPLES = 1000000 };

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

int main(void)
{
    static double points[3 * POINTS], parameters[SAMPLES];
    for (int i = 0; i < 3 * POINTS; i++)
        points[i] = sin(i);
    for (int i = 0; i < SAMPLES; i++)
        parameters[i] = (POINTS - 3.0) * i / (SAMPLES - 1);
    batten_curve_spec spec = BATTEN_CURVE_SPEC_INIT;
    spec.points = points;
    spec.count = POINTS;
    spec.dimension = 3;
    batten_curve *curve;
    const double start = now();
    /* Like NumPy, the library's allocator asks for large pages. */
    double *samples = heap_resize(NULL, sizeof(double[3 * SAMPLES]));
    if (!samples || batten_curve_new(&spec, &curve, NULL) ||
        batten_curve_evaluate(curve, parameters, SAMPLES, 0, samples))
        abort();
    printf("%f\n", now() - start);
    batten_curve_free(curve);
    free(samples);
    return 0;
}
