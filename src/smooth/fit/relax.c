#include "smooth/fit/relax.h"

#include <string.h>

/* All weights are against a sample error of one width over the whole window. They are tuned. */
static const double DAMPING = 0.012; /* of any unknown's step, in widths */
static const double EVENNESS =
    0.5; /* of a handle's difference from a third of its piece, in pieces */
static const double AREA_WEIGHT =
    3000; /* of the mean offset that an area error amounts to, in widths */
/* The cost of an error e is e^2 + k e^4. A large k comes near to minimising the largest. */
static const double QUARTIC_TO_FIT = 2.5, QUARTIC_TO_CENTRE = 0.3;
static const double QUARTIC_REACH = 4;                             /* widths */
static const double LONGEST_HANDLE = 0.75, SHORTEST_HANDLE = 0.08; /* of the piece's length */
static const double MOST_TURN_PER_STEP = 0.6;
static const double LEAST_RADIUS = 0.2; /* of curvature, in widths */
enum { STEPS_OF_PATIENCE = 8, MOST_STEPS_TO_FIT = 12, STEPS_TO_CENTRE = 3, MOST_UNKNOWNS = 18 };

/* What may change at each end of a piece. All are lengths: a turn is the arc of a set lever. */
enum { MOVE_ACROSS, MOVE_ALONG, TURN, STRETCH, END_UNKNOWNS, PIECE_UNKNOWNS = 2 * END_UNKNOWNS };

typedef struct {
    int slot[WINDOW_PIECES + 1][2][END_UNKNOWNS]; /* by joint and side; -1 if it is held */
    double lever[WINDOW_PIECES + 1];
    size_t size;
    double matrix[MOST_UNKNOWNS][MOST_UNKNOWNS], right[MOST_UNKNOWNS];
} normal_equations;

/* How each unknown moves the piece's control points: the first two of an end move its joint and
 * handle together, and the others the handle alone. */
typedef struct {
    cubic curve;
    vec2 power[4]; /* its coefficients of 1, t, t^2 and t^3 */
    double length;
    vec2 motion[PIECE_UNKNOWNS];
    int slot[PIECE_UNKNOWNS];
    double matrix[PIECE_UNKNOWNS][PIECE_UNKNOWNS], right[PIECE_UNKNOWNS];
} piece_terms;

static bool is_curved(const window *view, size_t joint_number, size_t side)
{
    if (side)
        return joint_number < view->piece_count && !view->joints[joint_number].starts_line;
    return (joint_number || view->is_ring) &&
           !view->joints[joint_number ? joint_number - 1 : view->piece_count - 1].starts_line;
}

static void number_unknowns(const window *view, normal_equations *system)
{
    int next = 0;
    for (size_t i = 0; i < window_joint_count(view); i++) {
        const joint *at = &view->joints[i];
        const bool is_inner = view->is_ring || (i > 0 && i < view->piece_count),
                   moves = is_inner && !at->is_anchored;
        const int across = moves ? next++ : -1, along = moves ? next++ : -1;
        const int shared_turn = is_inner && !at->is_corner && !at->is_locked[0] ? next++ : -1;
        for (size_t side = 0; side < 2; side++) {
            int *slot = system->slot[i][side];
            const bool has_piece = is_curved(view, i, side);
            slot[MOVE_ACROSS] = across;
            slot[MOVE_ALONG] = along;
            slot[TURN] = has_piece && at->is_corner && !at->is_locked[side] ? next++ : shared_turn;
            slot[STRETCH] = has_piece ? next++ : -1;
        }
    }
    system->size = (size_t)next;
}

static double rough_length(const cubic *curve)
{
    const vec2 *p = curve->p;
    return (vec2_distance(p[0], p[3]) + vec2_distance(p[0], p[1]) + vec2_distance(p[1], p[2]) +
            vec2_distance(p[2], p[3])) /
           2;
}

