/* Features that are near each other form a region, which is generalized in one plane of metres. The
 * plane only stretches the two axes, so what is straight in the data's numbers stays so. */
#include "formats/geo/general_data.h"

#include "data/groups.h"
#include "data/nearest_values.h"
#include "data/systems.h"
#include "general/roles.h"
#include "geometry/weld.h"
#include "map/project/crs.h"
#include "map/project/seam.h"
#include "run/general_batch.h"

/* In details: features farther apart have no say in what becomes of each other. */
static const double REGION_GAP = 50;
/* Of the detail: the most that a new vertex is moved, to be written in few decimals. */
static const double LEEWAY = 1e-4;
enum { MOST_DECIMALS = 15 };

/* A feature or a town, by its number among the boxes of a system. */
typedef struct {
    uint32_t region, number;
} member;

typedef struct {
    bool is_changed;
    uint32_t first, count; /* of its contours among the new ones */
} outcome;

typedef struct {
    subject *self;
    atlas *all;
    const length_scales *scales;
    double detail;     /* metres */
    atlas made;        /* only the new contours, with their values */
    outcome *outcomes; /* for each feature */
    /* The system in hand */
    crs_change to_earth;
    index_list features;
    point_list towns;
    ARRAY(ranged_box) boxes; /* of those features, and then of the towns */
} data_job;

typedef struct {
    general_batch drawing;
    index_list features; /* one for each shape */
    vec2 metres;         /* in a unit along each axis */
    point_list own;      /* for each point of the drawing, the data's numbers */
    uint32_t *equal;     /* for those and then the result's, the first that is the same */
} region;

static const contour *lines_of(const atlas *all, const feature *item)
{
    return all->geometry.contours.at + item->first_contour;
}

static size_t count_points(const atlas *all, const feature *item)
{
    const contour *first = lines_of(all, item), *last = first + item->contour_count - 1;
    return last->first + last->count - first->first;
}

static bool has_value(const atlas *all, const feature *item, value_kind kind)
{
    return vertex_values_have(&all->values, kind, lines_of(all, item)->first,
                              count_points(all, item));
}

static box extent_of(const atlas *all, const feature *item)
{
    return box_around(contour_points(&all->geometry, lines_of(all, item)), count_points(all, item));
}

static void stretch_points(point_list *points, vec2 metres)
{
    for (size_t i = 0; i < points->count; i++)
        points->at[i] = (vec2){points->at[i].x * metres.x, points->at[i].y * metres.y};
}

/* A line with named vertices is kept, since they must stay. A closed one whose values run on from
 * its start is handed over as open, which holds that start. */
static bool add_shape(const data_job *work, region *part, uint32_t index)
{
    const atlas *all = work->all;
    const feature *item = &all->features.at[index];
    const contour *lines = lines_of(all, item);
    paths *plane = &part->drawing.lines;
    const bool is_area = item->form == FORM_AREA,
               is_free = lines->treatment == TREAT_SMOOTH && !has_value(all, item, VALUE_NAMED),
               holds_start = !is_area && (has_value(all, item, VALUE_TIME) ||
                                          has_value(all, item, VALUE_MEASURE) ||
                                          has_value(all, item, VALUE_SOURCE));
    for (size_t i = 0; i < item->contour_count; i++) {
        if (!paths_copy_contour(plane, &all->geometry, &lines[i]))
            return false;
        ARRAY_LAST(plane->contours).closed &= !holds_start;
    }
    return ARRAY_PUSH(part->features, index) &&
           batch_end_shape(&part->drawing, feature_role(all, item, is_area, is_free),
                           feature_name(all, item) != NULL);
}

static vec2 metres_within(data_job *work, box extent)
{
    const vec2 metres = crs_metres_at(&work->to_earth, box_centre(extent));
    return metres.x > 0 && metres.y > 0 ? metres : (vec2){1, 1};
}

static bool move_to_plane(data_job *work, region *part)
{
    if (!ARRAY_APPEND(part->own, part->drawing.lines.points))
        return false;
    part->metres = metres_within(work, box_around(part->own.at, part->own.count));
    stretch_points(&part->drawing.lines.points, part->metres);
    stretch_points(&part->drawing.towns, part->metres);
    return true;
}

static bool find_equal_points(region *part)
{
    point_list both = {0};
    if (ARRAY_APPEND(both, part->drawing.lines.points) &&
        ARRAY_APPEND(both, part->drawing.result.points))
        part->equal = weld_points(both.at, both.count);
    free(both.at);
    return part->equal != NULL;
}

/* Of the result, in the data's numbers. A vertex of the source comes back bit for bit. */
static vec2 own_point(const region *part, size_t index, double steps)
{
    const uint32_t same = part->equal[part->own.count + index];
    const vec2 point = part->drawing.result.points.at[index];
    return same < part->own.count ? part->own.at[same]
                                  : (vec2){rint(point.x / part->metres.x * steps) / steps,
                                           rint(point.y / part->metres.y * steps) / steps};
}

