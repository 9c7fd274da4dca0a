#include "smooth/network/strands.h"

#include "smooth/network/junctions.h"

typedef struct {
    strand_set *set;
    network *net;
    junctions joined;
} strand_builder;

static vec2 point_at_end(const strand_builder *builder, uint32_t end)
{
    return builder->net->points.at[point_of_end(end)];
}

static flag_set flags_at_end(const strand_builder *builder, uint32_t end)
{
    const flag_set own = builder->net->flags.at[builder->joined.vertex[point_of_end(end)]];
    return (flag_set)((own & VERTEX_FLAGS) | (own & VERTEX_OF_REACHES ? VERTEX_PINNED : 0));
}

/* Orders the ways to start a strand: at a pinned vertex first, then by coordinates. */
static bool starts_before(const strand_builder *builder, uint32_t a, uint32_t b)
{
    const int pinned =
        (flags_at_end(builder, b) & VERTEX_PINNED) - (flags_at_end(builder, a) & VERTEX_PINNED);
    const int order =
        pinned ? pinned : vec2_order(point_at_end(builder, a), point_at_end(builder, b));
    return (order ? order
                  : vec2_order(point_at_end(builder, a ^ 1), point_at_end(builder, b ^ 1))) < 0;
}

/* The end by which the strand of `edge` starts. */
static uint32_t find_start(const strand_builder *builder, uint32_t edge, bool *closed)
{
    const uint32_t *mate = builder->joined.mate;
    uint32_t best = 2 * edge, end = best;
    for (; mate[end ^ 1] != NO_INDEX; end = mate[end ^ 1]) {
        if (starts_before(builder, end, best))
            best = end;
        if (starts_before(builder, end ^ 1, best))
            best = end ^ 1;
        if (mate[end ^ 1] == 2 * edge) {
            *closed = true;
            return best;
        }
    }
    uint32_t other = 2 * edge;
    while (mate[other] != NO_INDEX)
        other = mate[other] ^ 1;
    const int order = vec2_order(point_at_end(builder, other), point_at_end(builder, end ^ 1));
    *closed = false;
    return order < 0 || (order == 0 && starts_before(builder, other, end ^ 1)) ? other : end ^ 1;
}

static bool add_vertex(strand_builder *builder, uint32_t end, flag_set more_flags)
{
    return ARRAY_PUSH(builder->set->flags, (flag_set)(flags_at_end(builder, end) | more_flags));
}

static bool trace(strand_builder *builder, uint32_t edge)
{
    strand_set *set = builder->set;
    strand line = {0};
    const uint32_t start = find_start(builder, edge, &line.closed),
                   first = (uint32_t)set->flags.count;
    uint32_t end = start, last;
    do {
        set->place[end / 2] = 2 * (uint32_t)set->flags.count + end % 2;
        if (!add_vertex(builder, end, builder->net->flags.at[end / 2] & EDGE_FLAGS))
            return false;
        line.edge_count++;
        last = end ^ 1;
        end = builder->joined.mate[last];
    } while (end != NO_INDEX && end != start);
    if (!add_vertex(builder, last, line.closed ? 0 : VERTEX_PINNED))
        return false;
    if (!line.closed)
        set->flags.at[first] |= VERTEX_PINNED;
    return ARRAY_PUSH(set->strands, line) && ARRAY_PUSH(set->first_point, first) &&
           ARRAY_PUSH(set->last_end, last);
}

static uint32_t strand_of_point(const strand_set *set, uint32_t point)
{
    uint32_t low = 0;
    for (uint32_t high = (uint32_t)set->first_point.count; high - low > 1;) {
        const uint32_t middle = (low + high) / 2;
        if (set->first_point.at[middle] <= point)
            low = middle;
        else
            high = middle;
    }
    return low;
}

static void pass_lead(strand_set *set, const leg *step, bool at_leg_start, vec2 lead)
{
    strand *line = &set->strands.at[step->strand];
    const bool at_low_end = at_leg_start != step->backwards;
    const bool is_strand_end = at_low_end ? step->first_edge == 0
                                          : step->first_edge + step->edge_count == line->edge_count;
    if (is_strand_end && !line->closed && !vec2_is_zero(lead))
        line->lead[!at_low_end] = lead;
}

static bool route(strand_builder *builder, const polyline *line)
{
    strand_set *set = builder->set;
    const junctions *joined = &builder->joined;
    const size_t first_leg = set->legs.count;
    const float curviness = polyline_contour(builder->net, line)->curviness;
    uint32_t expected = NO_INDEX;
    for (uint32_t edge = line->first; edge + 1 < line->first + line->count; edge++) {
        const uint32_t twin = joined->twin[edge];
        flag_set *flags = builder->net->flags.at;
        flags[edge] |= flags[joined->vertex[edge]] & VERTEX_PINNED;
        const uint32_t place = set->place[twin] ^ (joined->vertex[twin] != joined->vertex[edge]);
        const bool backwards = place % 2;
        if (place != expected) {
            const uint32_t owner = strand_of_point(set, place / 2);
            if (!ARRAY_PUSH(set->legs,
                            (leg){owner, place / 2 - set->first_point.at[owner], 0, backwards}))
                return false;
        } else {
            ARRAY_LAST(set->legs).first_edge -= backwards;
        }
        ARRAY_LAST(set->legs).edge_count++;
        set->strands.at[ARRAY_LAST(set->legs).strand].holds_vertices |=
            polyline_contour(builder->net, line)->treatment != TREAT_SMOOTH;
        expected = !backwards ? place + 2 : place >= 2 ? place - 2 : NO_INDEX;
        if (curviness > 0 &&
            (set->curviness[place / 2] == 0 || curviness < set->curviness[place / 2]))
            set->curviness[place / 2] = curviness;
    }
    if (set->legs.count > first_leg) {
        pass_lead(set, &set->legs.at[first_leg], true, line->lead[0]);
        pass_lead(set, &ARRAY_LAST(set->legs), false, line->lead[1]);
    }
    return ARRAY_PUSH(set->first_leg, (uint32_t)set->legs.count);
}

