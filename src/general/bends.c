/* From each station two walkers set out, one each way, for as long as they are within a detail of
 * each other. What they have passed is narrow. It is a bend if it is much longer than the chord
 * between them, and it is cut off where that saves most. Lengths here are in details. */
#include "general/bends.h"

#include "general/shortcuts.h"
#include "general/stations.h"

/* A bend is this many times as long as its chord: more than a right angle, less than a half circle.
 */
static const double LEAST_DETOUR = 1.5;
/* Along both sides. A longer one is a way there and back, such as a track up a valley, and stays.
 * This also bounds how far away a change can have its cause. */
static const double LONGEST_BEND = 60;
/* Bounds the walk in a cloud of points. A line has up to 3 stations a cell. */
enum { MOST_STATIONS = 3 * STATION_CELLS * 60 };
/* How much longer than straight a surveyed side may be, from rounded coordinates. */
static const double STRAIGHT_DETOUR = 1.0005;
/* A cut may uncover a wider bend, or make way for one that was refused. Few are left after these.
 */
enum { MOST_ROUNDS = 8 };

typedef struct {
    vec2 point;
    double along;
    uint32_t step; /* from its leg's first vertex */
} station;

typedef struct {
    shortcut cut;
    double saving;
    vec2 middle; /* settles ties */
} bend;

typedef struct {
    leg_net net;
    shortcut_guard guard;
    index_list left; /* the steps of one leg's vertices that are not gone */
    ARRAY(station) stations;
    ARRAY(bend) bends;
    index_list unsettled; /* legs */
} bend_finder;

static bool add_station(bend_finder *work, vec2 point, uint32_t step)
{
    const size_t index = work->stations.count;
    if (!ARRAY_RESIZE(work->stations, index + 1))
        return false;
    station *all = work->stations.at;
    all[index] = (station){point, 0, step};
    if (index)
        all[index].along = all[index - 1].along + vec2_distance(all[index - 1].point, point);
    return true;
}

/* A loop's are there for three laps, so that a walk from the second has no end to mind. */
static bool find_stations(bend_finder *work, const leg *own)
{
    const leg_net *net = &work->net;
    const general_drawing *drawing = work->guard.drawing;
    work->left.count = work->stations.count = 0;
    for (uint32_t i = 0; i < own->count - own->is_loop; i++)
        if (!legs_has_lost(net, own->first + i) && !ARRAY_PUSH(work->left, i))
            return false;
    const uint32_t *left = work->left.at;
    for (size_t i = 0, count = work->left.count; i < count; i++) {
        const vec2 before = legs_point(net, own->first + left[i ? i - 1 : count - 1]),
                   here = legs_point(net, own->first + left[i]),
                   after = legs_point(net, own->first + left[i + 1 < count ? i + 1 : 0]);
        const bool is_end = !own->is_loop && (!i || i + 1 == count);
        if ((is_end || is_station(drawing, before, here, after)) &&
            !add_station(work, in_details(drawing, here), left[i]))
            return false;
    }
    for (size_t i = 0, lap = work->stations.count; own->is_loop && i < 2 * lap; i++)
        if (!add_station(work, work->stations.at[i].point,
                         work->stations.at[i].step + own->count - 1))
            return false;
    return true;
}

static bool is_straight(const station *from, const station *to)
{
    return to->along - from->along <= STRAIGHT_DETOUR * vec2_distance(from->point, to->point);
}

/* Two straight sides that go on past the chord make a surveyed corner, however sharp. */
static bool is_corner(const bend_finder *work, const station *from, const station *to)
{
    if (from == work->stations.at || to == &ARRAY_LAST(work->stations))
        return false;
    const station *tip = from;
    while (tip < to && is_straight(from - 1, tip + 1))
        tip++;
    /* The tip itself may lie between two stations. */
    return tip > from && tip < to && is_straight(tip + 1, to + 1) &&
           to[1].along - from[-1].along > 2 &&
           vec2_distance(from[-1].point, to[1].point) > vec2_distance(from->point, to->point);
}

typedef struct {
    const station *back, *ahead;
} walkers;

/* The one moves whose next station is nearer to the other's next edge. */
static bool walk_on(const bend_finder *work, walkers *pair)
{
    const station *back = pair->back - (pair->back > work->stations.at),
                  *ahead = pair->ahead + (pair->ahead < &ARRAY_LAST(work->stations));
    const double back_gap = back < pair->back ? segment_distance_squared(pair->ahead->point,
                                                                         ahead->point, back->point)
                                              : INFINITY,
                 ahead_gap =
                     ahead > pair->ahead
                         ? segment_distance_squared(pair->back->point, back->point, ahead->point)
                         : INFINITY;
    if (lesser(back_gap, ahead_gap) >= 1)
        return false;
    if (back_gap <= ahead_gap)
        pair->back = back;
    if (ahead_gap <= back_gap)
        pair->ahead = ahead;
    return true;
}

