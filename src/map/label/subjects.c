#include "map/label/subjects.h"

#include "map/ground/cut_area.h"
#include "map/join.h"
#include "map/label/importance.h"
#include "model/clip.h"

/* In ems: how closely a subject's polyline follows its curves. */
static const double ACCURACY = 0.03;
/* In ems. An area that is smaller than this cannot be told from its neighbours by a name. */
static const double LEAST_AREA_SPAN = 0.5;

typedef struct {
    subject_list *list;
    const chart *work;
    const outline_set *set;
    const paths *geometry;
    box frame;
    paths rings, clipped;
} gatherer;

/* Gives the subject the contours from its first on. */
static bool finish_subject(subject_list *list, subject made)
{
    const paths *all = &list->geometry;
    made.contour_count = (uint32_t)all->contours.count - made.first_contour;
    made.extent = EMPTY_BOX;
    for (size_t i = made.first_contour; i < all->contours.count; i++) {
        const contour *line = &all->contours.at[i];
        made.extent = box_union(made.extent, contour_box(all, line));
        if (made.form != SUBJECT_AREA) {
            made.size += contour_length(all, line);
        } else if (fabs(contour_area(all, line)) > made.size) {
            made.size = fabs(contour_area(all, line));
            made.mainland = (uint32_t)i;
        }
    }
    const double span = LEAST_AREA_SPAN * made.look->text.size;
    return !made.contour_count || (made.form == SUBJECT_AREA && made.size < span * span) ||
           ARRAY_PUSH(list->items, made);
}

static bool add_shown_part(gatherer *job, const subject *made, const paths *from,
                           const contour *line)
{
    if (!box_overlaps(job->frame, contour_box(from, line)))
        return true;
    paths_clear(&job->clipped);
    bool ok = (made->form == SUBJECT_AREA ? clip_by_pressing : clip_line)(&job->clipped, from, line,
                                                                          job->frame);
    for (size_t i = 0; ok && i < job->clipped.contours.count; i++)
        ok = paths_add_flattened(&job->list->geometry, &job->clipped, &job->clipped.contours.at[i],
                                 ACCURACY * made->look->text.size);
    return ok;
}

/* Half way along the longest of the lines. */
static vec2 middle_of(const paths *all, const contour *lines, size_t count)
{
    const contour *longest = lines;
    double most = 0;
    for (size_t i = 0; i < count; i++) {
        const double length = contour_length(all, &lines[i]);
        longest = length > most ? &lines[i] : longest;
        most = greater(most, length);
    }
    const vec2 *p = contour_points(all, longest);
    double left = most / 2;
    for (size_t i = 1; i < longest->count; i++) {
        const double length = vec2_distance(p[i - 1], p[i]);
        if (left < length)
            return vec2_lerp(p[i - 1], p[i], left / length);
        left -= length;
    }
    return p[0];
}

static bool add_point(gatherer *job, subject made, const feature *item, vec2 point)
{
    made.size = standing_of(&job->work->map, item);
    made.form = SUBJECT_POINT;
    made.first_contour = (uint32_t)job->list->geometry.contours.count;
    return !box_has(job->frame, point) ||
           (paths_begin(&job->list->geometry, NULL, point) && finish_subject(job->list, made));
}

static bool add_area(gatherer *job, const subject *made, const outline *item)
{
    const paths *from = job->geometry;
    const contour *rings = from->contours.at + item->first_contour;
    size_t count = item->contour_count;
    bool ok = true;
    if (item->is_incomplete && chart_draws(job->work, item->feature)) {
        place_list invented = {0}; /* the fill has warned of these */
        paths_clear(&job->rings);
        ok = cut_area_close(job->work, job->set, item, from, &job->rings, &invented);
        from = &job->rings;
        rings = from->contours.at;
        count = from->contours.count;
    }
    for (size_t i = 0; ok && i < count; i++)
        ok = !rings[i].closed || add_shown_part(job, made, from, &rings[i]);
    return ok && finish_subject(job->list, *made);
}

