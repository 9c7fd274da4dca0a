#include "geometry/line_ends.h"
#include "support.h"

static uint32_t *mates_after(size_t line_count, const meeting *offered, size_t count)
{
    uint32_t *mate = ends_unpaired(line_count);
    meeting_list meetings = {0};
    for (size_t i = 0; i < count; i++)
        ck_assert(ARRAY_PUSH(meetings, offered[i]));
    ends_pair(mate, &meetings);
    free(meetings.at);
    return mate;
}

START_TEST(the_cheapest_meeting_takes_an_end)
{
    const meeting offered[] = {{{1, 2}, 3, {0, 0}}, {{1, 4}, 1, {5, 0}}, {{1, 6}, 1, {4, 0}}};
    const uint32_t wanted[] = {NO_INDEX, 6, NO_INDEX, NO_INDEX, NO_INDEX, NO_INDEX, 1, NO_INDEX};
    uint32_t *mate = mates_after(4, offered, COUNT_OF(offered));
    ck_assert_mem_eq(mate, wanted, sizeof wanted);
    free(mate);
}
END_TEST

/* Lines 0 to 2 are a row in which line 0 runs backwards. Lines 3 and 4 are a ring. */
START_TEST(a_chain_runs_the_way_of_the_line_that_is_asked_for)
{
    const meeting offered[] = {
        {.ends = {0, 2}}, {.ends = {3, 4}}, {.ends = {7, 8}}, {.ends = {9, 6}}};
    const uint32_t wanted[][4] = {{5, 3, 0, NO_INDEX},
                                  {1, 2, 4, NO_INDEX},
                                  {1, 2, 4, NO_INDEX},
                                  {6, 8, NO_INDEX},
                                  {8, 6, NO_INDEX}};
    uint32_t *mate = mates_after(5, offered, COUNT_OF(offered));
    const uint32_t first = ends_first_of_chain(mate, (uint32_t)_i);
    ck_assert_uint_eq(first, wanted[_i][0]);
    for (const uint32_t *end = wanted[_i]; *end != NO_INDEX; end++)
        ck_assert_uint_eq(ends_next_of_chain(mate, first, *end), end[1]);
    free(mate);
}
END_TEST

static bool meet_first_two(void *context, const line_end *around, size_t count,
                           meeting_list *meetings)
{
    (void)context;
    return count < 2 || ARRAY_PUSH(*meetings, (meeting){.ends = {around[0].end, around[1].end}});
}

START_TEST(a_rule_sees_one_place_and_family_in_order_of_rank)
{
    line_end all[] = {{{1, 1}, 0, 0, 9},
                      {{1, 2}, 0, 1, 0},
                      {{1, 1}, 7, 2, 0},
                      {{1, 1}, 0, 3, 2},
                      {{1, 1}, 0, 4, 1}};
    const uint32_t wanted[] = {NO_INDEX, NO_INDEX, NO_INDEX, 4, 3, NO_INDEX};
    uint32_t *mate = ends_unpaired(3);
    ck_assert(ends_pair_by_place(mate, &(line_end_list){all, COUNT_OF(all), COUNT_OF(all)},
                                 meet_first_two, NULL));
    ck_assert_mem_eq(mate, wanted, sizeof wanted);
    free(mate);
}
END_TEST

void add_line_ends_tests(TCase *tests)
{
    tcase_add_test(tests, the_cheapest_meeting_takes_an_end);
    tcase_add_loop_test(tests, a_chain_runs_the_way_of_the_line_that_is_asked_for, 0, 5);
    tcase_add_test(tests, a_rule_sees_one_place_and_family_in_order_of_rank);
}
