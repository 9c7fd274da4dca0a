#include "smooth/network/rebuild.h"

typedef struct {
    paths *result;
    const output_grid *grid;
    contour like;
    bool is_begun;
    result_notes *notes;   /* may be NULL. Its shares are lengths until the contour is whole */
    const double *measure; /* for each point of the strands, the length of its strand before it */
    double length;         /* of the legs so far */
} contour_writer;

static bool emit(contour_writer *writer, const segment *part)
{
    if (!writer->is_begun && !paths_begin(writer->result, &writer->like, part->curve.p[0]))
        return false;
    writer->is_begun = true;
    return paths_add(writer->result, part);
}

static double measure_at(const contour_writer *writer, const strand_set *set, const strand *line,
                         double position)
{
    const double *measure = writer->measure + (line->points - set->points.at);
    const double lap = position > line->edge_count ? measure[line->edge_count] : 0,
                 own = position > line->edge_count ? position - line->edge_count : position;
    const size_t edge = smaller_size((size_t)own, line->edge_count - 1);
    return lap + measure[edge] + (own - (double)edge) * (measure[edge + 1] - measure[edge]);
}

static bool emit_piece(contour_writer *writer, const strand *line, const piece *part,
                       bool backwards)
{
    if (!part->flat)
        return emit(writer, &(segment){backwards ? cubic_reversed(&part->curve) : part->curve,
                                       part->is_line ? POINT_ANCHOR : POINT_HANDLE});
    const chain chords = piece_chords(line, part);
    for (size_t i = 1; i < chords.count; i++) {
        const size_t from = backwards ? chords.count - i : i - 1, to = backwards ? from - 1 : i;
        const segment edge = segment_line(chords.points[from], chords.points[to]);
        if (!emit(writer, &edge))
            return false;
    }
    return true;
}

/* Spreads the shares of the points from `first` on evenly, by their distance along the result. */
static bool note_points(contour_writer *writer, size_t first, double from, double to)
{
    const point_list *points = &writer->result->points;
    result_notes *notes = writer->notes;
    if (!ARRAY_RESIZE(notes->shares, points->count) ||
        !ARRAY_RESIZE(notes->is_joint, points->count))
        return false;
    double *shares = notes->shares.at, length = 0;
    for (size_t i = first + 1; i < points->count; i++)
        shares[i] = length += vec2_distance(points->at[i - 1], points->at[i]);
    for (size_t i = first + 1; i < points->count; i++) {
        notes->is_joint.at[i] = i + 1 == points->count;
        shares[i] = notes->is_joint.at[i] ? to : from + shares[i] / length * (to - from);
    }
    if (first == ARRAY_LAST(writer->result->contours).first) {
        shares[first] = from;
        notes->is_joint.at[first] = true;
    }
    return true;
}

/* Notes how far along its contour the piece's points are. Those from `start` on are new. */
static bool note_piece(contour_writer *writer, const strand_set *set, const leg *step,
                       const piece *part, size_t start)
{
    const strand *line = &set->strands.at[step->strand];
    const double way = step->backwards ? -1 : 1,
                 entry = measure_at(writer, set, line,
                                    step->first_edge + (step->backwards ? step->edge_count : 0));
    const double ends[] = {
        writer->length + way * (measure_at(writer, set, line, part->from) - entry),
        writer->length + way * (measure_at(writer, set, line, part->to) - entry)};
    const size_t first = ARRAY_LAST(writer->result->contours).first;
    return note_points(writer, start > first ? start - 1 : first, ends[step->backwards],
                       ends[!step->backwards]);
}

/* A piece belongs to the edge that it starts on, so each comes once however a ring is cut. */
static bool follow_leg(contour_writer *writer, const strand_set *set, const leg *step)
{
    const strand *line = &set->strands.at[step->strand];
    const size_t first =
        line->is_skipped ? step->first_edge : strand_find_piece(line, step->first_edge);
    const size_t count = line->is_skipped
                             ? step->edge_count
                             : strand_find_piece(line, step->first_edge + step->edge_count) - first;
    for (size_t i = 0; i < count; i++) {
        const size_t at = first + (step->backwards ? count - 1 - i : i);
        const piece each =
            line->is_skipped ? strand_edge_piece(line, at, writer->grid) : line->pieces.at[at];
        const size_t start = writer->result->points.count;
        if (!emit_piece(writer, line, &each, step->backwards) ||
            (writer->notes && !note_piece(writer, set, step, &each, start)))
            return false;
    }
    if (writer->notes)
        writer->length += measure_at(writer, set, line, step->first_edge + step->edge_count) -
                          measure_at(writer, set, line, step->first_edge);
    return true;
}

/* `*next_polyline` moves on past the contour's polylines. */
static bool rebuild_contour(const network *net, const strand_set *set, size_t *next_polyline,
                            contour_writer writer)
{
    const contour *source = polyline_contour(net, &net->polylines.at[*next_polyline]);
    paths *result = writer.result;
    writer.like = *source;
    bool touches = false;
    size_t cursor = 0;
    bool has_curve = true;
    while (has_curve) {
        touches |= net->polylines.at[*next_polyline].touches;
        for (size_t i = set->first_leg.at[*next_polyline];
             i < set->first_leg.at[*next_polyline + 1]; i++)
            if (!follow_leg(&writer, set, &set->legs.at[i]))
                return false;
        segment part = {0};
        has_curve = *next_polyline + 1 < net->polylines.count &&
                    net->polylines.at[*next_polyline + 1].contour ==
                        net->polylines.at[*next_polyline].contour;
        while (has_curve && contour_next(net->source, source, &cursor, &part) &&
               segment_is_line(&part))
            continue;
        if (has_curve && !emit(&writer, &part))
            return false;
        ++*next_polyline;
    }
    if (!writer.is_begun) { /* a dot, which round caps make visible */
        const vec2 dot = contour_start(net->source, source);
        if (!paths_begin(result, source, dot) || (source->count > 1 && !paths_line_to(result, dot)))
            return false;
    }
    ARRAY_LAST(result->contours).closed = source->closed;
    ARRAY_LAST(result->contours).touches = touches;
    if (!writer.notes)
        return true;
    number_list *shares = &writer.notes->shares;
    if (!ARRAY_RESIZE(*shares, result->points.count) ||
        !ARRAY_RESIZE(writer.notes->is_joint, result->points.count))
        return false;
    for (size_t i = ARRAY_LAST(result->contours).first; i < result->points.count; i++) {
        shares->at[i] = writer.is_begun ? shares->at[i] / writer.length : 0;
        writer.notes->is_joint.at[i] = !writer.is_begun || writer.notes->is_joint.at[i];
    }
    return true;
}

static double *measure_strands(const strand_set *set)
{
    double *measure = allocate(set->points.count, sizeof *measure);
    for (size_t i = 0; measure && i < set->strands.count; i++) {
        const strand *line = &set->strands.at[i];
        double *own = measure + (line->points - set->points.at);
        for (size_t k = 0; k < line->edge_count; k++)
            own[k + 1] = own[k] + vec2_distance(line->points[k], line->points[k + 1]);
    }
    return measure;
}

bool rebuild_contours(const network *net, const strand_set *set, const output_grid *grid,
                      paths *result, result_notes *notes)
{
    double *measure = notes ? measure_strands(set) : NULL;
    const contour_writer writer = {
        .result = result, .grid = grid, .notes = notes, .measure = measure};
    bool ok = !notes || measure;
    for (size_t next_polyline = 0; ok && next_polyline < net->polylines.count;)
        ok = rebuild_contour(net, set, &next_polyline, writer);
    free(measure);
    return ok;
}
