/* A map on its way to the page: its features, their styles and their place. */
#ifndef BATTEN_MAP_CHART_H
#define BATTEN_MAP_CHART_H

#include "map/projection.h"
#include "map/style.h"
#include "model/paper.h"
#include "model/places.h"
#include "model/selection.h"

/* The drawing's units are millimetres on the sheet, with y down. */
typedef struct {
    report *log;
    atlas map;
    place_namer namer;
    size_t threads;

    style_sheet sheet;
    ARRAY(style) looks;
    index_list look_of; /* for each feature; NO_INDEX if it is not drawn */
    colour sea, land;

    projection projection;
    affine from_plane, to_plane;
    paper paper;
    box frame;
    box coast_known; /* where the inputs that have a coast claim to be complete */
    point_list cuts; /* pairs: the ends of edges where a shape is cut, and which stay straight */
    point_list landmarks; /* points of roads and buildings, which are unlikely to be in water */
    double metre;         /* on the ground at the frame's centre, in the drawing's units */
} chart;

/* Gives each feature its look. A built-in style that draws none of them draws all as lines. */
bool chart_apply_style(chart *work, const char *name);

typedef struct {
    box bbox;     /* empty unless given */
    double scale; /* 0 unless given */
    paper_options paper;
} chart_window;

/* Projects the drawn features, chooses the window and the paper, and moves them onto it. */
bool chart_place(chart *work, const chart_window *wanted);

vec2 chart_to_degrees(const chart *work, vec2 point);
void chart_free(chart *work);

static inline const style *chart_look(const chart *work, size_t feature_index)
{
    return &work->looks.at[work->look_of.at[feature_index]];
}

static inline bool chart_fills(const chart *work, size_t feature_index)
{
    const feature *item = &work->map.features.at[feature_index];
    return chart_look(work, feature_index)->line.fill.alpha > 0 && item->form != FORM_LINES &&
           !(item->origin == ORIGIN_WAY && feature_is(&work->map, item, "area", "no"));
}

static inline bool feature_is_coast(const atlas *map, const feature *item)
{
    return item->origin != ORIGIN_RELATION && feature_is(map, item, "natural", "coastline");
}

#endif