static bool add_bend(bend_finder *work, uint32_t index, walkers ends)
{
    const leg *own = &work->net.legs.at[index];
    const uint32_t from = own->is_loop ? ends.back->step % (own->count - 1) : ends.back->step;
    double saving = -LEAST_DETOUR * vec2_distance(ends.back->point, ends.ahead->point);
    /* Added up afresh, since `along` is rounded by where the leg starts. */
    for (const station *each = ends.back; each < ends.ahead; each++)
        saving += vec2_distance(each->point, each[1].point);
    const bend made = {{index, from, from + ends.ahead->step - ends.back->step},
                       saving,
                       vec2_lerp(ends.back->point, ends.ahead->point, 0.5)};
    return ARRAY_PUSH(work->bends, made);
}

/* `*is_all_narrow` is set if the walkers meet again, round a loop. */
static bool walk_from(bend_finder *work, uint32_t index, walkers pair, bool *is_all_narrow)
{
    const ptrdiff_t lap =
        work->net.legs.at[index].is_loop ? (ptrdiff_t)work->stations.count / 3 : PTRDIFF_MAX;
    walkers best = pair;
    double most = 0;
    while (walk_on(work, &pair)) {
        const double way = pair.ahead->along - pair.back->along,
                     chord = vec2_distance(pair.back->point, pair.ahead->point);
        if (way > LONGEST_BEND || pair.ahead - pair.back > MOST_STATIONS)
            return true;
        if (pair.ahead - pair.back >= lap - 1) {
            *is_all_narrow = true;
            return true;
        }
        if (chord > 0 && chord < 1 && way - LEAST_DETOUR * chord > most) {
            most = way - LEAST_DETOUR * chord;
            best = pair;
        }
    }
    return most == 0 || is_corner(work, best.back, best.ahead) || add_bend(work, index, best);
}

/* A loop that is narrow all round goes at once. */
static bool find_bends(bend_finder *work, uint32_t index)
{
    const leg *own = &work->net.legs.at[index];
    if (!find_stations(work, own))
        return false;
    const size_t count = own->is_loop ? work->stations.count / 3 : work->stations.count;
    const station *first = own->is_loop && count ? work->stations.at + count : work->stations.at;
    bool is_all_narrow = own->is_loop && count < 3;
    for (size_t i = 0; i < count && !is_all_narrow; i++)
        if (!walk_from(work, index, (walkers){first + i, first + i}, &is_all_narrow))
            return false;
    for (size_t i = own->first; is_all_narrow && i < own->first + own->count; i++)
        work->net.is_gone[work->net.vertices.at[i]] = true;
    return true;
}

static int compare_bends(const void *left, const void *right)
{
    const bend *a = left, *b = right;
    return a->saving != b->saving ? ORDER(b->saving, a->saving) : vec2_order(a->middle, b->middle);
}

/* Cuts what it can of the unsettled legs. Those stay unsettled that had a bend. */
static bool run_round(bend_finder *work)
{
    size_t kept = 0;
    work->bends.count = 0;
    for (size_t i = 0; i < work->unsettled.count; i++) {
        const size_t before = work->bends.count;
        if (!find_bends(work, work->unsettled.at[i]))
            return false;
        if (work->bends.count > before)
            work->unsettled.at[kept++] = work->unsettled.at[i];
    }
    ARRAY_SORT(work->bends, compare_bends);
    const size_t taken = work->guard.taken.count;
    for (size_t i = 0; i < work->bends.count; i++) {
        const bend *each = &work->bends.at[i];
        if ((!i || memcmp(&each->cut, &each[-1].cut, sizeof each->cut) != 0) &&
            !shortcut_take(&work->guard, each->cut))
            return false;
    }
    work->unsettled.count = work->guard.taken.count > taken ? kept : 0;
    return true;
}

bool bends_remove(draft *work)
{
    bend_finder finder = {.guard = {.net = &finder.net, .drawing = work->source}};
    bool ok = legs_build(&finder.net, work);
    for (uint32_t i = 0; ok && i < finder.net.legs.count; i++)
        ok = !finder.net.legs.at[i].is_free || ARRAY_PUSH(finder.unsettled, i);
    for (int i = 0; ok && i < MOST_ROUNDS && finder.unsettled.count; i++)
        ok = run_round(&finder);
    ok = ok && legs_apply(&finder.net, work);
    shortcut_guard_free(&finder.guard);
    legs_free(&finder.net);
    free(finder.left.at);
    free(finder.stations.at);
    free(finder.bends.at);
    free(finder.unsettled.at);
    return ok;
}
