#include "smooth/checker.h"

enum { CHORDS = 24 };

typedef struct {
    double x0, y0, x1, y1;
} chord;

typedef ARRAY(chord) chord_list;
typedef ARRAY(cubic) cubic_list;

static int compare_cubics(const void *a, const void *b)
{
    return memcmp(a, b, sizeof(cubic));
}

static cubic_list pieces_of(const paths *all, size_t first, size_t count)
{
    cubic_list list = {0};
    segment part;
    for (size_t i = first; i < first + count; i++) {
        for (size_t at = 0; contour_next(all, &all->contours.at[i], &at, &part);) {
            const cubic back = cubic_reversed(&part.curve);
            if (!ARRAY_PUSH(list, compare_cubics(&back, &part.curve) < 0 ? back : part.curve))
                abort();
        }
    }
    ARRAY_SORT(list, compare_cubics);
    return list;
}

static double blend(double a, double b, double c, double d, double t)
{
    return t == 1 ? d
                  : a + t * (3 * (b - a) + t * (3 * (a - 2 * b + c) + t * (d - a + 3 * (b - c))));
}

static chord_list chords_of(const paths *all, size_t first, size_t count, int steps,
                            bool keeps_copies)
{
    cubic_list pieces = pieces_of(all, first, count);
    chord_list list = {0};
    for (size_t i = 0; i < pieces.count; i++) {
        const vec2 *p = pieces.at[i].p;
        const int own =
            vec2_equal(p[0], p[1]) && vec2_equal(p[2], p[3]) && steps > CHORDS ? 1 : steps;
        for (int k = 0;
             k < own && (keeps_copies || i == 0 || compare_cubics(p, &pieces.at[i - 1]) != 0);
             k++) {
            const double s = (double)k / own, t = (k + 1.0) / own;
            if (!ARRAY_PUSH(list, (chord){blend(p[0].x, p[1].x, p[2].x, p[3].x, s),
                                          blend(p[0].y, p[1].y, p[2].y, p[3].y, s),
                                          blend(p[0].x, p[1].x, p[2].x, p[3].x, t),
                                          blend(p[0].y, p[1].y, p[2].y, p[3].y, t)}))
                abort();
        }
    }
    free(pieces.at);
    return list;
}

static bool straddles(const chord *a, const chord *b)
{
    const double dx = a->x1 - a->x0, dy = a->y1 - a->y0, noise = 1e-10 * hypot(dx, dy);
    const double u = dx * (b->y0 - a->y0) - dy * (b->x0 - a->x0),
                 v = dx * (b->y1 - a->y0) - dy * (b->x1 - a->x0);
    return (u > noise && v < -noise) || (u < -noise && v > noise);
}

static int compare_left_ends(const void *left, const void *right)
{
    const chord *a = left, *b = right;
    return ORDER(fmin(a->x0, a->x1), fmin(b->x0, b->x1));
}

size_t count_crossings(const paths *all)
{
    chord_list list = chords_of(all, 0, all->contours.count, 2 * CHORDS + 1, false);
    size_t count = 0;
    ARRAY_SORT(list, compare_left_ends);
    for (size_t i = 0; i < list.count; i++) {
        const chord *a = &list.at[i];
        for (const chord *b = a + 1;
             b < list.at + list.count && lesser(b->x0, b->x1) <= greater(a->x0, a->x1); b++)
            count += lesser(b->y0, b->y1) <= greater(a->y0, a->y1) &&
                     lesser(a->y0, a->y1) <= greater(b->y0, b->y1) && straddles(a, b) &&
                     straddles(b, a);
    }
    free(list.at);
    return count;
}

static double farthest_from(const chord_list *points, const chord_list *line)
{
    double farthest = 0;
    for (size_t i = 0, start = 0; i < 2 * points->count; i++) {
        /* Both ends, since the pieces are in no order and some are reversed. */
        const chord *own = &points->at[i / 2];
        const vec2 end = i % 2 ? (vec2){own->x1, own->y1} : (vec2){own->x0, own->y0};
        double least = INFINITY;
        for (size_t k = 0, first = start; k < line->count && least > farthest; k++) {
            const chord *c = &line->at[(first + k) % line->count];
            const double dx = c->x1 - c->x0, dy = c->y1 - c->y0, x = end.x - c->x0,
                         y = end.y - c->y0;
            const double t = clamped((x * dx + y * dy) / (dx * dx + dy * dy + 1e-300), 0, 1);
            least = lesser(least, (x - t * dx) * (x - t * dx) + (y - t * dy) * (y - t * dy));
            start = (first + k) % line->count;
        }
        farthest = greater(farthest, least);
    }
    return sqrt(farthest);
}

double largest_distance(const paths *source, const paths *result)
{
    double largest = 0;
    for (size_t i = 0; i < 2 * source->contours.count; i++) {
        chord_list points = chords_of(i % 2 ? source : result, i / 2, 1, i % 2 ? 5 : CHORDS, false),
                   line = chords_of(i % 2 ? result : source, i / 2, 1, 8 * CHORDS, false);
        largest = greater(largest, farthest_from(&points, &line));
        free(points.at);
        free(line.at);
    }
    return largest;
}

static bool encloses(const chord_list *ring, vec2 point)
{
    bool inside = false;
    for (const chord *c = ring->at; c < ring->at + ring->count; c++)
        inside ^= (c->y0 > point.y) != (c->y1 > point.y) &&
                  point.x < c->x0 + (c->x1 - c->x0) * (point.y - c->y0) / (c->y1 - c->y0);
    return inside;
}

size_t count_side_changes(const paths *source, const paths *result)
{
    size_t count = 0;
    for (size_t i = 0; i < source->contours.count; i++) {
        if (!source->contours.at[i].closed)
            continue;
        chord_list before = chords_of(source, i, 1, 1, true),
                   after = chords_of(result, i, 1, 8 * CHORDS, true);
        count += contour_area(source, &source->contours.at[i]) *
                     contour_area(result, &result->contours.at[i]) <=
                 0;
        for (size_t k = 0; k < source->contours.count; k++)
            if (k != i && count_unshared(source, k, 1) == source->contours.at[k].count - 1)
                count += encloses(&before, contour_start(source, &source->contours.at[k])) !=
                         encloses(&after, contour_start(result, &result->contours.at[k]));
        free(before.at);
        free(after.at);
    }
    return count;
}

size_t count_unshared(const paths *all, size_t first_contour, size_t contour_count)
{
    cubic_list every = pieces_of(all, 0, all->contours.count),
               own = pieces_of(all, first_contour, contour_count);
    size_t count = 0;
    for (size_t i = 0; every.count && i < own.count; i++) {
        const cubic *found =
            bsearch(&own.at[i], every.at, every.count, sizeof(cubic), compare_cubics);
        count += !(found > every.at && compare_cubics(found - 1, found) == 0) &&
                 !(found + 1 < every.at + every.count && compare_cubics(found + 1, found) == 0);
    }
    free(every.at);
    free(own.at);
    return count;
}

bool have_same_pieces(const paths *one, const paths *other)
{
    cubic_list a = pieces_of(one, 0, one->contours.count),
               b = pieces_of(other, 0, other->contours.count);
    const bool same =
        a.count && a.count == b.count && memcmp(a.at, b.at, a.count * sizeof(cubic)) == 0;
    free(a.at);
    free(b.at);
    return same;
}
