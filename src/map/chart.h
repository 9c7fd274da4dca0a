/* A map on its way to the page: its features, their styles and their place. */
#ifndef BATTEN_MAP_CHART_H
#define BATTEN_MAP_CHART_H

#include "map/project/projection.h"
#include "map/style/match.h"
#include "map/water.h"
#include "model/paper.h"
#include "model/places.h"
#include "model/selection.h"

typedef enum { GROUND_GUESSED, GROUND_LAND, GROUND_SEA } ground_kind;

/* The drawing's units are millimetres on the sheet, with y down. */
typedef struct {
    report *log;
    atlas map;
    place_namer namer;
    size_t threads;

    style_sheet sheet;
    bool is_style_unseen; /* nobody has asked for one, nor for a picture */
    bool has_labels;
    bool lacks_text_key; /* the sheet shows a key that no feature has, and that was said */
    style_matches matches;
    int zoom; /* see looks.h */
    ARRAY(style) looks;
    index_list look_of; /* for each feature; NO_INDEX if it is neither drawn nor labelled */
    size_t drawn_count;
    colour sea, land;
    ground_kind ground;   /* where there is no coast */
    double rounding_step; /* of the coordinates, in degrees; 0 if they are exact */

    projection projection;
    affine from_plane, to_plane;
    paper paper;
    box frame;
    box window;      /* in the plane */
    point_list cuts; /* pairs: the ends of edges where a shape is cut, and which stay straight */
    point_list dry_edges; /* pairs: see ground/dry.h */
    double metre;         /* on the ground at the frame's centre, in the drawing's units */
} chart;

typedef struct {
    box bbox;     /* empty unless given */
    double scale; /* 0 unless given */
    paper_options paper;
} chart_window;

/* Projects the drawn features, chooses the window and the paper, and moves them onto it. */
bool chart_place(chart *work, const chart_window *wanted);

/* The `metre` that placing would give for this window of the plane, or 0 if it would fail. */
double chart_foresee_metre(const chart *work, const chart_window *wanted, box window);

/* Moves a map that has the default window onto a wider one, which holds this box of the page. */
bool chart_widen(chart *work, const chart_window *wanted, box needed);

/* How far the map runs past the trim, in millimetres. */
double chart_bleed(const chart *work);

/* Where a download can be trusted: what it claims to be complete in, and as far as a bleed needs.
 * A wider window adds what it shows of its extent, or of its surroundings if it states no bounds.
 */
box chart_known_part(const chart *work, const atlas_input *input);

/* If the map is drawn with one fine black pen and no fills, as for a plotter, that pen's width.
 * Otherwise 0. */
double chart_only_pen(const chart *work);

vec2 chart_to_degrees(const chart *work, vec2 point);
void chart_free(chart *work);

static inline const style *chart_look(const chart *work, size_t feature_index)
{
    return &work->looks.at[work->look_of.at[feature_index]];
}

static inline bool chart_draws(const chart *work, size_t feature_index)
{
    return work->look_of.at[feature_index] != NO_INDEX && chart_look(work, feature_index)->is_drawn;
}

/* What has only a label leaves the window alone, unless there is nothing else. */
static inline bool chart_frames(const chart *work, size_t feature_index)
{
    return work->drawn_count ? chart_draws(work, feature_index)
                             : work->look_of.at[feature_index] != NO_INDEX;
}

/* Whether it is taken for an area: it is filled, or has nothing but a label for its inside. */
static inline bool chart_fills(const chart *work, size_t feature_index)
{
    const feature *item = &work->map.features.at[feature_index];
    const style *look = chart_look(work, feature_index);
    return (look->is_drawn ? look->fill.alpha > 0 : look->text.position != TEXT_ON_LINE) &&
           item->form != FORM_LINES && item->form != FORM_POINTS &&
           !(item->origin == ORIGIN_WAY && feature_is(&work->map, item, "area", "no"));
}

/* The words of the feature's label at the page's zoom, or NULL. */
const char *chart_text(const chart *work, size_t feature_index);

#endif
