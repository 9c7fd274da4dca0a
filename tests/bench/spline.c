/* Prints the seconds that a million samples of a 100,000-point cubic B-spline take. */
#include <batten-spline.h>
#include <math.h>
#include <stdio.h>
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
    static double points[3 * POINTS], parameters[SAMPLES], samples[3 * SAMPLES];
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
    if (batten_curve_new(&spec, &curve, NULL) ||
        batten_curve_evaluate(curve, parameters, SAMPLES, 0, samples))
        return 1;
    printf("%f\n", now() - start);
    batten_curve_free(curve);
    return 0;
}
