#include "smooth/network/span.h"

/* The share of the corridor that flattening the piece may use up. Tuned: more wastes room
 * and so costs pieces; less costs time. */
static const double FLATTENING_SHARE = 0.015;
enum { MOST_CHORDS = 1024 };

double span_reach(const span *stretch, vec2 a, vec2 b)
{
    double farthest = 0;
    for (size_t i = 0; i < stretch->count; i++)
        farthest = greater(farthest, segment_distance_squared(a, b, span_point(stretch, i)));
    return sqrt(farthest);
}

double span_nearest(const strand *line, double from, double to, vec2 point, double *distance)
{
    const span stretch = span_of(line, from, to);
    double least = INFINITY, position = from;
    for (size_t i = 0; i + 1 < stretch.count; i++) {
        const vec2 a = span_point(&stretch, i), b = span_point(&stretch, i + 1);
        const double t = segment_nearest(a, b, point),
                     squared = vec2_distance_squared(point, vec2_lerp(a, b, t));
        if (squared < least) {
            const double edge = (double)(stretch.first_edge + i), low = greater(edge, from),
                         high = lesser(edge + 1, to);
            least = squared;
            position = low + t * (high - low);
        }
    }
    *distance = sqrt(least);
    return position;
}

double piece_area_gain(const strand *line, const piece *part)
{
    const span stretch = span_of(line, part->from, part->to);
    const vec2 origin = part->curve.p[0];
    double doubled = side_of(origin, part->curve.p[3], stretch.end);
    vec2 before = stretch.start;
    for (size_t i = 1; i < stretch.count; i++) {
        const vec2 point = span_point(&stretch, i);
        doubled -= side_of(origin, before, point);
        before = point;
    }
    return cubic_area(&part->curve, origin) + doubled / 2;
}

static double narrowest(const span *stretch, const corridor *room)
{
    double width = room->widest;
    for (size_t i = 0; room->narrowed && i + 1 < stretch->count; i++)
        width = lesser(width, corridor_width(room, stretch->line, stretch->first_edge + i));
    return width;
}

typedef struct {
    vec2 nodes[MOST_CHORDS + 1];
    size_t count; /* of chords */
} chord_chain;

static double chord_gap(const chord_chain *chords, size_t at, vec2 point)
{
    return segment_distance_squared(chords->nodes[at], chords->nodes[at + 1], point);
}

/* Moves `*at` downhill to a chord near `point`, and past a hump if that is not near enough. Any
 * chord gives a true bound; a nearer one gives a tighter. Returns the squared distance. */
static double walk_to(const chord_chain *chords, size_t *at, vec2 point, double wanted)
{
    const size_t start = *at;
    double gap = chord_gap(chords, start, point);
    for (size_t next = start + 1; next < chords->count; next++) {
        const double other = chord_gap(chords, next, point);
        if (other <= gap) {
            gap = other;
            *at = next;
        } else if (gap <= wanted) {
            break;
        }
    }
    for (size_t back = start; gap > wanted && back-- > 0;) {
        const double other = chord_gap(chords, back, point);
        if (other < gap) {
            gap = other;
            *at = back;
        }
    }
    return gap;
}

/* Whether the piece and its span are proved to be within the corridor of each other, with up to 2%
 * of its width to spare. Each vertex is matched to a point of the flattened piece. If the part
 * between two such points stays near their edge, then it is near the edge and the edge is near it.
 */
static bool prove_near(const strand *line, const piece *part, const corridor *room,
                       stray_place *where)
{
    const span stretch = span_of(line, part->from, part->to);
    chord_chain chords; /* too large to clear for each piece */
#ifdef __clang_analyzer__
    chords = (chord_chain){0}; /* it loses track of which nodes the loop below sets */
#endif
    const size_t steps =
        part->is_line ? 1 : cubic_steps(&part->curve, FLATTENING_SHARE * narrowest(&stretch, room));
    chords.count = smaller_size(steps, MOST_CHORDS);
    const double step = 1 / (double)chords.count,
                 slack = part->is_line ? 0 : cubic_bend(&part->curve) * step * step;
    for (size_t i = 0; i < chords.count; i++)
        chords.nodes[i] = cubic_at(&part->curve, step * (double)i);
    chords.nodes[chords.count] = part->curve.p[3];
    double strain = 0; /* the largest distance so far, in widths */
    double gap_before = vec2_distance_squared(stretch.start, chords.nodes[0]);
    vec2 before = stretch.start;
    for (size_t i = 1, at = 0; i < stretch.count && strain <= 1; i++) {
        const vec2 point = span_point(&stretch, i);
        const double width = corridor_width(room, line, stretch.first_edge + i - 1),
                     clear = greater(width - slack, 0);
        const size_t was_at = at;
        const bool is_last = i + 1 == stretch.count;
        const double gap = is_last ? vec2_distance_squared(point, part->curve.p[3])
                                   : walk_to(&chords, &at, point, clear * clear);
        if (is_last)
            at = chords.count - 1;
        double worst = greater(gap, gap_before);
        size_t worst_node = 0;
        for (size_t node = smaller_size(at, was_at) + 1; node <= at || node <= was_at; node++) {
            const double off = segment_distance_squared(before, point, chords.nodes[node]);
            worst_node = off > worst ? node : worst_node;
            worst = greater(worst, off);
        }
        const double known = strain * width - slack;
        if (known < 0 || worst > known * known)
            strain = (sqrt(worst) + slack) / width;
        if (strain > 1)
            *where = worst_node
                         ? (stray_place){vec2_lerp(before, point,
                                                   segment_nearest(before, point,
                                                                   chords.nodes[worst_node])),
                                         step * (double)worst_node, width}
                         : (stray_place){point, step * ((double)at + 0.5), width};
        before = point;
        gap_before = gap;
    }
    return strain <= 1;
}

/* Its speed in x is a quadratic with these three Bernstein coefficients. */
static bool runs_backwards(const span *stretch, const cubic *curve, stray_place *where)
{
    const strand *line = stretch->line;
    if (line->is_monotone || !strand_has(line, stretch->first_edge, EDGE_GRAPH) ||
        !strand_has(line, stretch->first_edge + stretch->count - 2, EDGE_GRAPH))
        return false;
    const vec2 *p = curve->p;
    const double way = ORDER(stretch->end.x, stretch->start.x), first = way * (p[1].x - p[0].x),
                 middle = way * (p[2].x - p[1].x), last = way * (p[3].x - p[2].x);
    where->t = first < 0 ? 0.15 : last < 0 ? 0.85 : 0.5;
    where->point = span_point(stretch, (size_t)(where->t * (double)stretch->count));
    return first < 0 || last < 0 || middle < -sqrt(first * last);
}

bool piece_strays(const strand *line, const piece *part, const corridor *room, stray_place *where)
{
    const span stretch = span_of(line, part->from, part->to);
    const vec2 *p = part->curve.p;
    const double spare = narrowest(&stretch, room) - cubic_reach(&part->curve);
    where->width = room->widest;
    if (!part->is_line && runs_backwards(&stretch, &part->curve, where))
        return true;
    /* The short proof, by way of the chord. */
    if (vec2_distance(stretch.start, p[0]) <= spare && vec2_distance(stretch.end, p[3]) <= spare &&
        span_reach(&stretch, p[0], p[3]) <= spare)
        return false;
    *where = (stray_place){stretch.start, 0, room->widest};
    return !prove_near(line, part, room, where);
}
