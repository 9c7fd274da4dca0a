#include "data/gather.h"

#include "data/cut.h"
#include "map/ground/cut_area.h"
#include "map/ground/dry.h"
#include "map/nest.h"

typedef struct {
    chart *work;
    atlas *out;
    outline_set set;
    paths rings;
    place_list invented;
    uint32_t row;
} gatherer;

/* A ring that the file left open has one point more, which repeats its first. */
static bool copy_values(atlas *out, const vertex_values *values, const contour *from,
                        const contour *to)
{
    for (value_kind kind = 0; kind < VALUE_KINDS; kind++)
        for (size_t i = 0; values->of[kind].count && i < to->count; i++)
            if (!vertex_value_set(&out->values, kind, to->first + i,
                                  vertex_value(values, kind, from->first + i % from->count)))
                return false;
    return true;
}

static bool add_own_geometry(gatherer *job, const feature *source, const outline *item)
{
    const paths *own = &job->work->map.geometry, *from = item ? &job->set.geometry : own;
    for (size_t i = 0; i < source->contour_count; i++) {
        const contour *line =
            &from->contours.at[(item ? item->first_contour : source->first_contour) + i];
        if (!paths_copy_contour(&job->out->geometry, from, line) ||
            !copy_values(job->out, &job->work->map.values,
                         &own->contours.at[source->first_contour + i],
                         &ARRAY_LAST(job->out->geometry.contours)))
            return false;
    }
    return true;
}

/* OSM has no types of geometry. A closed way is a polygon if the style fills it. */
static bool add_osm_geometry(gatherer *job, const outline *item, feature *made)
{
    paths *out = &job->out->geometry;
    const contour *lines = job->set.geometry.contours.at + item->first_contour;
    paths_clear(&job->rings);
    if (item->is_incomplete && (!cut_area_close(job->work, &job->set, item, &job->set.geometry,
                                                &job->rings, &job->invented) ||
                                !add_polygons(&job->rings, out)))
        return false;
    const bool is_closed = out->contours.count > made->first_contour;
    for (size_t i = made->first_contour; i < out->contours.count; i++)
        out->contours.at[i].treatment = lines->treatment;
    for (size_t i = 0; !is_closed && i < item->contour_count; i++)
        if (!paths_copy_contour(out, &job->set.geometry, &lines[i]))
            return false;
    made->form = is_closed || (item->ring_count && !item->is_incomplete) ? FORM_AREA : FORM_LINES;
    return true;
}

static bool add_feature(gatherer *job, const feature *source, const outline *item)
{
    atlas *out = job->out;
    feature made = *source;
    made.first_contour = (uint32_t)out->geometry.contours.count;
    made.source = (uint32_t)(source - job->work->map.features.at);
    made.row = job->row;
    made.system = out->inputs.at[source->input].system;
    if (feature_is_osm(source) ? item && !add_osm_geometry(job, item, &made)
                               : !add_own_geometry(job, source, item))
        return false;
    return (feature_is_osm(source) && !item) || atlas_add_shaped(out, made);
}

/* Closing a cut area needs to know where its download ends. */
static bool prepare_for_osm(chart *work)
{
    const box extent = atlas_extent_without_nodes(&work->map);
    bool has_osm = false;
    work->frame = EMPTY_BOX;
    for (size_t i = 0; i < work->map.inputs.count; i++) {
        atlas_input *input = &work->map.inputs.at[i];
        has_osm |= input->is_osm;
        input->extent = extent;
        input->known = box_overlaps(input->bounds, extent) ? input->bounds : extent;
    }
    return !has_osm || dry_edges_find(work);
}

bool data_gather(chart *work, selection *chosen, bool style_chooses, atlas *out,
                 place_list *overruled)
{
    const atlas *map = &work->map;
    gatherer job = {.work = work, .out = out};
    bool ok = prepare_for_osm(work) && atlas_copy_inputs(out, map) &&
              outlines_build(&job.set, work, chosen, false);
    for (size_t i = 0, next = 0; ok && i < map->features.count; i++) {
        const feature *source = &map->features.at[i];
        const outline *item = next < job.set.items.count && job.set.items.at[next].feature == i
                                  ? &job.set.items.at[next++]
                                  : NULL;
        job.row += source->member != MEMBER_LATER;
        const bool has_lines = source->contour_count && source->form != FORM_POINTS;
        ok = (!item && has_lines && style_chooses) || add_feature(&job, source, item);
    }
    if (ok)
        warn_of_invented_edges(work, &job.invented);
    work->dry_edges.count = 0;
    outlines_free(&job.set);
    paths_free(&job.rings);
    return ok && data_unwrap(out, overruled);
}
