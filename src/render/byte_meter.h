/* Progress through a file whose length is only guessed, by the bytes written so far. */
#ifndef BATTEN_RENDER_BYTE_METER_H
#define BATTEN_RENDER_BYTE_METER_H

#include "model/picture.h"

#include <stdatomic.h>

typedef struct {
    double from, to; /* the fractions of "writing" that it runs between */
    double expected;
    atomic_size_t written;
    size_t reported;
} byte_meter;

/* For a format that takes about so many bytes for each point of the picture, or each sample. */
byte_meter byte_meter_for(const picture *drawing, double bytes_per_point, double from, double to);

/* Any thread may add, with `log` NULL unless it is the caller's. False if the caller cancels. */
bool byte_meter_add(byte_meter *meter, size_t count, report *log);

#endif