static bool add_in_own_numbers(const data_job *work, const region *part, size_t shape, paths *out)
{
    const contour_range left = batch_left_of(&part->drawing, shape);
    const double decimals = ceil(log10(vec2_length(part->metres) / (2 * LEEWAY * work->detail))),
                 steps = power_of_ten((int)clamped(decimals, 0, MOST_DECIMALS));
    for (size_t i = 0; i < left.count; i++) {
        if (!paths_copy_contour(out, &part->drawing.result, &left.at[i]))
            return false;
        const contour *line = &ARRAY_LAST(out->contours);
        for (size_t k = 0; k < line->count; k++)
            out->points.at[line->first + k] = own_point(part, left.at[i].first + k, steps);
    }
    return true;
}

/* What is widened at the world's side is cut off there, unless its source ran on past it. */
static bool keep_within_world(const atlas *all, const feature *item, paths *shape)
{
    const box extent = extent_of(all, item),
              world = {{extent.low.x < -180 - SEAM_SLACK ? extent.low.x - 360 : -180, -90},
                       {extent.high.x > 180 + SEAM_SLACK ? extent.high.x + 360 : 180, 90}};
    if (!all->inputs.at[item->system].is_in_degrees || !shape->contours.count ||
        box_holds(world, box_around(shape->points.at, shape->points.count)))
        return true;
    paths whole = *shape;
    *shape = (paths){0};
    if (item->form == FORM_AREA)
        orient_rings(&whole);
    const bool ok = add_clipped(shape, &whole, item->form == FORM_AREA, world);
    paths_free(&whole);
    return ok;
}

/* `made` are the shape's new contours, which are the last of the job's. It moves them to the plane.
 */
static bool carry_values(data_job *work, const region *part, size_t shape, paths *made)
{
    const paths *plane = &part->drawing.lines;
    const feature *item = &work->all->features.at[part->features.at[shape]];
    const valued_shape before = {plane,
                                 plane->contours.at + part->drawing.shapes.at[shape].first_contour,
                                 item->contour_count, &work->all->values,
                                 lines_of(work->all, item)->first},
                       after = {made, made->contours.at, made->contours.count, &work->made.values,
                                work->made.geometry.points.count - made->points.count};
    stretch_points(&made->points, part->metres);
    for (value_kind kind = 0; kind < VALUE_KINDS; kind++)
        if (has_value(work->all, item, kind))
            return carry_nearest_values(&before, &after, work->detail);
    return true;
}

static bool take_shape(data_job *work, const region *part, size_t shape)
{
    const uint32_t index = part->features.at[shape];
    paths made = {0}, *all_made = &work->made.geometry;
    bool ok = add_in_own_numbers(work, part, shape, &made) &&
              keep_within_world(work->all, &work->all->features.at[index], &made);
    work->outcomes[index] =
        (outcome){true, (uint32_t)all_made->contours.count, (uint32_t)made.contours.count};
    for (size_t i = 0; ok && i < made.contours.count; i++) {
        contour line = made.contours.at[i];
        line.closed |=
            line.count > 3 && vec2_equal(contour_start(&made, &line), contour_end(&made, &line));
        ok = paths_copy_contour(all_made, &made, &line);
    }
    ok = ok && carry_values(work, part, shape, &made);
    paths_free(&made);
    return ok;
}

static bool generalize_region(data_job *work, const member *members, size_t count)
{
    if (members->number >= work->features.count)
        return true; /* it has only towns */
    region part = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = members[i].number < work->features.count
                 ? add_shape(work, &part, work->features.at[members[i].number])
                 : ARRAY_PUSH(part.drawing.towns, work->boxes.at[members[i].number].extent.low);
    ok = ok && move_to_plane(work, &part) &&
         batch_generalize(&part.drawing, work->self, work->scales) && find_equal_points(&part);
    for (size_t i = 0; ok && i < part.features.count; i++)
        ok = !batch_has_changed(&part.drawing, i) || take_shape(work, &part, i);
    general_batch_free(&part.drawing);
    free(part.features.at);
    free(part.own.at);
    free(part.equal);
    return ok;
}

static bool list_boxes(data_job *work)
{
    const atlas *all = work->all;
    box whole = EMPTY_BOX;
    bool ok = true;
    for (size_t i = 0; ok && i < work->features.count; i++) {
        const box extent = extent_of(all, &all->features.at[work->features.at[i]]);
        whole = box_union(whole, extent);
        ok = ARRAY_PUSH(work->boxes, (ranged_box){extent, 0});
    }
    for (size_t i = 0; ok && i < work->towns.count; i++)
        ok = ARRAY_PUSH(work->boxes, (ranged_box){{work->towns.at[i], work->towns.at[i]}, 0});
    /* The gap is so wide that it still serves where degrees of longitude are short. */
    const double range = REGION_GAP * work->detail / metres_within(work, whole).y;
    for (size_t i = 0; i < work->boxes.count; i++)
        work->boxes.at[i].range = range;
    return ok;
}

