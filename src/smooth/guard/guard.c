#include "smooth/guard/guard.h"

#include "base/names.h"
#include "base/parallel.h"
#include "smooth/flatten.h"
#include "smooth/guard/chords.h"
#include "smooth/guard/faults.h"
#include "smooth/guard/witness.h"

/* From this round on, a strand with a fault goes back to its source. Each repair takes a good share
 * off something, so this is far more than real drawings need. */
enum { LAST_RESORT_ROUND = 300 };
/* A piece is left alone if it is this much nearer to its source than the one it meets. Tuned: lower
 * spoils innocent pieces, and higher takes more rounds. */
static const double BLAME_SHARE = 0.3;

/* Claims match the result's crossings with the source's, one to one. A crossing may move to the
 * next piece, but each of the source's excuses only one. */

typedef struct {
    fault holder;
    bool is_borrowed; /* from the span of a neighbouring piece */
} claim;

typedef struct {
    name_pool crossings; /* of the source, each named by its two edges */
    ARRAY(claim) holders;
    fault_list
        evicted; /* borrowers whose crossing went back to its own pieces; the caller empties it */
} claim_book;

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

/* Sets `*is_old` if an unclaimed crossing of the source was found, within the two pieces' own
 * spans or, with `widely`, their neighbours' too. */
static bool claims_try(claim_book *book, const piece_index *index, const fault *crossing,
                       bool widely, bool *is_old)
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

static void claims_free(claim_book *book)
{
    names_free(&book->crossings);
    free(book->holders.at);
    free(book->evicted.at);
}

typedef struct {
    piece_ref ref;
    int change;
} winding_share;

/* The complaints about one strand. */
typedef struct {
    uint32_t first, count;
} repair_task;

typedef struct {
    strand_set *set;
    shaper *mender;
    const smooth_settings *settings;
    smooth_stats *stats;
    piece_index index;
    claim_book claims;
    fault_list faults;
    ARRAY(complaint) complaints;
    ARRAY(piece_ref) coarse; /* pieces that get finer chords */
    index_list changed;      /* the strands to repair */
    ARRAY(repair_task) tasks;
    ARRAY(piece_name) watched; /* witnesses whose changes cancel for now */
    piece_ref suspect;
    witness witness;
    ARRAY(winding_share) shares;
} guard;

static bool complain(guard *work, const piece_ref *ref, vec2 place)
{
    return ARRAY_PUSH(
        work->complaints,
        (complaint){ref->strand_number, (uint32_t)(ref->part - ref->line->pieces.at), place, 0});
}

/* Finer chords are the first step down the ladder, if the chords are to blame. */
static bool refine_or_complain(guard *work, const piece_ref *ref, vec2 place, bool is_of_chords)
{
    return is_of_chords && piece_can_be_finer(ref->part) ? ARRAY_PUSH(work->coarse, *ref)
                                                         : complain(work, ref, place);
}

static size_t count_requests(const guard *work)
{
    return work->complaints.count + work->coarse.count;
}

typedef struct {
    guard *work;
    vec2 place;
    double reach;
} bystander_search;

static bool blame_bystander(void *context, const piece_ref *found)
{
    const bystander_search *search = context;
    return found->part->is_final ||
           segment_distance(found->shape.a, found->shape.b, search->place) > search->reach ||
           complain(search->work, found, search->place);
}

/* A chain of repairs that creeps from line to line is overtaken, by more in each round. */
static bool blame_bystanders(guard *work, const piece_ref *culprit, vec2 place)
{
    const double rounds = (double)work->index.rounds.count - HASTY_ROUND;
    bystander_search search = {work, place, rounds * cubic_reach(&culprit->part->curve)};
    return rounds <= 0 || piece_index_search(&work->index, &(capsule){place, place, search.reach},
                                             blame_bystander, &search);
}

static bool blame_pair(guard *work, const fault *found)
{
    piece_ref pair[2];
    double strays[2];

    if (!piece_index_find(&work->index, found->one, &pair[0]) ||
        !piece_index_find(&work->index, found->other, &pair[1]))
        return true;
    const size_t coarse_before = work->coarse.count;
    for (size_t i = 0; found->is_of_chords && i < 2; i++)
        if (piece_can_be_finer(pair[i].part) && !ARRAY_PUSH(work->coarse, pair[i]))
            return false;
    if (work->coarse.count > coarse_before)
        return true;
    for (size_t i = 0; i < 2; i++) {
        span_nearest(pair[i].line, pair[i].part->from, pair[i].part->to, found->place, &strays[i]);
        if (pair[i].part->is_final)
            strays[i] = -1;
    }
    if (strays[0] < 0 && strays[1] < 0 && found->kind == FAULT_CROSSING &&
        (piece_has_moved(&pair[0]) || piece_has_moved(&pair[1])))
        note_place(&work->stats->unmended, found->place);
    for (size_t i = 0; i < 2; i++)
        if (strays[i] >= 0 &&
            (found->kind == FAULT_GRAZE || strays[i] >= BLAME_SHARE * strays[!i]) &&
            !(complain(work, &pair[i], found->place) &&
              blame_bystanders(work, &pair[i], found->place)))
            return false;
    return true;
}