static void prepare_terms(const window *view, const normal_equations *system, size_t number,
                          piece_terms *terms)
{
    const size_t ends[] = {number, window_next(view, number)};
    terms->curve = cubic_between(&view->joints[ends[0]], &view->joints[ends[1]]);
    const vec2 *p = terms->curve.p;
    terms->power[0] = p[0];
    terms->power[1] = vec2_scale(vec2_sub(p[1], p[0]), 3);
    terms->power[2] = vec2_sub(vec2_scale(vec2_sub(p[2], p[1]), 3), terms->power[1]);
    terms->power[3] = vec2_step(vec2_sub(p[3], p[0]), vec2_sub(p[2], p[1]), -3);
    terms->length = rough_length(&terms->curve);
    memset(terms->matrix, 0, sizeof terms->matrix);
    memset(terms->right, 0, sizeof terms->right);
    for (size_t end = 0; end < 2; end++) {
        const joint *at = &view->joints[ends[end]];
        const size_t side = !end;
        const vec2 along = at->direction[side], outward = vec2_scale(along, side ? 1 : -1);
        vec2 *motion = terms->motion + end * END_UNKNOWNS;
        motion[MOVE_ACROSS] = vec2_perp(along);
        motion[MOVE_ALONG] = along;
        motion[TURN] = vec2_scale(vec2_perp(outward), at->handle[side] / system->lever[ends[end]]);
        motion[STRETCH] = outward;
        memcpy(terms->slot + end * END_UNKNOWNS, system->slot[ends[end]][side],
               sizeof(int[END_UNKNOWNS]));
    }
}

/* A sample as the curve sees it from the sample's parameter. */
typedef struct {
    vec2 offset, velocity;
    double per_speed_squared;
} sighting;

static inline sighting sight(const piece_terms *terms, const sample *each)
{
    const double t = each->t;
    const vec2 *c = terms->power;
    const vec2 inner = vec2_step(c[2], c[3], t), outer = vec2_step(c[1], inner, t);
    const vec2 velocity = vec2_step(outer, vec2_step(inner, c[3], t), t);
    const double squared = vec2_dot(velocity, velocity);
    return (sighting){vec2_sub(each->point, vec2_step(c[0], outer, t)), velocity,
                      squared > 0 ? 1 / squared : 0};
}

/* Moves the sample towards its foot on the curve, and onto the next piece if a free joint has slid
 * past. Returns whether it was far from there. */
static inline bool seek_foot(const window *view, const sighting *seen, sample *each)
{
    const double longest_step = 0.25, short_step = 0.02;
    const double step = clamped(vec2_dot(seen->offset, seen->velocity) * seen->per_speed_squared,
                                -longest_step, longest_step);
    each->t += step;
    if (each->t >= 0 && each->t <= 1)
        return fabs(step) > short_step;
    const bool forwards = each->t > 1;
    const size_t crossed = forwards ? window_next(view, each->piece_number) : each->piece_number;
    each->t = forwards;
    if (!view->joints[crossed].is_anchored &&
        (view->is_ring || (crossed > 0 && crossed < view->piece_count))) {
        each->piece_number = forwards ? crossed : (crossed ? crossed : view->piece_count) - 1;
        each->t = !forwards;
    }
    return true;
}

/* Returns the squared error, in widths. */
static inline double add_sample(piece_terms *terms, const sample *each, const sighting *seen,
                                bool is_at_foot, double quartic)
{
    const double t = each->t, s = 1 - t, first = 3 * s * s * t, second = 3 * s * t * t;
    /* Not a unit vector: `per_size` makes up for that, and saves a square root. */
    vec2 normal = vec2_perp(seen->velocity);
    double error = vec2_dot(seen->offset, normal), per_size = seen->per_speed_squared;
    const double distance_squared = vec2_dot(seen->offset, seen->offset);
    if (!is_at_foot && 2 * error * error * per_size < distance_squared) { /* past an end or a tip */
        normal = seen->offset;
        error = distance_squared;
        per_size = 1 / distance_squared;
    }
    const double squared = error * error * per_size * each->per_width_squared,
                 weight = each->share * each->per_width_squared * per_size;
    const double blend[] = {s * s * s + first, first, t * t * t + second, second};
    /* Far off, the cost is a plain square again, which converges in far fewer steps. */
    const double share = quartic * lesser(squared, QUARTIC_REACH * QUARTIC_REACH);
    const double pull = weight * error * (1 + 2 * share),
                 stiffness =
                     weight * (1 + (squared < QUARTIC_REACH * QUARTIC_REACH ? 6 : 2) * share);
    double row[PIECE_UNKNOWNS];
#pragma GCC unroll 8
    for (size_t i = 0; i < PIECE_UNKNOWNS; i++) {
        row[i] = blend[i / 2] * vec2_dot(terms->motion[i], normal);
        terms->right[i] += pull * row[i];
    }
/* The upper triangle, in pairs that the compiler can do at once. */
#pragma GCC unroll 8
    for (size_t i = 0; i < PIECE_UNKNOWNS; i++) {
#pragma GCC unroll 8
        for (size_t k = i - i % 2; k < PIECE_UNKNOWNS; k++)
            terms->matrix[i][k] += stiffness * row[i] * row[k];
    }
    return squared;
}