static int compare_members(const void *left, const void *right)
{
    const member *a = left, *b = right;
    return a->region != b->region ? ORDER(a->region, b->region) : ORDER(a->number, b->number);
}

static bool generalize_regions(data_job *work)
{
    const size_t count = work->boxes.count;
    uint32_t *regions = groups_find(work->boxes.at, count);
    member *members = allocate(count, sizeof *members);
    bool ok = regions && members;
    for (uint32_t i = 0; ok && i < count; i++)
        members[i] = (member){regions[i], i};
    sort_items(members, ok ? count : 0, sizeof *members, compare_members);
    for (size_t first = 0, end = 0; ok && first < count; first = end) {
        while (end < count && members[end].region == members[first].region)
            end++;
        ok = generalize_region(work, members + first, end - first);
    }
    free(regions);
    free(members);
    return ok;
}

static bool generalize_system(data_job *work, uint32_t system)
{
    const atlas *all = work->all;
    report *log = work->self->run->log;
    work->features.count = work->towns.count = work->boxes.count = 0;
    for (uint32_t i = 0; i < all->features.count; i++)
        if (all->features.at[i].system == system && feature_has_lines(&all->features.at[i]) &&
            !ARRAY_PUSH(work->features, i))
            return false;
    if (!work->features.count)
        return true;
    const bool ok = crs_ground_open(&work->to_earth, all, &all->inputs.at[system], log) &&
                    systems_list_points(all, system, &work->towns, log) && list_boxes(work) &&
                    generalize_regions(work);
    crs_change_close(&work->to_earth);
    return ok;
}

static void note_gone_feature(const data_job *work, const feature *item)
{
    const char *name = feature_name(work->all, item), *id = atlas_name(work->all, item->json_id);
    if (name)
        note_gone(work->self, "\"%.*s\"", SLICE_SHOWN(slice_of(name)));
    else if (id)
        note_gone(work->self, "id %.*s", SLICE_SHOWN(slice_of(id)));
    else
        note_gone(work->self, "%s %lld", feature_noun(item), (long long)item->id);
}

static bool add_outcome(const data_job *work, size_t index, atlas *out)
{
    feature item = work->all->features.at[index];
    const outcome *found = &work->outcomes[index];
    const atlas *from = found->is_changed ? &work->made : work->all;
    const size_t first = found->is_changed ? found->first : item.first_contour,
                 count = found->is_changed ? found->count : item.contour_count;
    item.first_contour = (uint32_t)out->geometry.contours.count;
    for (size_t i = first; i < first + count; i++)
        if (!atlas_copy_line(out, &from->geometry, &from->values, &from->geometry.contours.at[i]))
            return false;
    return (found->is_changed && !count) || atlas_add_shaped(out, item);
}

static bool replace_features(const data_job *work)
{
    const feature_list *features = &work->all->features;
    atlas out = {0};
    bool ok = true;
    for (size_t first = 0, end = 0; ok && first < features->count; first = end) {
        const size_t count_before = out.features.count;
        end = feature_row_end(features->at, features->count, first);
        for (size_t i = first; ok && i < end; i++)
            ok = add_outcome(work, i, &out);
        if (ok && out.features.count == count_before)
            note_gone_feature(work, &features->at[first]);
    }
    if (ok)
        atlas_take_features(work->all, &out);
    atlas_clear_features(&out);
    return ok;
}

bool generalize_features(subject *self, atlas *all, const length_scales *scales)
{
    const options *given = self->run->options;
    if (!detail_is_asked(given))
        return true;
    if (given->detail.kind == LENGTH_PAGE && !options_have(given, OPTION_SCALE))
        return report_fail(self->run->log, BATTEN_ERROR_USAGE,
                           "--detail: data has no page; add --scale, or give a length on the "
                           "ground, such as 500m");
    data_job work = {.self = self,
                     .all = all,
                     .scales = scales,
                     .outcomes = allocate(all->features.count, sizeof(outcome))};
    bool ok = work.outcomes &&
              lengths_convert(given->detail, OPTION_DETAIL, scales, &work.detail, self->run->log);
    for (uint32_t i = 0; ok && i < all->inputs.count; i++)
        ok = all->inputs.at[i].system != i || generalize_system(&work, i);
    ok = ok && replace_features(&work);
    atlas_clear_features(&work.made);
    free(work.outcomes);
    free(work.features.at);
    free(work.towns.at);
    free(work.boxes.at);
    return ok;
}
