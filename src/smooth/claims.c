#include "smooth/claims.h"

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

static bool cross_properly(vec2 a, vec2 b, vec2 c, vec2 d)
{
    return ORDER(side_of(a, b, c), 0) * ORDER(side_of(a, b, d), 0) < 0 &&
           ORDER(side_of(c, d, a), 0) * ORDER(side_of(c, d, b), 0) < 0;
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

bool claims_try(claim_book *book, const piece_index *index, const fault *crossing, bool widely,
                bool *is_old)
{
    piece_ref one, other;
    *is_old = false;
    if (!piece_index_find(index, crossing->one, &one) ||
        !piece_index_find(index, crossing->other, &other))
        return true;
    const span first = edges_around(&one, widely), second = edges_around(&other, widely);
    box reach = EMPTY_BOX;
    for (size_t k = 0; k < second.count; k++)
        reach = box_with(reach, span_point(&second, k));
    for (size_t i = 0; i + 1 < first.count && !*is_old; i++) {
        const vec2 a = span_point(&first, i), b = span_point(&first, i + 1);
        if (!box_overlaps(reach, box_with((box){a, a}, b)))
            continue;
        const edge_name own = {one.strand_number,
                               (uint32_t)strand_wrap(one.line, first.first_edge + i)};
        for (size_t k = 0; k + 1 < second.count && !*is_old; k++)
            if (cross_properly(a, b, span_point(&second, k), span_point(&second, k + 1)) &&
                !try_crossing(book, index, (claim){*crossing, widely}, own,
                              (edge_name){other.strand_number,
                                          (uint32_t)strand_wrap(other.line, second.first_edge + k)},
                              is_old))
                return false;
    }
    return true;
}

void claims_free(claim_book *book)
{
    names_free(&book->crossings);
    free(book->holders.at);
    free(book->evicted.at);
}
