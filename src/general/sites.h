/* The generalized areas, as points. Each place belongs to the ground of its nearest site. Sites of
 * different grounds are kept a detail apart, so no ground is narrower than that. */
#ifndef BATTEN_GENERAL_SITES_H
#define BATTEN_GENERAL_SITES_H

#include "general/locator.h"
#include "general/point_grid.h"
#include "general/widths.h"

/* How close sites of two grounds may be. */
#define LEAST_APART (2 * WIDE_RADIUS)

/* Sites along a middle line or a bank are about this far apart. */
#define SPACING 0.4

/* In order of rank: a site gives way to any of a later kind. */
typedef enum {
    SITE_GONE,
    SITE_BANK,   /* round a widened place, for the ground that gave way */
    SITE_WIDE,   /* half a detail from a border that has room for it */
    SITE_NARROW, /* on the middle line of a place that is widened where there was room */
    SITE_KEPT,   /* the same, of one that had to be; or it must stay for another reason */
} site_kind;

typedef struct {
    vec2 point;
    uint32_t ground;
    uint32_t side; /* that it mirrors the other side's site in, or NO_INDEX */
    float radius;  /* that it is to have around it */
    uint8_t kind;
    bool is_anchor;
} site;

typedef struct {
    const shore_map *map;
    const side_disc *discs;
    locator finder;
    ARRAY(site) sites;
    point_grid grid;
    index_list site_of; /* for each side: its mirrored one, or NO_INDEX */
    index_list near;    /* the last search's */
} site_map;

/* Call site_map_free whether or not this succeeds. It stops early if it finds overlaps. */
bool sites_place(site_map *work, bool *has_overlaps);
void site_map_free(site_map *work);

bool sites_add(site_map *work, site made);
/* Fills `near` with the sites that are within the radius, and not gone. */
bool sites_near(site_map *work, vec2 place, double radius);
/* Adds a site that those of other grounds give way to, if they are of a lower rank. */
bool sites_press(site_map *work, site made);
/* Surrounds a site with those of the ground beside it, of one that gave way to it, or for water of
 * any land, where that ground was and there is room. */
bool sites_add_bank(site_map *work, size_t index, uint32_t beside);

/* Leaves as frame only the pieces that have room outside, and areas behind them. */
void frame_confirm(const site_map *work, shore_map *map);
/* Gives each of those a site inside. */
bool frame_line(site_map *work);
bool narrows_widen(site_map *work);
/* Brings back as many specks as there is room for. */
bool islets_place(site_map *work);
/* Keeps the ground under towns and roads. */
bool anchors_place(site_map *work);
/* Gives a site to each named area that has none. */
bool anchors_keep_names(site_map *work);

/* Whether the piece is where a clear one begins or ends. */
static inline bool is_port(const shore_map *map, size_t index)
{
    return map->pieces.at[index].kind != EDGE_FINE && !map->pieces.at[index].is_clear &&
           (map->pieces.at[side_after(map, 2 * index, 1) / 2].is_clear ||
            map->pieces.at[side_after(map, 2 * index, -1) / 2].is_clear);
}

static inline bool is_outside_frame(const shore_map *map, const site *each)
{
    return each->kind == SITE_KEPT && each->side != NO_INDEX && each->side % 2 &&
           map->pieces.at[each->side / 2].kind == EDGE_FRAME;
}

/* Whether the frame is between the site and the place. */
static inline bool is_across_frame(const shore_map *map, const site *outer, vec2 place)
{
    return is_outside_frame(map, outer) &&
           vec2_dot(vec2_sub(place, map->pieces.at[outer->side / 2].a),
                    side_normal(map, outer->side)) < 0;
}

#endif
