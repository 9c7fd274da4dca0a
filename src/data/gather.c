#include "data/gather.h"

#include "data/cut.h"
#include "map/osm_areas.h"
#include "map/outlines.h"

typedef struct {
    chart *work;
    atlas *out;
    outline_set set;
    place_list broken; /* areas */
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

/* The file may have only a part of an area's outline. The rest is not made up, so it stays lines.
 */
static bool add_osm_geometry(gatherer *job, const outline *item, feature *made)
{
    const contour *lines = job->set.geometry.contours.at + item->first_contour;
    for (size_t i = 0; i < item->contour_count; i++)
        if (!paths_copy_contour(&job->out->geometry, &job->set.geometry, &lines[i]))
            return false;
    if (item->is_incomplete)
        note_place(&job->broken, contour_end(&job->set.geometry, &lines[item->contour_count - 1]));
    made->form = item->ring_count && !item->is_incomplete ? FORM_AREA : FORM_LINES;
    made->tag_count += made->yielded_tag_count;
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

/* A file of ways with no tags, as a tracing is, is left to the style, which then draws them all. */
static outline_use choose_use(const atlas *map, bool style_chooses)
{
    for (size_t i = 0; !style_chooses && i < map->features.count; i++)
        if (osm_stands_alone(&map->features.at[i]))
            return OUTLINES_OF_ALL_OSM;
    return OUTLINES_FOR_DATA;
}

bool data_gather(chart *work, selection *chosen, bool style_chooses, atlas *out,
                 place_list *overruled)
{
    const atlas *map = &work->map;
    gatherer job = {.work = work, .out = out};
    bool ok = atlas_copy_inputs(out, map) &&
              outlines_build(&job.set, work, chosen, choose_use(map, style_chooses));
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
        warn_of_places(work->log, &work->namer,
                       "the file has only a part of an area's outline, which is written as lines",
                       &job.broken);
    outlines_free(&job.set);
    return ok && data_unwrap(out, overruled);
}
