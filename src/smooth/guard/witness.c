#include "smooth/guard/witness.h"

#include "smooth/guard/chords.h"

/* Off the middle, where gridded data would put it exactly on other lines. */
static const double WITNESS_PARAMETER = 0.4637;
/* A ring that keeps less of its area has collapsed. Tuned: lower lets an island become a hair, and
 * higher fights a B-spline's honest shrinking. */
static const double LEAST_AREA_KEPT = 0.02;
/* A ring of more pieces cannot turn inside out without crossing itself on the way. */
enum { MOST_PIECES_OF_SMALL_RING = 256 };

witness witness_of(const piece_ref *ref)
{
    const piece *part = ref->part;
    const vec2 is = written_at(ref->line, part, WITNESS_PARAMETER);
    if (!piece_has_moved(ref))
        return (witness){is, is};
    double distance;
    const double position = span_nearest(ref->line, part->from, part->to, is, &distance);
    const double margin = lesser(part->to - part->from, 1) / 16; /* the ends may be junctions */
    return (witness){
        strand_at(ref->line, clamped(position, part->from + margin, part->to - margin)), is};
}

int witness_change(const witness *point, const piece_ref *ref)
{
    if (segment_gap(point->was, point->is, ref->shape.a, ref->shape.b) > ref->shape.radius)
        return 0;
    const piece *part = ref->part;
    const span stretch = span_of(ref->line, part->from, part->to);
    const bool has_moved = piece_has_moved(ref);
    /* The piece and its span make a loop, and the witness may itself have stepped over the span. */
    int change = has_moved ? edge_winding(stretch.start, part->curve.p[0], point->is) +
                                 written_winding(ref->line, part, point->is) +
                                 edge_winding(part->curve.p[3], stretch.end, point->is)
                           : 0;
    for (size_t i = 1; i < stretch.count; i++) {
        const vec2 a = span_point(&stretch, i - 1), b = span_point(&stretch, i);
        change += segments_cross(a, b, point->was, point->is) -
                  (has_moved ? edge_winding(a, b, point->is) : 0);
    }
    return change;
}

static piece *judge_ring(const strand *line, piece *first, size_t count)
{
    if (count > MOST_PIECES_OF_SMALL_RING ||
        !vec2_equal(strand_at(line, first->from), strand_at(line, first[count - 1].to)))
        return NULL;
    double area = 0, gain = 0, gains[MOST_PIECES_OF_SMALL_RING];
    for (size_t i = 0; i < count; i++) {
        const double written = written_area(line, &first[i], first->curve.p[0]);
        area += written;
        gain += gains[i] = piece_area_gain(line, &first[i]) +
                           (written - cubic_area(&first[i].curve, first->curve.p[0]));
    }
    const double before = area - gain;
    /* A figure of eight may have no area to keep. */
    if (fabs(before) <= 1e-6 * fabs(gain) || area * before >= LEAST_AREA_KEPT * before * before)
        return NULL;
    size_t worst = 0;
    for (size_t i = 1; i < count; i++)
        if (first[worst].is_final ||
            (!first[i].is_final && gains[i] * before < gains[worst] * before))
            worst = i;
    return &first[worst];
}

piece *find_inverted_ring(const strand *line)
{
    piece *pieces = line->pieces.at, *blamed = judge_ring(line, pieces, line->pieces.count);
    for (size_t first = 0, after = 1; !blamed && after <= line->pieces.count; after++) {
        if (after < line->pieces.count && pieces[after].arc == pieces[first].arc)
            continue;
        if (after - first < line->pieces.count)
            blamed = judge_ring(line, pieces + first, after - first);
        first = after;
    }
    return blamed;
}