static bool blame_squeeze(guard *work, const fault *found)
{
    piece_ref ref;
    if (work->index.rounds.count >= HASTY_ROUND ||
        !piece_index_find(&work->index, found->one, &ref))
        return true;
    const complaint made = {ref.strand_number, (uint32_t)(ref.part - ref.line->pieces.at),
                            found->place, found->gap};
    return !work->mender->can_give_way(work->mender, ref.line, &made) ||
           ARRAY_PUSH(work->complaints, made);
}

static bool blame_for_point(guard *work, const fault *found)
{
    piece_ref ref;
    return !piece_index_find(&work->index, found->one, &ref) ||
           refine_or_complain(work, &ref, found->place, found->is_of_chords);
}

static bool gather_share(void *context, const piece_ref *found)
{
    guard *work = context;
    const int change =
        on_same_arc(found, &work->suspect) ? 0 : witness_change(&work->witness, found);
    return !change || ARRAY_PUSH(work->shares, (winding_share){*found, change});
}

static bool check_side(guard *work, piece_name name)
{
    if (!piece_index_find(&work->index, name, &work->suspect))
        return true;
    work->witness = witness_of(&work->suspect);
    work->shares.count = 0;
    if (!piece_index_search(&work->index, &(capsule){work->witness.was, work->witness.is, 0},
                            gather_share, work))
        return false;
    const size_t requests_before = count_requests(work);
    bool is_wrong = false;
    for (size_t i = 0; i < work->shares.count; i++) {
        const piece_ref *culprit = &work->shares.at[i].ref;
        int sum = 0;
        for (size_t k = 0; k < work->shares.count; k++)
            sum += on_same_arc(culprit, &work->shares.at[k].ref) ? work->shares.at[k].change : 0;
        if (sum == 0)
            continue;
        is_wrong = true;
        /* If the witness's old place has not changed sides, it is the witness that stepped over. */
        const bool has_stepped =
            !witness_change(&(witness){work->witness.was, work->witness.was}, culprit);
        if ((!culprit->part->is_final &&
             !refine_or_complain(work, culprit, work->witness.is,
                                 chords_cut_off(culprit->line, culprit->part, work->witness.is))) ||
            (has_stepped && !work->suspect.part->is_final &&
             !complain(work, &work->suspect, work->witness.is)))
            return false;
    }
    const bool is_beyond_repair = is_wrong && count_requests(work) == requests_before;
    if (is_beyond_repair && work->index.grid->error > 0 && !work->index.grid->spares_vertices)
        note_place(&work->stats->unmended, work->witness.is);
    return !work->shares.count || is_beyond_repair || ARRAY_PUSH(work->watched, name);
}

static int compare_names(const void *a, const void *b)
{
    const int order = piece_name_order(*(const piece_name *)a, *(const piece_name *)b);
    return order ? order : ORDER(((const piece_name *)a)->born, ((const piece_name *)b)->born);
}

static bool check_sides(guard *work)
{
    for (size_t i = 0; i < work->faults.count; i++)
        if (work->faults.at[i].kind == FAULT_SUSPECT &&
            !ARRAY_PUSH(work->watched, work->faults.at[i].one))
            return false;
    ARRAY_SORT(work->watched, compare_names);
    /* Those that stay watched are put back at the front, never ahead of the one being read. */
    const size_t count = work->watched.count;
    piece_name last = {.strand = NO_INDEX};
    work->watched.count = 0;
    for (size_t i = 0; i < count; i++) {
        const piece_name name = work->watched.at[i];
        if (compare_names(&name, &last) != 0 && !check_side(work, name))
            return false;
        last = name;
    }
    return true;
}

static bool check_rings(guard *work)
{
    for (size_t i = 0; i < work->changed.count; i++) {
        piece_ref ref = {.strand_number = work->changed.at[i],
                         .line = &work->set->strands.at[work->changed.at[i]]};
        ref.part = find_inverted_ring(ref.line);
        if (ref.part && ref.part->is_final)
            note_place(&work->stats->unmended, ref.part->curve.p[0]);
        else if (ref.part && !refine_or_complain(work, &ref, cubic_at(&ref.part->curve, 0.5), true))
            return false;
    }
    return true;
}

/* Takes out of the faults each crossing that can claim one of the source's. */
static bool excuse_old_crossings(guard *work, bool widely)
{
    fault_list *evicted = &work->claims.evicted;
    while (evicted->count) {
        if (!ARRAY_PUSH(work->faults, ARRAY_LAST(*evicted)))
            return false;
        evicted->count--;
    }
    size_t left = 0;
    for (size_t i = 0; i < work->faults.count; i++) {
        bool is_old = false;
        if (work->faults.at[i].kind == FAULT_CROSSING &&
            !claims_try(&work->claims, &work->index, &work->faults.at[i], widely, &is_old))
            return false;
        if (!is_old)
            work->faults.at[left++] = work->faults.at[i];
    }
    work->faults.count = left;
    return true;
}

