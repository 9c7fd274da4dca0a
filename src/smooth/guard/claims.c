#include "smooth/guard/claims.h"

typedef struct {
    uint32_t strand, edge;
} edge_name;

/* The edges of the piece's span, with those of its neighbours on the same arc that have moved. */
static span edges_around(const piece_ref *ref, bool widely)
{
    const piece_list *all = &ref->line->pieces;
    const piece *first = ref->part, *last = ref->part;
    if (widely && first > all->at && first[-1].arc == first->arc && !first[-1].is_final)
        first--;
    if (widely && last + 1 < all->at + all->count && last[1].arc == last->arc && !last[1].is_final)
        last++;
    return span_of(ref->line, floor(first->from), ceil(last->to));
}

static bool try_crossing(claim_book *book, const piece_index *index, claim ours, edge_name a,
                         edge_name b, bool *is_old)
{
    const bool in_order = a.strand != b.strand ? a.strand < b.strand : a.edge < b.edge;
    const edge_name key[] = {in_order ? a : b, in_order ? b : a};
    const uint32_t number = names_add(&book->crossings, (slice){(const char *)key, sizeof key});

    if (number == NO_INDEX)
        return false;
    if (number == book->holders.count)
        return *is_old = ARRAY_PUSH(book->holders, ours);
    claim *held = &book->holders.at[number];
    piece_ref unused;
    const bool is_held = piece_index_find(index, held->holder.one, &unused) &&
                         piece_index_find(index, held->holder.other, &unused);
    *is_old = !is_held || (held->is_borrowed && !ours.is_borrowed);
    if (*is_old && is_held && !ARRAY_PUSH(book->evicted, held->holder))
        return false;
    if (*is_old)
        *held = ours;
    return true;
}

/* Some edges of a span, by the numbers of its points. */
typedef struct {
    size_t first, last;
    box extent;
} span_part;

typedef struct {
    claim_book *book;
    const piece_index *index;
    claim ours;
    piece_ref refs[2];
    span spans[2];
    bool is_old;
} claim_search;

static span_part part_of(const span *stretch, size_t first, size_t last)
{
    span_part part = {first, last, EMPTY_BOX};
    for (size_t i = first; i <= last; i++)
        part.extent = box_with(part.extent, span_point(stretch, i));
    return part;
}

static edge_name name_edge(const claim_search *search, size_t which, size_t edge)
{
    const piece_ref *ref = &search->refs[which];
    return (edge_name){ref->strand_number,
                       (uint32_t)strand_wrap(ref->line, search->spans[which].first_edge + edge)};
}

/* Halves the longer part until both are single edges, so that long spans cost little. */
static bool search_parts(claim_search *search, span_part a, span_part b)
{
    const span *spans = search->spans;
    if (search->is_old || !box_overlaps(a.extent, b.extent))
        return true;
    if (a.last - a.first == 1 && b.last - b.first == 1)
        return !segments_cross_inside(span_point(&spans[0], a.first), span_point(&spans[0], a.last),
                                      span_point(&spans[1], b.first),
                                      span_point(&spans[1], b.last)) ||
               try_crossing(search->book, search->index, search->ours,
                            name_edge(search, 0, a.first), name_edge(search, 1, b.first),
                            &search->is_old);
    const bool halves_a = a.last - a.first >= b.last - b.first;
    const span_part whole = halves_a ? a : b;
    const size_t stops[] = {whole.first, (whole.first + whole.last) / 2, whole.last};
    for (size_t i = 0; i < 2; i++) {
        const span_part half = part_of(&spans[!halves_a], stops[i], stops[i + 1]);
        if (!search_parts(search, halves_a ? half : a, halves_a ? b : half))
            return false;
    }
    return true;
}

bool claims_try(claim_book *book, const piece_index *index, const fault *crossing, bool widely,
                bool *is_old)
{
    claim_search search = {.book = book, .index = index, .ours = {*crossing, widely}};
    span_part whole[2];
    *is_old = false;
    for (size_t i = 0; i < 2; i++) {
        if (!piece_index_find(index, i ? crossing->other : crossing->one, &search.refs[i]))
            return true;
        search.spans[i] = edges_around(&search.refs[i], widely);
        whole[i] = part_of(&search.spans[i], 0, search.spans[i].count - 1);
    }
    const bool ok = search_parts(&search, whole[0], whole[1]);
    *is_old = search.is_old;
    return ok;
}

void claims_free(claim_book *book)
{
    names_free(&book->crossings);
    free(book->holders.at);
    free(book->evicted.at);
}
