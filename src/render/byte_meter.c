#include "render/byte_meter.h"

enum { BYTES_PER_REPORT = 1 << 15 };

static size_t count_points(const picture *drawing)
{
    const size_t painted = drawing->page ? drawing->page->geometry.points.count : 0;
    return larger_size(painted,
                       drawing->spline ? sample_count(drawing->spline) : drawing->document_points);
}

byte_meter byte_meter_for(const picture *drawing, double bytes_per_point, double from, double to)
{
    return (byte_meter){.from = from,
                        .to = to,
                        .expected =
                            bytes_per_point * (double)count_points(drawing) + BYTES_PER_REPORT};
}

bool byte_meter_add(byte_meter *meter, size_t count, report *log)
{
    const size_t written = atomic_fetch_add(&meter->written, count) + count;
    if (!log || written - meter->reported < BYTES_PER_REPORT)
        return true;
    meter->reported = written;
    /* This is 0.9 at the expected length, and keeps growing however long the file turns out. */
    const double share = 2 * (double)written / hypot(2 * (double)written, meter->expected);
    return report_progress(log, "writing", meter->from + share * (meter->to - meter->from));
}
