/* A spatial index of all pieces, which follows them through rounds of repair. The source's own
 * curves are in it too, as strands that never change. */
#ifndef BATTEN_SMOOTH_GUARD_PIECE_INDEX_H
#define BATTEN_SMOOTH_GUARD_PIECE_INDEX_H

#include "geometry/capsule_tree.h"
#include "smooth/guard/bundles.h"
#include "smooth/network/span.h"

/* Names a piece for as long as it stays unchanged. */
typedef struct {
    uint32_t strand;
    uint16_t born;
    double from;
} piece_name;

typedef struct {
    uint32_t strand_number;
    strand *line;
    piece *part;
    capsule shape; /* holds the piece, its chords, span and clearance, and its share of a gap */
} piece_ref;

/* The pieces that were born in one round. */
typedef struct {
    capsule_tree tree;
    bundle *bundles; /* for each node; NULL unless the pieces have many neighbours */
} piece_round;

typedef struct {
    strand_set *set;
    const output_grid *grid;
    size_t threads;
    bool is_flattened;    /* the pieces are written as chords */
    capsule_tree points;  /* that must keep their side */
    double least_gap;     /* narrower ones cannot be seen, and are not kept open */
    ARRAY(strand) curves; /* their numbers follow the set's */
    point_list curve_points;
    piece_list curve_pieces;
    ARRAY(piece_round) rounds;
} piece_index;

/* Round 0: all strands that are not skipped, and the curves and points within the window. */
bool piece_index_start(piece_index *index, const paths *source, const smooth_settings *settings);
/* The next round: the new pieces of the strands listed. */
bool piece_index_extend(piece_index *index, const index_list *changed);
void piece_index_free(piece_index *index);

/* False if the piece has been replaced. */
bool piece_index_find(const piece_index *index, piece_name name, piece_ref *found);
bool piece_index_resolve(const piece_index *index, size_t round, const capsule_item *item,
                         piece_ref *found);

/* Returns false to end the search. */
typedef bool piece_visitor(void *context, const piece_ref *found);
bool piece_index_search(const piece_index *index, const capsule *shape, piece_visitor *visit,
                        void *context);

/* Visits the pieces that a new one may meet or squeeze, and those that carry a witness near it and
 * are not new and moved themselves. */
bool piece_index_search_around(const piece_index *index, const piece_ref *own, piece_visitor *visit,
                               void *context);

static inline bool carries_witness(const piece_ref *ref)
{
    return ref->part == ref->line->pieces.at || ref->part->arc != ref->part[-1].arc;
}

/* With its handles at the thirds, if it is a line. */
static inline cubic even_cubic(const piece *part)
{
    return part->is_line ? cubic_from_line(part->curve.p[0], part->curve.p[3]) : part->curve;
}

/* The room that a piece needs beside it, so that it is still clear once a renderer flattens it. */
double piece_clearance(const piece *part);

/* What `fit` has beside a piece much smaller than its tolerance is a speck, and no strait. */
static inline bool borders_gaps(const strand *line, const piece *part)
{
    const double least = 2 * line->fit_tolerance;
    return vec2_distance_squared(part->curve.p[0], part->curve.p[3]) >= least * least;
}

static inline piece_name name_of(const piece_ref *ref)
{
    return (piece_name){ref->strand_number, ref->part->born, ref->part->from};
}

static inline int piece_name_order(piece_name a, piece_name b)
{
    return a.strand != b.strand ? ORDER(a.strand, b.strand) : ORDER(a.from, b.from);
}

/* Whether the piece is anywhere other than where its source is. */
static inline bool piece_has_moved(const piece_ref *ref)
{
    const piece *part = ref->part;
    return !part->is_final || !vec2_equal(part->curve.p[0], strand_at(ref->line, part->from)) ||
           !vec2_equal(part->curve.p[3], strand_at(ref->line, part->to));
}

#endif