static void add_terms(normal_equations *system, const piece_terms *terms, const joint *a,
                      const joint *b, double width)
{
    for (size_t i = 0; i < PIECE_UNKNOWNS; i++) {
        if (terms->slot[i] < 0)
            continue;
        system->right[terms->slot[i]] += terms->right[i];
        for (size_t k = 0; k < PIECE_UNKNOWNS; k++)
            if (terms->slot[k] >= 0)
                system->matrix[terms->slot[i]][terms->slot[k]] +=
                    i < k ? terms->matrix[i][k] : terms->matrix[k][i];
    }
    const double length = terms->length, scale = greater(length, width);
    for (size_t end = 0; length > 0 && end < 2; end++) {
        const int slot = terms->slot[end * END_UNKNOWNS + STRETCH];
        system->matrix[slot][slot] += EVENNESS / (scale * scale);
        system->right[slot] +=
            EVENNESS / (scale * scale) * (length / 3 - (end ? b->handle[0] : a->handle[1]));
    }
}

double window_area(const window *view, unsigned pieces, vec2 origin)
{
    double area = 0;
    for (size_t i = 0; i < view->piece_count; i++) {
        const joint *a = &view->joints[i], *b = &view->joints[window_next(view, i)];
        const cubic curve =
            a->starts_line ? cubic_from_line(a->point, b->point) : cubic_between(a, b);
        area += pieces >> i & 1 ? cubic_area(&curve, origin) : 0;
    }
    return area;
}

/* Area is linear in each control point, with the coefficients of cubic_area. */
static void add_area_goal(normal_equations *system, const window *view, const piece_terms *terms,
                          unsigned pieces, double missing, double width)
{
    static const double coefficients[4][4] = {
        {0, 6, 3, 1}, {-6, 0, 3, 3}, {-3, -3, 0, 6}, {-1, -3, -6, 0}};
    double row[MOST_UNKNOWNS] = {0}, length = 0;
    for (size_t number = 0; number < view->piece_count; number++) {
        if (!(pieces >> number & 1) || view->joints[number].starts_line)
            continue;
        const piece_terms *each = &terms[number];
        vec2 pull[4] = {{0, 0}};
        for (size_t i = 0; i < 4; i++)
            for (size_t k = 0; k < 4; k++)
                pull[i] = vec2_step(pull[i], vec2_sub(each->curve.p[k], view->joints[0].point),
                                    coefficients[i][k] / 20);
        const vec2 moved[] = {vec2_add(pull[0], pull[1]), pull[1], vec2_add(pull[3], pull[2]),
                              pull[2]};
        for (size_t i = 0; i < PIECE_UNKNOWNS; i++)
            if (each->slot[i] >= 0)
                row[each->slot[i]] += vec2_cross(each->motion[i], moved[i / 2]);
        length += each->length;
    }
    const double weight = length > 0 ? AREA_WEIGHT / (length * width * length * width) : 0;
    for (size_t i = 0; i < system->size; i++) {
        system->right[i] += weight * missing * row[i];
        for (size_t k = 0; k < system->size; k++)
            system->matrix[i][k] += weight * row[i] * row[k];
    }
}