static bool build(strand_builder *builder)
{
    strand_set *set = builder->set;
    const network *net = builder->net;
    set->place = allocate(net->points.count, sizeof(uint32_t));
    if (!set->place || !ARRAY_PUSH(set->first_leg, 0) ||
        !ARRAY_RESERVE(set->flags, net->points.count))
        return false;
    for (size_t edge = 0; edge < net->points.count; edge++)
        set->place[edge] = NO_INDEX;
    for (uint32_t edge = 0; edge < net->points.count; edge++)
        if (builder->joined.twin[edge] == edge && set->place[edge] == NO_INDEX &&
            !trace(builder, edge))
            return false;
    for (size_t i = 0; i < net->polylines.count; i++) {
        const polyline *line = &net->polylines.at[i];
        if (polyline_contour(net, line)->curviness > 0 && !set->curviness)
            set->curviness = allocate(set->flags.count, sizeof(float));
        if ((polyline_contour(net, line)->curviness > 0 && !set->curviness) ||
            !route(builder, line))
            return false;
    }
    return true;
}

bool strands_trace(strand_set *set, network *net, bool plain)
{
    strand_builder builder = {.set = set, .net = net};
    const bool ok = junctions_find(&builder.joined, net, plain) && build(&builder);
    junctions_free(&builder.joined);
    return ok;
}

static void forget_places(strand_set *set)
{
    free(set->place);
    set->place = NULL;
    ARRAY_FREE(set->first_point);
    ARRAY_FREE(set->last_end);
}

bool strands_copy_points(strand_set *set, const network *net)
{
    if (!ARRAY_RESIZE(set->points, set->flags.count))
        return false;
    for (uint32_t edge = 0; edge < net->points.count; edge++)
        if (set->place[edge] != NO_INDEX)
            set->points.at[set->place[edge] / 2] = net->points.at[edge + set->place[edge] % 2];
    for (size_t i = 0; i < set->strands.count; i++) {
        strand *line = &set->strands.at[i];
        const size_t first = set->first_point.at[i];
        line->points = set->points.at + first;
        line->points[line->edge_count] = net->points.at[point_of_end(set->last_end.at[i])];
        line->flags = set->flags.at + first;
        line->curviness = set->curviness ? set->curviness + first : NULL;
    }
    forget_places(set);
    return true;
}

bool strands_build(strand_set *set, network *net, bool plain)
{
    return strands_trace(set, net, plain) && strands_copy_points(set, net);
}

void strands_free(strand_set *set)
{
    forget_places(set);
    for (size_t i = 0; i < set->strands.count; i++) {
        free(set->strands.at[i].pieces.at);
        free(set->strands.at[i].flats.at);
        free(set->strands.at[i].chord_points.at);
    }
    free(set->strands.at);
    free(set->points.at);
    free(set->flags.at);
    free(set->curviness);
    free(set->spacing);
    free(set->legs.at);
    free(set->first_leg.at);
    *set = (strand_set){0};
}

size_t strand_find_piece(const strand *line, double position)
{
    size_t low = 0;
    for (size_t high = line->pieces.count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (line->pieces.at[middle].from < position)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool strand_set_pieces(strand *line, const piece_list *pieces)
{
    if (!ARRAY_RESIZE(line->pieces, pieces->count))
        return false;
    uint32_t arc = 0;
    for (size_t i = 0; i < pieces->count; i++) {
        const uint32_t vertex = (uint32_t)pieces->at[i].from;
        if (vertex == pieces->at[i].from && strand_has(line, vertex, VERTEX_PINNED))
            arc = vertex;
        line->pieces.at[i] = pieces->at[i];
        line->pieces.at[i].arc = arc;
    }
    return true;
}

bool strand_leave_as_is(strand *line, const output_grid *grid)
{
    if (!ARRAY_RESIZE(line->pieces, line->edge_count))
        return false;
    for (uint32_t i = 0; i < line->edge_count; i++) {
        line->pieces.at[i] = strand_edge_piece(line, i, grid);
        line->pieces.at[i].born = line->changed;
    }
    return true;
}

bool strand_date_piece(const strand *line, piece *made, size_t *next_old)
{
    while (*next_old < line->pieces.count && line->pieces.at[*next_old].from < made->from)
        ++*next_old;
    const piece *old = *next_old < line->pieces.count ? &line->pieces.at[*next_old] : NULL;
    bool is_same = old && old->from == made->from && old->to == made->to;
    for (size_t i = 0; is_same && i < 4; i++)
        is_same = vec2_equal(old->curve.p[i], made->curve.p[i]);
    made->born = is_same ? old->born : line->changed;
    made->flat = is_same && !made->is_line ? old->flat : 0;
    made->halvings = old && old->from == made->from ? old->halvings : 0;
    return is_same;
}

bool strand_walk(const strand *line, size_t vertex, bool forwards, double distance, vec2 *reached)
{
    for (size_t steps = 0; steps < line->edge_count; steps++) {
        if (!line->closed && vertex == (forwards ? line->edge_count : 0))
            break;
        const size_t next =
            forwards ? strand_wrap(line, vertex + 1) : (vertex ? vertex : line->edge_count) - 1;
        const double length = vec2_distance(line->points[vertex], line->points[next]);
        if (length >= distance) {
            *reached = vec2_lerp(line->points[vertex], line->points[next], distance / length);
            return true;
        }
        distance -= length;
        vertex = next;
    }
    return false;
}
