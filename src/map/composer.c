#include "map/composer.h"

#include "map/project/date_line.h"
#include "model/clip.h"

/* Ids are the feature's, such as "way-7", and a number where it has several marks. */
static bool name_mark(composer *job, mark *made, const outline *item, const char *part)
{
    const feature *source = item ? feature_of(job, item) : NULL;
    const size_t ids_before = job->page->ids.starts.count;
    for (int attempt = 0; attempt == 0 || made->id < ids_before; attempt++) {
        if (source)
            text_printf(&job->name, "%s-%lld%s%s", feature_noun(source), (long long)source->id,
                        *part ? "-" : "", part);
        else
            text_add(&job->name, part);
        if (attempt)
            text_printf(&job->name, "-%zu", job->page->marks.count + (size_t)attempt);
        made->id = job->name.failed ? NO_INDEX
                                    : names_add(&job->page->ids, slice_of(text_string(&job->name)));
        text_clear(&job->name);
        if (made->id == NO_INDEX)
            return false;
    }
    const char *title = source ? feature_value(&job->work->map, source, "name") : NULL;
    made->title = title ? names_add(&job->page->names, slice_of(title)) : NO_INDEX;
    return !title || made->title != NO_INDEX;
}

bool composer_add_mark(composer *job, size_t first, const paint *look, const char *layer,
                       const outline *item, const char *part)
{
    scene *page = job->page;
    const size_t count = page->marks.count;
    return scene_mark_since(page, first, look, layer, true) &&
           (page->marks.count == count || name_mark(job, &ARRAY_LAST(page->marks), item, part));
}

bool composer_add_fill_contours(composer *job, const paths *from, const contour *rings,
                                size_t count)
{
    const box frame = box_grown(job->work->frame, FILL_OVERLAP);
    paths *out = &job->page->geometry;
    for (size_t i = 0; i < count; i++) {
        const box extent = contour_box(from, &rings[i]);
        if (box_overlaps(frame, extent) &&
            !(box_holds(frame, extent) ? paths_copy_contour(out, from, &rings[i])
                                       : clip_by_pressing(out, from, &rings[i], frame)))
            return false;
    }
    return true;
}

bool composer_meets_date_line(const composer *job, const outline *item)
{
    return (item->ring_count || item->is_coast) &&
           date_line_is_in(job->work, job->smoothed, contours_of(job, item), item->contour_count);
}