/* Gaussian elimination; the matrix is positive definite, so it needs no pivoting. */
static bool solve(normal_equations *system)
{
    const size_t size = system->size;
    double *x = system->right;
    for (size_t i = 0; i < size; i++) {
        const double *row = system->matrix[i];
        if (!(row[i] > 0 && row[i] < INFINITY))
            return false;
        const double inverse = 1 / row[i];
        for (size_t k = i + 1; k < size; k++) {
            const double factor = row[k] * inverse;
            for (size_t column = k; column < size; column++)
                system->matrix[k][column] -= factor * row[column];
            x[k] -= factor * x[i];
        }
    }
    for (size_t i = size; i-- > 0;) {
        for (size_t k = i + 1; k < size; k++)
            x[i] -= system->matrix[i][k] * x[k];
        x[i] /= system->matrix[i][i];
        if (!isfinite(x[i]))
            return false;
    }
    return true;
}

static double step_of(const normal_equations *system, int slot)
{
    return slot < 0 ? 0 : system->right[slot];
}

static void take_step(window *view, const normal_equations *system, const piece_terms *terms,
                      double width)
{
    /* The step is cut as a whole where the linear model would no longer hold. */
    double most = 1;
    for (size_t i = 0; i < window_joint_count(view); i++)
        for (size_t side = 0; side < 2; side++)
            for (size_t kind = 0; kind <= TURN; kind++)
                most = greater(most, fabs(step_of(system, system->slot[i][side][kind])) /
                                         (MOST_TURN_PER_STEP * system->lever[i]));
    for (size_t i = 0; i < window_joint_count(view); i++) {
        joint *at = &view->joints[i];
        const int *slot = system->slot[i][0];
        at->point = vec2_step(vec2_step(at->point, vec2_perp(at->direction[0]),
                                        step_of(system, slot[MOVE_ACROSS]) / most),
                              at->direction[0], step_of(system, slot[MOVE_ALONG]) / most);
        for (size_t side = 0; side < 2; side++) {
            slot = system->slot[i][side];
            if (slot[TURN] >= 0)
                at->direction[side] =
                    vec2_unit(vec2_step(at->direction[side], vec2_perp(at->direction[side]),
                                        step_of(system, slot[TURN]) / most / system->lever[i]));
            if (slot[STRETCH] < 0)
                continue;
            const double length = terms[side ? i : (i ? i : view->piece_count) - 1].length;
            at->handle[side] =
                clamped(at->handle[side] + step_of(system, slot[STRETCH]) / most,
                        greater(lesser(SHORTEST_HANDLE * length, width), at->handle[side] / 4),
                        LONGEST_HANDLE * length);
        }
    }
}

typedef struct {
    spline *curve;
    window *view;
    sample_list samples;
    normal_equations system;
    piece_terms terms[WINDOW_PIECES];
    double width;
} relaxation;

static void begin(relaxation *work, spline *curve, window *view, sampling kind)
{
    work->curve = curve;
    work->view = view;
    work->width = curve->room.widest;
    window_sample(curve, view, kind, &work->samples);
    number_unknowns(view, &work->system);
    double inverse_squares = 0;
    for (size_t i = 0; i < work->samples.count; i++)
        inverse_squares += work->samples.at[i].share * work->samples.at[i].per_width_squared;
    if (inverse_squares > 0)
        work->width = 1 / sqrt(inverse_squares);
    for (size_t i = 0; i < view->piece_count; i++) {
        joint *a = &view->joints[i], *b = &view->joints[window_next(view, i)];
        const double third = vec2_distance(a->point, b->point) / 3;
        a->handle[1] =
            a->is_rough[1] ? lesser(third, 4 * a->handle[1] + work->width) : a->handle[1];
        b->handle[0] =
            b->is_rough[0] ? lesser(third, 4 * b->handle[0] + work->width) : b->handle[0];
        a->is_rough[1] = b->is_rough[0] = false;
    }
}