static bool add_outline(gatherer *job, const outline *item, const char *name)
{
    const feature *named = &job->work->map.features.at[item->feature];
    const contour *lines = job->geometry->contours.at + item->first_contour;
    const char *place = feature_value(&job->work->map, named, "place");
    paths *all = &job->list->geometry;
    subject made = {.name = name,
                    .look = chart_look(job->work, item->feature),
                    .form = SUBJECT_AREA,
                    .first_contour = (uint32_t)all->contours.count,
                    .is_island = place && word_list_has("island islet", slice_of(place))};
    const text_position position = made.look->text.position;
    bool ok = true;
    if (named->form == FORM_POINTS) {
        for (size_t i = 0; ok && i < item->contour_count; i++)
            ok = add_point(job, made, named, contour_start(job->geometry, &lines[i]));
        return ok;
    }
    const bool is_area = item->ring_count || item->is_incomplete ||
                         (lines->closed && (item->is_coast || position == TEXT_AT_CENTRE));
    if (is_area && position != TEXT_ON_LINE)
        return add_area(job, &made, item);
    made.form = SUBJECT_LINE;
    made.is_island = false; /* a stretch of its coast says nothing of its size */
    for (size_t i = 0; ok && i < item->contour_count; i++)
        ok = add_shown_part(job, &made, job->geometry, &lines[i]);
    const size_t count = all->contours.count - made.first_contour;
    if (ok && count && position == TEXT_AT_CENTRE)
        return add_point(job, made, named,
                         middle_of(all, all->contours.at + made.first_contour, count));
    return ok && finish_subject(job->list, made);
}

bool subjects_add(subject_list *list, const chart *work, const outline_set *set,
                  const paths *geometry, box frame)
{
    gatherer job = {.list = list, .work = work, .set = set, .geometry = geometry, .frame = frame};
    bool ok = true;
    for (size_t i = 0; ok && i < set->items.count; i++) {
        const outline *item = &set->items.at[i];
        const char *name = chart_text(work, item->feature);
        ok = !name || !(chart_look(work, item->feature)->text.size > 0) ||
             add_outline(&job, item, name);
    }
    paths_free(&job.rings);
    paths_free(&job.clipped);
    return ok;
}

bool subjects_add_ring(subject_list *list, subject like, const paths *from, const contour *ring,
                       box frame)
{
    gatherer job = {.list = list, .frame = frame};
    like.form = SUBJECT_AREA;
    like.first_contour = (uint32_t)list->geometry.contours.count;
    like.size = 0;
    const bool ok = add_shown_part(&job, &like, from, ring) && finish_subject(list, like);
    paths_free(&job.clipped);
    return ok;
}

/* Equal for the parts of one line. */
static int compare_identity(const subject *a, const subject *b)
{
    int order = ORDER(a->form, b->form);
    order = order ? order : ORDER(a->look->text.priority, b->look->text.priority);
    return order ? order : strcmp(a->name, b->name);
}

static int compare_sizes(const subject *a, const subject *b)
{
    return a->size != b->size ? ORDER(b->size, a->size) : ORDER(a->first_contour, b->first_contour);
}

static int compare_parts(const void *a, const void *b)
{
    const int order = compare_identity(a, b);
    return order ? order : compare_sizes(a, b);
}

static subject_form form_for_rank(const subject *item)
{
    return item->is_island ? SUBJECT_AREA : item->form;
}

static int compare_importance(const void *left, const void *right)
{
    const subject *a = left, *b = right;
    int order = ORDER(b->look->text.priority, a->look->text.priority);
    order = order ? order : ORDER(form_for_rank(a), form_for_rank(b));
    return order ? order : compare_sizes(a, b);
}

/* The joined line looks like the longest part, which is the first. */
static bool join_parts(subject_list *joined, subject_list *list, const subject *parts, size_t count)
{
    index_list lines = {0};
    subject made = parts[0];
    made.first_contour = (uint32_t)joined->geometry.contours.count;
    made.size = made.form == SUBJECT_POINT ? made.size : 0;
    bool ok = true;
    for (const subject *part = parts; part < parts + count; part++) {
        for (uint32_t i = part->first_contour; ok && i < part->first_contour + part->contour_count;
             i++) {
            list->geometry.contours.at[i].family = 1;
            ok = made.form == SUBJECT_LINE ? ARRAY_PUSH(lines, i)
                                           : paths_copy_contour(&joined->geometry, &list->geometry,
                                                                &list->geometry.contours.at[i]);
        }
    }
    ok = ok && (!lines.count || join_lines(&joined->geometry, &list->geometry, &lines, NULL)) &&
         finish_subject(joined, made);
    free(lines.at);
    return ok;
}

bool subjects_rank(subject_list *list)
{
    subject_list joined = {0};
    ARRAY_SORT(list->items, compare_parts);
    const subject *all = list->items.at;
    bool ok = true;
    for (size_t first = 0, after = 1; ok && first < list->items.count; first = after++) {
        while (all[first].form == SUBJECT_LINE && after < list->items.count &&
               compare_identity(&all[first], &all[after]) == 0)
            after++;
        ok = join_parts(&joined, list, all + first, after - first);
    }
    ARRAY_SORT(joined.items, compare_importance);
    subjects_free(list);
    *list = joined;
    return ok;
}

void subjects_free(subject_list *list)
{
    paths_free(&list->geometry);
    ARRAY_FREE(list->items);
}