/* Crossings claim from their own spans first, so that a new one cannot take its neighbour's. */
static bool check_meetings(guard *work)
{
    if (!excuse_old_crossings(work, false) || !excuse_old_crossings(work, true))
        return false;
    for (size_t i = 0; i < work->faults.count; i++) {
        const fault *found = &work->faults.at[i];
        if ((found->kind == FAULT_CROSSING || found->kind == FAULT_GRAZE) &&
            !blame_pair(work, found))
            return false;
        if (found->kind == FAULT_POINT && !blame_for_point(work, found))
            return false;
        if (found->kind == FAULT_SQUEEZE && !blame_squeeze(work, found))
            return false;
    }
    return true;
}

static int compare_complaints(const void *left, const void *right)
{
    const complaint *a = left, *b = right;
    if (a->strand != b->strand || a->piece != b->piece)
        return a->strand != b->strand ? ORDER(a->strand, b->strand) : ORDER(a->piece, b->piece);
    return vec2_order(a->place, b->place);
}

static bool repair_strand(void *context, size_t index, size_t worker)
{
    guard *work = context;
    const repair_task task = work->tasks.at[index];
    const complaint *own = work->complaints.at + task.first;
    strand *line = &work->set->strands.at[own->strand];
    return line->changed >= LAST_RESORT_ROUND
               ? strand_leave_as_is(line, work->index.grid)
               : work->mender->repair(work->mender, line, own, task.count, worker);
}

/* The largest go first, so that a mainland does not keep one thread busy at the end. */
static int compare_tasks(const void *a, const void *b)
{
    return ORDER(((const repair_task *)b)->count, ((const repair_task *)a)->count);
}

static bool flatten_changed(void *context, size_t index, size_t worker)
{
    (void)worker;
    const guard *work = context;
    return flatten_strand(&work->set->strands.at[work->changed.at[index]], work->settings);
}

/* Takes away their chords, so that they are flattened again. */
static bool refine_chords(guard *work, uint16_t round)
{
    for (size_t i = 0; i < work->coarse.count; i++) {
        const piece_ref *each = &work->coarse.at[i];
        if (each->line->changed != round && !ARRAY_PUSH(work->changed, each->strand_number))
            return false;
        if (each->part->flat) /* it may be listed twice */
            each->part->halvings++;
        each->part->flat = 0;
        each->line->changed = each->part->born = round;
    }
    return true;
}

static bool repair(guard *work, size_t threads)
{
    const uint16_t round = (uint16_t)work->index.rounds.count;
    ARRAY_SORT(work->complaints, compare_complaints);
    work->changed.count = work->tasks.count = 0;
    for (uint32_t i = 0; i < work->complaints.count; i++) {
        const complaint *each = &work->complaints.at[i];
        strand *line = &work->set->strands.at[each->strand];
        if (line->changed != round && (!ARRAY_PUSH(work->changed, each->strand) ||
                                       !ARRAY_PUSH(work->tasks, (repair_task){i, 0})))
            return false;
        if (round >= LAST_RESORT_ROUND && line->changed != round)
            note_place(&work->stats->unguarded, each->place);
        ARRAY_LAST(work->tasks).count++;
        work->stats->repairs += line->pieces.at[each->piece].born != round;
        /* It is looked at again even if this repair does not move it yet. */
        line->changed = line->pieces.at[each->piece].born = round;
    }
    ARRAY_SORT(work->tasks, compare_tasks);
    return refine_chords(work, round) &&
           parallel_for(threads, work->tasks.count, repair_strand, work) &&
           (!work->index.is_flattened ||
            parallel_for(threads, work->changed.count, flatten_changed, work)) &&
           piece_index_extend(&work->index, &work->changed);
}

bool guard_strands(strand_set *set, const paths *source, shaper *mender,
                   const smooth_settings *settings, report *log, smooth_stats *stats)
{
    guard work = {
        .set = set,
        .mender = mender,
        .settings = settings,
        .stats = stats,
        .index = {.set = set,
                  .grid = &settings->grid,
                  .threads = settings->threads,
                  .is_flattened = settings->flat.accuracy > 0,
                  .least_gap = greater(3 * settings->simplify, 20 * settings->grid.error)}};
    bool ok = piece_index_start(&work.index, source, settings);
    for (uint32_t i = 0; ok && i < set->strands.count; i++)
        ok = set->strands.at[i].is_skipped || ARRAY_PUSH(work.changed, i);
    while (ok) {
        work.faults.count = work.complaints.count = work.coarse.count = 0;
        ok = report_progress(log, "smoothing", 1 - 0.5 / (double)work.index.rounds.count) &&
             faults_find(&work.index, settings->threads, &work.faults) && check_meetings(&work) &&
             check_sides(&work) && check_rings(&work);
        if (!ok || !count_requests(&work))
            break;
        ok = repair(&work, settings->threads);
    }
    piece_index_free(&work.index);
    claims_free(&work.claims);
    free(work.faults.at);
    free(work.complaints.at);
    free(work.coarse.at);
    free(work.changed.at);
    free(work.tasks.at);
    free(work.watched.at);
    free(work.shares.at);
    return ok;
}
