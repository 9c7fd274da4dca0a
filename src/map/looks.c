#include "map/looks.h"

#include "map/style/absent_keys.h"
#include "map/style/built_in.h"
#include "map/style/parse.h"

static const char FALLBACK_RULE[] =
    "* { color: #27506b; width: 0.3mm; linecap: round; layer-name: Lines; }";

/* At zoom 0, a tile of 256 px shows the length of the equator. */
static const double MILLIMETRES_OF_TILE = 256 * POINTS_PER_PX / POINTS_PER_MM;

static style look_at(const chart *work, uint32_t match, zoom_set zooms, bool labels)
{
    return match_look(&work->matches, match, &work->sheet, zooms, labels);
}

/* Higher for a look that keeps more of a feature: as a label, a line or an area. */
static int fullness(const style *look)
{
    return look->is_shown + look->is_drawn + (look->is_drawn && look->fill.alpha > 0);
}

/* Of equals, that of all rules together, or else that of the highest zoom. */
static style fullest_look(const chart *work, uint32_t match, bool labels)
{
    style best = look_at(work, match, EVERY_ZOOM, labels);
    for (int zoom = HIGHEST_ZOOM; zoom >= 0; zoom--) {
        const style look = look_at(work, match, (zoom_set)1 << zoom, labels);
        if (fullness(&look) > fullness(&best))
            best = look;
    }
    return best;
}

/* What only labels add does not count as drawn yet, so that they leave the window alone. */
static style look_for_any_zoom(const chart *work, uint32_t match)
{
    style look = fullest_look(work, match, false);
    if (!look.is_drawn && work->has_labels) {
        look = fullest_look(work, match, true);
        look.is_drawn = false;
    }
    return look;
}

static style look_for_page(const chart *work, uint32_t match)
{
    return look_at(work, match, (zoom_set)1 << work->zoom, work->has_labels);
}

/* Equal looks share a number, by which lines are joined. */
static bool add_look(chart *work, name_pool *known, const style *look, uint32_t *number)
{
    const uint64_t key[] = {look->rules_hash, (uint64_t)look->level, look->is_drawn};
    *number = names_add(known, (slice){(const char *)key, sizeof key});
    return *number != NO_INDEX && (*number < work->looks.count || ARRAY_PUSH(work->looks, *look));
}

static bool assign_looks(chart *work, style (*look_of_match)(const chart *, uint32_t))
{
    const style_matches *matches = &work->matches;
    uint32_t *numbers = allocate(matches->distinct.count, sizeof *numbers);
    name_pool known = {0};
    bool ok = numbers && ARRAY_RESIZE(work->look_of, work->map.features.count);
    work->looks.count = work->drawn_count = 0;
    for (uint32_t i = 0; ok && i < matches->distinct.count; i++) {
        const style look = look_of_match(work, i);
        numbers[i] = NO_INDEX;
        work->drawn_count += look.is_drawn ? matches->distinct.at[i].feature_count : 0;
        ok = !look.is_shown || !matches->distinct.at[i].feature_count ||
             add_look(work, &known, &look, &numbers[i]);
    }
    for (size_t i = 0; ok && i < work->map.features.count; i++)
        work->look_of.at[i] = numbers[matches->of_feature.at[i]];
    free(numbers);
    names_free(&known);
    return ok;
}

static bool refuse_empty(const chart *work, const char *name)
{
    const atlas *map = &work->map;
    const feature *example = &map->features.at[0];
    for (size_t i = 0; i < map->features.count && !example->tag_count; i++)
        example = &map->features.at[i];
    const tag *first = example->tag_count ? &map->tags.at[example->first_tag] : NULL;
    return report_bad_input(work->log, work->namer.input, 0,
                            "the style %s matches nothing: it draws none of the %zu features; one "
                            "of them is a %s with %.60s%s%.60s",
                            name, map->features.count, feature_noun(example),
                            first ? names_get(&map->names, first->key) : "no tags",
                            first ? "=" : "", first ? names_get(&map->names, first->value) : "");
}

typedef struct {
    size_t shapes, drawn_shapes, shown, points_left_out;
} census;

