#include "general/point_grid.h"

#include "base/names.h"

static int64_t cell_at(double coordinate)
{
    const int64_t toward_zero = (int64_t)coordinate;
    return toward_zero - (coordinate < (double)toward_zero);
}

static int64_t block_of(int64_t cell)
{
    return (cell - (cell & (GRID_BLOCK - 1))) / GRID_BLOCK;
}

/* The slot that has the block, or else the empty one where it belongs. */
static uint32_t *slot_of(const point_grid *grid, int64_t x, int64_t y)
{
    const size_t mask = grid->slots.count - 1;
    for (size_t at = hash_mix((uint64_t)x * 0x100000001b3U + (uint64_t)y);; at++) {
        uint32_t *slot = &grid->slots.at[at & mask];
        if (!*slot || (grid->blocks.at[*slot - 1].x == x && grid->blocks.at[*slot - 1].y == y))
            return slot;
    }
}

static bool make_room(point_grid *grid)
{
    if (2 * grid->blocks.count < grid->slots.count)
        return true;
    const size_t count = larger_size(4 * grid->slots.count, 64);
    if (!ARRAY_RESIZE(grid->slots, count))
        return false;
    memset(grid->slots.at, 0, count * sizeof *grid->slots.at);
    for (uint32_t i = 0; i < grid->blocks.count; i++)
        *slot_of(grid, grid->blocks.at[i].x, grid->blocks.at[i].y) = i + 1;
    return true;
}

bool point_grid_add(point_grid *grid, vec2 point, uint32_t number)
{
    const int64_t x = cell_at(point.x), y = cell_at(point.y);
    if (!make_room(grid))
        return false;
    uint32_t *slot = slot_of(grid, block_of(x), block_of(y));
    if (!*slot) {
        if (!ARRAY_PUSH(grid->blocks, (grid_block){.x = block_of(x), .y = block_of(y)}))
            return false;
        *slot = (uint32_t)grid->blocks.count;
    }
    uint32_t *last = &grid->blocks.at[*slot - 1]
                          .last[(y & (GRID_BLOCK - 1)) * GRID_BLOCK + (x & (GRID_BLOCK - 1))];
    if (!ARRAY_PUSH(grid->entries,
                    (grid_entry){(float)(point.x - (double)(GRID_BLOCK * block_of(x))),
                                 (float)(point.y - (double)(GRID_BLOCK * block_of(y))), number,
                                 *last}))
        return false;
    *last = (uint32_t)grid->entries.count;
    return true;
}

typedef struct {
    int64_t low, high;
} cell_range;

static cell_range within_block(cell_range cells, int64_t block)
{
    const int64_t low = cells.low - block * GRID_BLOCK, high = cells.high - block * GRID_BLOCK;
    return (cell_range){low > 0 ? low : 0, high < GRID_BLOCK ? high : GRID_BLOCK - 1};
}

static bool add_cells(const point_grid *grid, const grid_block *block, cell_range columns,
                      cell_range rows, vec2 place, double radius, index_list *found)
{
    const float across = (float)(place.x - (double)(GRID_BLOCK * block->x)),
                up = (float)(place.y - (double)(GRID_BLOCK * block->y)),
                squared = (float)(radius * radius);
    const grid_entry *entries = grid->entries.at;
    size_t count = found->count;
    for (int64_t y = rows.low; y <= rows.high; y++) {
        for (int64_t x = columns.low; x <= columns.high; x++) {
            for (uint32_t at = block->last[y * GRID_BLOCK + x]; at; at = entries[at - 1].earlier) {
                const grid_entry *each = &entries[at - 1];
                if (!ARRAY_RESERVE(*found, count + 1))
                    return false;
                /* With no branch, which would be guessed wrong half the time. */
                found->at[count] = each->number;
                count +=
                    (each->x - across) * (each->x - across) + (each->y - up) * (each->y - up) <=
                    squared;
            }
        }
    }
    found->count = count;
    return true;
}

bool point_grid_near(const point_grid *grid, vec2 place, double radius, index_list *found)
{
    const cell_range columns = {cell_at(place.x - radius), cell_at(place.x + radius)},
                     rows = {cell_at(place.y - radius), cell_at(place.y + radius)};
    found->count = 0;
    for (int64_t y = block_of(rows.low); grid->blocks.count && y <= block_of(rows.high); y++) {
        for (int64_t x = block_of(columns.low); x <= block_of(columns.high); x++) {
            const uint32_t slot = *slot_of(grid, x, y);
            if (slot && !add_cells(grid, &grid->blocks.at[slot - 1], within_block(columns, x),
                                   within_block(rows, y), place, radius, found))
                return false;
        }
    }
    return true;
}

void point_grid_free(point_grid *grid)
{
    ARRAY_FREE(grid->blocks);
    ARRAY_FREE(grid->entries);
    ARRAY_FREE(grid->slots);
}