/* Sets up the next step, and returns the largest error now, in widths. */
static double linearise(relaxation *work, double quartic, bool is_first)
{
    const window *view = work->view;
    normal_equations *system = &work->system;
    for (size_t i = 0; i < system->size; i++) {
        memset(system->matrix[i], 0, system->size * sizeof(double));
        system->matrix[i][i] = (DAMPING) / (work->width * work->width);
        system->right[i] = 0;
    }
    for (size_t i = 0; i < window_joint_count(view); i++)
        system->lever[i] = greater(greater(is_curved(view, i, 0) ? view->joints[i].handle[0] : 0,
                                           is_curved(view, i, 1) ? view->joints[i].handle[1] : 0),
                                   1e-9 * work->width);
    for (size_t i = 0; i < view->piece_count; i++)
        prepare_terms(view, system, i, &work->terms[i]);
    double worst = 0;
    for (sample *each = work->samples.at; each < work->samples.at + work->samples.count; each++) {
        sighting seen;
        bool is_far = true;
        for (int tries = 0; is_far && tries < 2 + is_first; tries++) {
            seen = sight(&work->terms[each->piece_number], each);
            is_far = tries > is_first || seek_foot(view, &seen, each);
        }
        worst = greater(
            worst, add_sample(&work->terms[each->piece_number], each, &seen, !is_far, quartic));
    }
    for (size_t i = 0; i < view->piece_count; i++)
        if (!view->joints[i].starts_line)
            add_terms(system, &work->terms[i], &view->joints[i],
                      &view->joints[window_next(view, i)], work->width);
    return sqrt(worst);
}

/* A bend much tighter than the corridor is wide looks like a corner. */
static bool is_fair(const window *view, double width)
{
    enum { PROBES = 16 };
    for (size_t i = 0; i < view->piece_count; i++) {
        const joint *a = &view->joints[i];
        const cubic curve = cubic_between(a, &view->joints[window_next(view, i)]);
        const double least_radius = LEAST_RADIUS * lesser(width, rough_length(&curve) / 8);
        vec2 before = cubic_velocity(&curve, 0);
        for (int k = 1; !a->starts_line && k <= PROBES; k++) {
            const vec2 velocity = cubic_velocity(&curve, (double)k / PROBES),
                       mean = vec2_lerp(before, velocity, 0.5);
            /* The radius is the speed cubed, over the cross product with the acceleration. */
            const double speed = vec2_dot(mean, mean),
                         bending = least_radius * PROBES * vec2_cross(before, velocity);
            if (!(vec2_dot(before, velocity) > 0) || bending * bending > speed * speed * speed)
                return false;
            before = velocity;
        }
    }
    return true;
}

static bool try_commit(const relaxation *work)
{
    window trial = *work->view;
    return is_fair(&trial, work->width) && window_commit(work->curve, &trial);
}

bool relax_to_fit(spline *curve, window *view)
{
    relaxation work;
    begin(&work, curve, view, SAMPLE_EXTREMES);
    double before = INFINITY, refused = 1;
    for (int step = 0;; step++) {
        const double worst = linearise(&work, QUARTIC_TO_FIT, step == 0);
        if (step > 0 && worst < 0.97 * refused) {
            if (try_commit(&work))
                return true;
            refused = worst;
        }
        /* At its present pace it would not get there. */
        const bool is_hopeless =
            step > 1 && worst - STEPS_OF_PATIENCE * (before - worst) > 0.97 * refused;
        if (step == MOST_STEPS_TO_FIT || is_hopeless || !solve(&work.system))
            return false;
        take_step(view, &work.system, work.terms, work.width);
        before = worst;
    }
}

bool relax_to_goals(spline *curve, window *view, sampling kind, const area_goal *goals,
                    size_t goal_count)
{
    relaxation work;
    const vec2 origin = view->joints[0].point;
    double wanted[WINDOW_PIECES];
    for (size_t i = 0; i < goal_count; i++)
        wanted[i] = window_area(view, goals[i].pieces, origin) + goals[i].gain;
    begin(&work, curve, view, kind);
    for (int step = 0; step < STEPS_TO_CENTRE; step++) {
        linearise(&work, kind == SAMPLE_MEANS ? QUARTIC_TO_CENTRE : QUARTIC_TO_FIT, step == 0);
        for (size_t i = 0; i < goal_count; i++)
            add_area_goal(&work.system, view, work.terms, goals[i].pieces,
                          wanted[i] - window_area(view, goals[i].pieces, origin), work.width);
        if (!solve(&work.system))
            return false;
        take_step(view, &work.system, work.terms, work.width);
    }
    return try_commit(&work);
}
