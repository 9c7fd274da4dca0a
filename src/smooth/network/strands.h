/* Strands: the lines that are smoothed. Each edge of the drawing is in exactly one, however many
 * contours use it, and a strand runs on through the junctions where its line does. The part
 * between two pinned vertices is an arc.
 *
 * A position on a strand is a vertex's number plus the fraction of the next edge. On a ring,
 * positions may run on into a second lap. */
#ifndef BATTEN_SMOOTH_NETWORK_STRANDS_H
#define BATTEN_SMOOTH_NETWORK_STRANDS_H

#include "smooth/network/network.h"

/* A line or cubic of the result, and the stretch of its strand that it stands for. */
typedef struct {
    cubic curve;
    double from, to;
    uint32_t arc;     /* the number of the vertex that its arc starts at */
    uint16_t born;    /* the round of repairs that made it */
    bool is_line;     /* then its handles are at its ends */
    bool is_final;    /* it is the source itself, so no repair can help */
    uint8_t halvings; /* of its chords, which the guard asked for */
    uint32_t flat;    /* one more than its number in the strand's `flats`; 0 if it has no chords */
} piece;

/* The chords that are written for a curved piece of data. */
typedef struct {
    uint32_t first, count; /* of the strand's `chord_points`, with both ends */
    double sag;
} flat_piece;

typedef ARRAY(piece) piece_list;

typedef struct {
    vec2 *points; /* edge_count + 1 of them; a ring repeats its first */
    flag_set *flags;
    float *curviness; /* for each edge, 0 for the option's; NULL if all are */
    float *spacing;   /* for each edge, of the lines in its crowd, or else 0; NULL if all are */
    uint32_t edge_count;
    bool closed;
    bool is_skipped;           /* outside the window: it stays as it is, and has no pieces */
    bool holds_vertices;       /* a contour along it is fixed, or has markers */
    bool is_natural;           /* it is noisy, in a drawing that looks grown and not designed */
    bool is_monotone;          /* the rule of that name shapes it */
    uint16_t changed;          /* the last round that changed its pieces */
    vec2 lead[2];              /* as in a polyline; 0 unless the joint is to be smooth */
    const diagnosis *found;    /* of its main polyline; NULL with `plain` */
    uint32_t sketched_corners; /* those that are not at vertices */
    double fit_tolerance;      /* 0 unless `fit` shapes it */
    piece_list pieces;
    ARRAY(flat_piece) flats; /* also of pieces that were replaced */
    point_list chord_points;
} strand;

/* Consecutive edges of a strand that a polyline follows. */
typedef struct {
    uint32_t strand, first_edge, edge_count;
    bool backwards;
} leg;

typedef struct {
    ARRAY(strand) strands;
    point_list points;
    ARRAY(flag_set) flags;
    float *curviness, *spacing;
    ARRAY(leg) legs;
    index_list first_leg; /* for each polyline, and one more */
    /* Until the points are copied: */
    uint32_t *place; /* for each edge: 2 * its point in the set, plus 1 if it runs against it */
    index_list first_point, last_end; /* of each strand */
} strand_set;

/* A strand's start and direction come from its shape, not from the polylines that use it. Each
 * point of the network that is at a junction gets VERTEX_PINNED. */
bool strands_build(strand_set *set, network *net, bool plain);
/* The same in two steps, so that other work can have the memory of the points in between. */
bool strands_trace(strand_set *set, network *net, bool plain);
bool strands_copy_points(strand_set *set, const network *net);
void strands_free(strand_set *set);

/* Brings a vertex number of the second lap back to the first. */
static inline size_t strand_wrap(const strand *line, size_t vertex)
{
    return line->closed && vertex >= line->edge_count ? vertex - line->edge_count : vertex;
}

static inline vec2 strand_vertex(const strand *line, size_t vertex)
{
    return line->points[strand_wrap(line, vertex)];
}

static inline bool strand_has(const strand *line, size_t vertex, unsigned flags)
{
    return line->flags[strand_wrap(line, vertex)] & flags;
}

static inline bool strand_piece_is_tangled(const strand *line, const piece *part)
{
    return line->flags && strand_has(line, (size_t)((part->from + part->to) / 2), EDGE_TANGLED);
}

/* The edge after the vertex, or before it. False past an open end. */
static inline bool strand_edge_has(const strand *line, size_t vertex, bool after, unsigned flag)
{
    vertex = strand_wrap(line, vertex);
    if (after)
        return vertex < line->edge_count && (line->flags[vertex] & flag);
    return (vertex || line->closed) &&
           (line->flags[(vertex ? vertex : line->edge_count) - 1] & flag);
}

static inline vec2 strand_at(const strand *line, double position)
{
    const size_t vertex = (size_t)position;
    const double fraction = position - (double)vertex;
    return fraction == 0
               ? strand_vertex(line, vertex)
               : vec2_lerp(strand_vertex(line, vertex), strand_vertex(line, vertex + 1), fraction);
}

static inline double strand_spacing(const strand *line, double position)
{
    return line->spacing ? line->spacing[strand_wrap(line, (size_t)position)] : 0;
}

/* The point that far along the strand from the vertex. False if the strand, or a lap of it, ends
 * before. */
bool strand_walk(const strand *line, size_t vertex, bool forwards, double distance, vec2 *reached);

/* The position in the first lap, as a whole multiple of a small step, so that adding a lap is
 * exact. */
static inline double even_position(const strand *line, double position)
{
    const double steps = 0x1p20, even = rint(position * steps) / steps;
    return line->closed && even >= line->edge_count ? even - line->edge_count : even;
}

/* The vertex as it will be written. */
static inline vec2 strand_written_vertex(const strand *line, size_t vertex, const output_grid *grid)
{
    const vec2 point = strand_vertex(line, vertex);
    return grid->spares_vertices || strand_has(line, vertex, VERTEX_EXACT)
               ? point
               : grid_round(grid, point);
}

/* Sets when a piece of the next list was born. True if the present list has the same piece, whose
 * chords it then takes. `*next_old` starts at 0, and moves along that list. */
bool strand_date_piece(const strand *line, piece *made, size_t *next_old);

/* Copies the pieces in, and gives each its arc. */
bool strand_set_pieces(strand *line, const piece_list *pieces);

/* Makes each edge a piece. */
bool strand_leave_as_is(strand *line, const output_grid *grid);

/* The first piece that starts at or after `position`, or their count. */
size_t strand_find_piece(const strand *line, double position);

static inline piece piece_line(vec2 start, vec2 end, double from, double to)
{
    return (piece){.curve = {{start, start, end, end}}, .from = from, .to = to, .is_line = true};
}

/* Of a line, or of a curve that was flattened. */
static inline chain piece_chords(const strand *line, const piece *part)
{
    if (!part->flat)
        return (chain){&part->curve.p[1], 2, false};
    const flat_piece *flat = &line->flats.at[part->flat - 1];
    return (chain){line->chord_points.at + flat->first, flat->count, false};
}

static inline double piece_sag(const strand *line, const piece *part)
{
    return part->flat ? line->flats.at[part->flat - 1].sag : 0;
}

/* The edge as it is. */
static inline piece strand_edge_piece(const strand *line, size_t edge, const output_grid *grid)
{
    piece part =
        piece_line(strand_written_vertex(line, edge, grid),
                   strand_written_vertex(line, edge + 1, grid), (double)edge, (double)edge + 1);
    part.is_final = true;
    return part;
}

#endif