static census take_census(const chart *work)
{
    census found = {0};
    for (size_t i = 0; i < work->map.features.count; i++) {
        const feature *item = &work->map.features.at[i];
        const bool is_point = item->form == FORM_POINTS, has_look = work->look_of.at[i] != NO_INDEX;
        if (!item->contour_count)
            continue;
        found.shapes += !is_point;
        found.drawn_shapes += !is_point && chart_draws(work, i);
        found.shown += has_look;
        found.points_left_out += is_point && !has_look && item->origin != ORIGIN_NODE;
    }
    return found;
}

static bool match_and_assign(chart *work)
{
    return matches_find(&work->matches, &work->sheet, &work->map) &&
           assign_looks(work, look_for_any_zoom);
}

bool looks_for_any_zoom(chart *work, const char *style_name)
{
    const bool is_built_in = built_in_style_named(slice_of(style_name)) != NULL;
    water_find(&work->map);
    if (!is_built_in) {
        warn_of_compared_keys(&work->sheet, style_name, &work->map, work->log);
        work->lacks_text_key =
            work->has_labels && warn_of_text_keys(&work->sheet, style_name, &work->map, work->log);
    }
    if (!match_and_assign(work))
        return false;
    const census found = take_census(work);
    if (found.drawn_shapes || !found.shapes)
        return true;
    if (!is_built_in)
        return found.shown || refuse_empty(work, style_name);
    if (!work->is_style_unseen)
        report_warn(work->log, "%s: the style %s matches nothing, so all its lines are drawn alike",
                    work->namer.input, style_name);
    return sheet_parse(&work->sheet, style_name, FALLBACK_RULE, work->log) &&
           match_and_assign(work);
}

bool looks_check_drawn(const chart *work)
{
    const census found = take_census(work);
    bool has_symbols = false;
    for (size_t i = 0; i < work->sheet.blocks.count; i++)
        has_symbols |= style_has_symbol(&work->sheet.blocks.at[i]);
    if (!found.shown)
        return report_bad_input(work->log, work->namer.input, 0,
                                "there are no lines or areas in it, nor points that a node rule of "
                                "the style marks, so there is nothing to draw");
    if (found.points_left_out && !has_symbols)
        report_warn(work->log,
                    "%s: %zu point%s left out of the picture, since the style has no symbols",
                    work->namer.input, found.points_left_out, plural(found.points_left_out));
    return true;
}

/* What only labels add does not count, so that they leave the zoom alone. */
static bool draws_at(const chart *work, int zoom)
{
    for (uint32_t i = 0; i < work->matches.distinct.count; i++)
        if (work->matches.distinct.at[i].feature_count &&
            look_at(work, i, (zoom_set)1 << zoom, false).is_drawn)
            return true;
    return false;
}

int looks_zoom_of(double metre)
{
    const double tiles = 360 * METRES_PER_DEGREE * metre / MILLIMETRES_OF_TILE;
    return (int)clamped(log2(tiles), 0, HIGHEST_ZOOM);
}

feature_use looks_use_of(const chart *work, uint32_t match)
{
    const style fullest = look_for_any_zoom(work, match);
    feature_use use = {.is_drawn = fullest.is_drawn, .is_shown = fullest.is_shown};
    for (zoom_set zoom = 1; use.is_shown && (zoom & EVERY_ZOOM); zoom <<= 1) {
        use.drawn_zooms |= look_at(work, match, zoom, false).is_drawn ? zoom : 0;
        use.shown_zooms |= look_at(work, match, zoom, work->has_labels).is_shown ? zoom : 0;
    }
    return use;
}

static int choose_zoom(const chart *work, bool may_zoom_in)
{
    const int own = looks_zoom_of(work->metre);
    for (int zoom = own; may_zoom_in && zoom <= HIGHEST_ZOOM; zoom++)
        if (draws_at(work, zoom))
            return zoom;
    return own;
}

static colour fill_of(const chart *work, uint32_t match)
{
    const style look = look_for_page(work, match);
    return style_paint(&look, 1).fill;
}

bool looks_for_page(chart *work, const char *style_name)
{
    work->zoom = choose_zoom(work, built_in_style_named(slice_of(style_name)) != NULL);
    work->sea = fill_of(work, work->matches.canvas);
    work->land = fill_of(work, work->matches.land);
    return assign_looks(work, look_for_page);
}
