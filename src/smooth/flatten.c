#include "smooth/flatten.h"

/* A chord's sag is a share of its length, so that a vertex turns by little, and of the data's usual
 * edge, so that a long curve shows no facets beside its details. Neither takes it below a share of
 * its curve's size. Tuned: more shows as corners, and less adds vertices. */
static const double SAG_PER_LENGTH = 0.035, SAG_PER_EDGE = 0.05, LEAST_SAG = 0.003;
/* A lopsided part may sag little and still leave its chord steeply. Twice this is a vertex's turn.
 */
static const double MOST_END_TURN = 10 * DEGREES;
enum { MOST_CHORDS = 1 << 12 };
/* Of a chord: the least that a stretch is taken to need, so that a straight one has a length. */
static const double LEAST_NEED = 0.05;

/* The parameters at which a curve is cut, from 0 to 1. */
typedef struct {
    size_t count; /* of its parts */
    double at[MOST_CHORDS + 1];
} division;

/* A part of a curve, and how its chord differs from it. */
typedef struct {
    vec2 start, end;
    double sag, lost_area;
    bool is_one_sided; /* the part does not cross it */
} chord;

/* With each part of the division cut into `steps` even ones. */
static chord chord_of(const cubic *curve, const division *cuts, size_t index, size_t steps)
{
    const double *ends = cuts->at + index / steps, step = (ends[1] - ends[0]) / (double)steps,
                 from = ends[0] + step * (double)(index % steps);
    const cubic part = cubic_part(curve, from, from + step);
    return (chord){part.p[0], part.p[3], cubic_reach(&part), cubic_area(&part, part.p[0]),
                   !segment_straddles(part.p[0], part.p[3], part.p[1], part.p[2])};
}

static double end_turn(const cubic *part)
{
    const vec2 along = vec2_sub(part->p[3], part->p[0]);
    return greater(fabs(vec2_turn(vec2_sub(part->p[1], part->p[0]), along)),
                   fabs(vec2_turn(along, vec2_sub(part->p[3], part->p[2]))));
}

/* How many chords the part needs, as a fraction. A chord's sag goes as its length squared. */
static double need_of(const flattening *asked, const cubic *part, double size)
{
    const double sag = cubic_reach(part);
    if (sag == 0)
        return LEAST_NEED;
    const double for_turn = greater(sag / (SAG_PER_LENGTH * vec2_distance(part->p[0], part->p[3])),
                                    end_turn(part) / MOST_END_TURN),
                 for_detail = asked->accuracy < INFINITY
                                  ? 0
                                  : sqrt(sag / (SAG_PER_EDGE * asked->usual_edge)),
                 for_eye = lesser(greater(for_turn, for_detail), sqrt(sag / (LEAST_SAG * size)));
    const double at_scale = asked->unseen_sag > 0 ? sqrt(sag / asked->unseen_sag) : for_eye;
    return greater(greater(at_scale, sqrt(sag / asked->accuracy)), LEAST_NEED);
}

/* Cuts anew into `count` parts, that each have the same share of the `needs` of the old ones. */
static void share_needs(division *cuts, const double *needs, double total, size_t count)
{
    double made[MOST_CHORDS], before = 0;
    for (size_t i = 1, old = 0; i < count; i++) {
        const double wanted = total * (double)i / (double)count;
        for (; old + 1 < cuts->count && before + needs[old] < wanted; old++)
            before += needs[old];
        made[i] =
            cuts->at[old] + (cuts->at[old + 1] - cuts->at[old]) * (wanted - before) / needs[old];
    }
    for (size_t i = 1; i < count; i++)
        cuts->at[i] = made[i];
    cuts->at[cuts->count = count] = 1;
}

/* Chords are short only where the curve bends. Each count gets two tries, since the first shows
 * where that is. */
static void divide(const flattening *asked, const cubic *curve, division *cuts)
{
    const double size = cubic_rough_length(curve);
    double needs[MOST_CHORDS];
    cuts->at[0] = 0;
    cuts->at[cuts->count = 1] = 1;
    for (bool is_second_try = true; cuts->count < MOST_CHORDS;) {
        double total = 0, most = 0;
        for (size_t i = 0; i < cuts->count; i++) {
            const cubic part = cubic_part(curve, cuts->at[i], cuts->at[i + 1]);
            total += needs[i] = need_of(asked, &part, size);
            most = greater(most, needs[i]);
        }
        if (most <= 1)
            return;
        const size_t least = cuts->count + (is_second_try ? 1 + cuts->count / 16 : 0),
                     count = (size_t)clamped(ceil(total), (double)least, MOST_CHORDS);
        is_second_try = count == cuts->count;
        share_needs(cuts, needs, total, count);
    }
}

/* How far its end may move to give `owed` back, and leave the chord within `accuracy` of its part.
 * A move towards the part brings it nearer. */
static double room_to_lift(const chord *own, double owed, double accuracy)
{
    return own->is_one_sided && own->lost_area * owed > 0
               ? own->sag
               : clamped(accuracy - own->sag, 0, own->sag);
}

/* Chords cut inside every bend, so rings would shrink. The vertex between two moves out by what
 * gives them `owed` back. */
static vec2 lifted_vertex(const chord *before, const chord *after, double owed, double accuracy)
{
    const vec2 across = vec2_sub(after->end, before->start);
    const double room =
        lesser(room_to_lift(before, owed, accuracy), room_to_lift(after, owed, accuracy));
    if (vec2_is_zero(across))
        return before->end;
    return vec2_step(before->end, vec2_unit((vec2){across.y, -across.x}),
                     clamped(2 * owed / vec2_length(across), -room, room));
}

static bool flatten_piece(strand *line, piece *part, const smooth_settings *settings)
{
    const cubic *curve = &part->curve;
    division cuts;
    divide(&settings->flat, curve, &cuts);
    const bool is_straight = cubic_reach(curve) <= settings->grid.error;
    const size_t steps = (size_t)1 << (is_straight ? 0 : part->halvings),
                 count = cuts.count * steps, first = line->chord_points.count;
    chord before = chord_of(curve, &cuts, 0, steps);
    double sag = before.sag;
    bool ok = ARRAY_PUSH(line->chord_points, curve->p[0]);
    for (size_t i = 1; ok && i < count; i++) {
        const chord after = chord_of(curve, &cuts, i, steps);
        /* The curve's ends stay, so the vertices next to them make up for a whole chord. */
        const double owed =
            before.lost_area / (i == 1 ? 1 : 2) + after.lost_area / (i + 1 == count ? 1 : 2);
        const vec2 vertex = grid_round(
            &settings->grid, lifted_vertex(&before, &after, owed, settings->flat.accuracy));
        ok = vec2_equal(vertex, ARRAY_LAST(line->chord_points)) ||
             vec2_equal(vertex, curve->p[3]) || ARRAY_PUSH(line->chord_points, vertex);
        sag = greater(sag, after.sag);
        before = after;
    }
    ok = ok && ARRAY_PUSH(line->chord_points, curve->p[3]) &&
         ARRAY_PUSH(line->flats, (flat_piece){(uint32_t)first,
                                              (uint32_t)(line->chord_points.count - first), sag});
    part->flat = (uint32_t)line->flats.count;
    return ok;
}

bool flatten_strand(strand *line, const smooth_settings *settings)
{
    for (size_t i = 0; settings->flat.accuracy > 0 && i < line->pieces.count; i++) {
        piece *part = &line->pieces.at[i];
        if (!part->is_line && !part->flat && !flatten_piece(line, part, settings))
            return false;
    }
    return true;
}
