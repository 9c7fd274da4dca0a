#include "formats/osm/pbf_tags.h"

#include "base/limits.h"

static bool check_string(const source *in, const pbf_blob *blob, slice chars)
{
    if (chars.length > LIMIT_PBF_TAG_BYTES)
        return pbf_blob_fail(in, blob, "has a tag longer than the limit of %d bytes",
                             LIMIT_PBF_TAG_BYTES);
    return is_utf8(chars) || pbf_blob_fail(in, blob, "is damaged: a tag is not valid UTF-8");
}

bool pbf_tags_check(const source *in, const pbf_blob *blob, const pbf_block *block)
{
    bool *is_checked = allocate(block->strings.count, sizeof *is_checked);
    bool ok = is_checked != NULL;
    for (size_t i = 0; ok && i < block->tags.count; i++) {
        const uint32_t string = block->tags.at[i];
        ok = is_checked[string] || check_string(in, blob, block->strings.at[string]);
        is_checked[string] = true;
    }
    free(is_checked);
    return ok;
}

static bool name_string(pbf_tag_giver *giver, uint32_t string, uint32_t *name)
{
    if (!giver->names[string])
        giver->names[string] = names_add(&giver->map->names, giver->block->strings.at[string]) + 1;
    *name = giver->names[string] - 1;
    return *name != NO_INDEX;
}

bool pbf_tags_give(pbf_tag_giver *giver, size_t first, size_t count)
{
    const uint32_t *strings = giver->block->tags.at;
    if (!giver->names)
        giver->names = allocate(giver->block->strings.count, sizeof *giver->names);
    bool ok = giver->names != NULL;
    for (size_t i = first; ok && i < first + count; i++) {
        tag made = {0};
        ok = name_string(giver, strings[2 * i], &made.key) &&
             name_string(giver, strings[2 * i + 1], &made.value) &&
             ARRAY_PUSH(giver->map->tags, made);
    }
    return ok;
}
