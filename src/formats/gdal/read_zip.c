#include "formats/gdal/read_zip.h"

#include "base/limits.h"

#include <archive.h>
#include <archive_entry.h>
#include <locale.h>

bool path_has_extension(const char *path, const char *extensions)
{
    const char *dot = strrchr(path, '.');
    char *extension = g_ascii_strdown(dot ? dot + 1 : "", -1);
    const bool has = *extension && word_list_has(extensions, slice_of(extension));
    g_free(extension);
    return has;
}

static bool refuse_damage(const source *in, struct archive *zip)
{
    const char *cause = archive_error_string(zip);
    return report_bad_input(in->log, in->name, 0, "the ZIP archive cannot be unpacked: %s",
                            archive_read_has_encrypted_entries(zip) > 0 ? "it has a password"
                            : cause                                     ? cause
                                                                        : "it is damaged");
}

static bool unpack_member(const source *in, struct archive *zip, uint64_t *total, text *bytes)
{
    char block[SOURCE_BLOCK];
    la_ssize_t count;
    while (!bytes->failed && (count = archive_read_data(zip, block, sizeof block)) != 0) {
        if (count < 0)
            return refuse_damage(in, zip);
        *total += (uint64_t)count;
        if (!unpack_allows(in->bytes, *total))
            return report_bad_input(in->log, in->name, 0,
                                    "the zip data unpacks to over %d times its size, which is the "
                                    "limit; if that is right, unpack it first",
                                    LIMIT_UNPACKED_RATIO);
        text_append(bytes, block, (size_t)count);
    }
    return !bytes->failed;
}

static bool unpack_members(const source *in, struct archive *zip, const char *extensions,
                           zip_member_list *members)
{
    struct archive_entry *entry;
    uint64_t total = 0;
    for (int code; (code = archive_read_next_header(zip, &entry)) != ARCHIVE_EOF;) {
        const char *path = code >= ARCHIVE_WARN ? archive_entry_pathname(entry) : NULL;
        if (!path)
            return refuse_damage(in, zip);
        if (archive_entry_filetype(entry) != AE_IFREG || strstr(path, "__MACOSX/") ||
            !path_has_extension(path, extensions))
            continue;
        if (!ARRAY_PUSH(*members, (zip_member){0}))
            return false;
        zip_member *member = &ARRAY_LAST(*members);
        text_add(&member->path, path);
        if (member->path.failed || !unpack_member(in, zip, &total, &member->bytes))
            return false;
    }
    return true;
}

bool zip_unpack(const source *in, slice zip, const char *extensions, zip_member_list *members)
{
    struct archive *archive = archive_read_new();
    if (!archive)
        return false;
    /* libarchive gives names in the thread's encoding, and none if that cannot hold them. */
    const locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    const locale_t own = uselocale(utf8);
    archive_read_support_format_zip_seekable(archive);
    const bool ok = archive_read_open_memory(archive, zip.at, zip.length) == ARCHIVE_OK
                        ? unpack_members(in, archive, extensions, members)
                        : refuse_damage(in, archive);
    archive_read_free(archive);
    uselocale(own);
    if (utf8)
        freelocale(utf8);
    return ok;
}

void zip_members_free(zip_member_list *members)
{
    for (size_t i = 0; i < members->count; i++) {
        text_free(&members->at[i].path);
        text_free(&members->at[i].bytes);
    }
    free(members->at);
}
