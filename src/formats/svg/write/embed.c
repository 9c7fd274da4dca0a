/* librsvg is never given the input's folder, so a link that is missed here is not drawn, and cannot
 * leak. */
#include "formats/svg/write/embed.h"

#include "base/limits.h"
#include "base/names.h"

#include <gio/gio.h>
#include <glib/gstdio.h>
#include <string.h>

typedef enum { LINK_IMAGE, LINK_ELEMENT, LINK_SHEET } link_kind;

/* The first group matches for a style sheet, and the second is the link. */
#define CSS_ADDRESS "(?|\"([^\"]*+)\"|'([^']*+)'|([^\\s\"'();]++))"
#define CSS_LINK "/\\*.*?\\*/|(?:(@import)\\s*+(?:url\\()?|url\\()\\s*+" CSS_ADDRESS
#define INSTRUCTION_LINK "(href)\\s*=\\s*" CSS_ADDRESS

typedef struct {
    char *folder; /* the input's, without symbolic links and ending in a slash; NULL for a pipe */
    GRegex *css_link, *instruction_link;
    name_pool files;  /* that were asked for, each as its kind and its path */
    ARRAY(text) uris; /* for each; empty if it could not be read */
    size_t embedded_bytes;
    link_copies *copies;
    bool warns;
    report *log;
} embedder;

/* Where a link stands. */
typedef struct {
    const char *path, *name;
    size_t line, depth;
} linking_file;

static bool add_tree(embedder *work, xmlDoc *tree, linking_file *file, text *out);
static bool add_css(embedder *work, const linking_file *file, const GRegex *finder,
                    const char *chars, text *out);

/* Browsers take a backslash for a slash, and a % that starts no escape for itself. */
static char *strict_address(slice link)
{
    GString *address = g_string_new_len(link.at, (gssize)link.length);
    g_strdelimit(address->str, "\\", '/');
    for (gssize i = 0; address->str[i]; i++)
        if (address->str[i] == '%' &&
            !(g_ascii_isxdigit(address->str[i + 1]) && g_ascii_isxdigit(address->str[i + 2])))
            g_string_insert(address, i + 1, "25");
    return g_string_free(address, FALSE);
}

/* The file that the link names, if it is in the input's folder or below. The caller frees it. */
static char *permitted_path(const embedder *work, const linking_file *file, slice link)
{
    if (!work->folder)
        return NULL;
    char *base = g_filename_to_uri(file->path, NULL, NULL), *address = strict_address(link);
    char *uri = g_uri_resolve_relative(base, address,
                                       G_URI_FLAGS_PARSE_RELAXED | G_URI_FLAGS_ENCODED, NULL);
    if (uri)
        uri[strcspn(uri, "?#")] = '\0';
    char *host = NULL, *named = uri ? g_filename_from_uri(uri, &host, NULL) : NULL;
    char *path = named && (!host || strcmp(host, "localhost") == 0) ? realpath(named, NULL) : NULL;
    g_free(base);
    g_free(address);
    g_free(uri);
    g_free(host);
    g_free(named);
    if (path && g_str_has_prefix(path, work->folder) && g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return path;
    free(path);
    return NULL;
}

static bool is_within_limit(const embedder *work, const linking_file *file, uint64_t more_bytes)
{
    return (file->depth <= LIMIT_LINK_DEPTH &&
            work->embedded_bytes + more_bytes <= LIMIT_LINKED_BYTES) ||
           report_bad_input(work->log, file->name, file->line,
                            "linked files pass the limit of %d MB, or of %d within each other",
                            LIMIT_LINKED_BYTES >> 20, LIMIT_LINK_DEPTH);
}

/* Unlike a copy, this counts against the limit at each link, as it must: librsvg reads a style
 * sheet anew for each. */
static bool add_sheet_uri(text *out, slice bytes)
{
    text_add(out, "data:text/css;base64,");
    if (out->failed || !ARRAY_RESERVE(*out, out->count + bytes.length / 3 * 4 + 16))
        return false;
    int state = 0, saved = 0;
    out->count += g_base64_encode_step((const guchar *)bytes.at, bytes.length, FALSE,
                                       out->at + out->count, &state, &saved);
    out->count += g_base64_encode_close(FALSE, out->at + out->count, &state, &saved);
    out->at[out->count] = '\0';
    return true;
}

static bool refuse_copy(const embedder *work, const linking_file *file, GError *error)
{
    report_fail(work->log, BATTEN_ERROR_IO,
                "%s: cannot copy it to the folder for temporary files, which TMPDIR names: %s",
                file->name, error->message);
    g_error_free(error);
    return false;
}

/* `uri` gets the copy's name, whose `extension` tells librsvg what it holds. */
static bool add_copy(embedder *work, const linking_file *file, const char *extension, slice bytes,
                     text *uri)
{
    link_copies *copies = work->copies;
    GError *error = NULL;
    if (!is_within_limit(work, file, bytes.length))
        return false;
    work->embedded_bytes += bytes.length;
    if (!copies->folder && !(copies->folder = g_dir_make_tmp("batten-XXXXXX", &error)))
        return refuse_copy(work, file, error);
    char *name = g_strdup_printf("%zu%s", copies->count++, extension);
    char *path = g_build_filename(copies->folder, name, NULL);
    char *escaped = g_uri_escape_string(name, NULL, FALSE);
    const bool ok = g_file_set_contents_full(path, bytes.at, (gssize)bytes.length,
                                             G_FILE_SET_CONTENTS_NONE, 0600, &error) ||
                    refuse_copy(work, file, error);
    text_add(uri, escaped);
    g_free(name);
    g_free(path);
    g_free(escaped);
    return ok && !uri->failed;
}

/* An SVG that serves as an image may link to nothing, so it too is taken as it is. */
static bool embed_image(embedder *work, const linking_file *image, text *uri)
{
    GMappedFile *mapped = g_mapped_file_new(image->path, FALSE, NULL);
    if (!mapped)
        return true;
    const slice bytes = {g_mapped_file_get_contents(mapped), g_mapped_file_get_length(mapped)};
    const char *extension = strrchr(strrchr(image->path, '/'), '.');
    const bool ok = !bytes.length || add_copy(work, image, extension ? extension : "", bytes, uri);
    g_mapped_file_unref(mapped);
    return ok;
}

/* An SVG or a style sheet, with its own links embedded. One that is faulty is only not drawn. */
static bool embed_text(embedder *work, linking_file *file, link_kind kind, text *uri)
{
    report *faults = allocate(1, sizeof *faults);
    source *in = faults ? source_open(file->path, faults) : NULL;
    xmlDoc *tree = in && kind == LINK_ELEMENT ? xml_read_tree(in) : NULL;
    text sheet = {0}, whole = {0};
    bool ok;
    if (tree)
        ok = add_tree(work, tree, file, &whole) &&
             add_copy(work, file, ".svg", (slice){whole.at, whole.count}, uri);
    else if (in && kind == LINK_SHEET && source_read_all(in, LIMIT_LINKED_BYTES, &sheet))
        ok = add_css(work, file, work->css_link, text_string(&sheet), &whole) &&
             add_sheet_uri(uri, (slice){whole.at, whole.count});
    else
        ok = faults && faults->status != BATTEN_OK; /* or else memory ran out */
    text_free(&sheet);
    text_free(&whole);
    xmlFreeDoc(tree);
    source_close(in);
    free(faults);
    return ok;
}

/* Reads each file once. A file that is still being read has no URI yet, which ends any loop.
 * NULL on failure. */
static const text *uri_of(embedder *work, const linking_file *from, const char *path,
                          link_kind kind)
{
    char *key = g_strdup_printf("%d%s", kind, path);
    const uint32_t number = names_add(&work->files, slice_of(key));
    g_free(key);
    if (number < work->uris.count)
        return &work->uris.at[number];
    if (number == NO_INDEX || !ARRAY_PUSH(work->uris, (text){0}))
        return NULL;
    linking_file file = {path, path, 0, from->depth + 1};
    text uri = {0};
    const bool ok =
        is_within_limit(work, &file, 0) &&
        (kind == LINK_IMAGE ? embed_image(work, &file, &uri) : embed_text(work, &file, kind, &uri));
    work->uris.at[number] = uri;
    return ok ? &work->uris.at[number] : NULL;
}

static void warn_of_link(const embedder *work, const linking_file *file, slice link,
                         const char *cause)
{
    char line[24] = "";
    if (file->line)
        format_into(line, sizeof line, ":%zu", file->line);
    if (work->warns)
        report_warn(work->log, "%s%s: \"%.*s\" is not drawn: %s", file->name, line,
                    SLICE_SHOWN(link), cause);
}

/* Adds what librsvg gets in place of the link. */
static bool add_link(embedder *work, const linking_file *file, slice link, link_kind kind,
                     text *out)
{
    const char *hash = memchr(link.at, '#', link.length);
    if (!link.length || hash == link.at || starts_with_any_case(link.at, "data:") ||
        (kind == LINK_ELEMENT && !hash)) {
        text_append(out, link.at, link.length);
        return !out->failed;
    }
    char *path = permitted_path(work, file, link);
    const bool is_to_itself = path && kind == LINK_ELEMENT && strcmp(path, file->path) == 0;
    bool ok = true;
    if (!path) {
        warn_of_link(work, file, link, "it is not a file in the input's folder or below");
        text_add(out, "data:,");
    } else if (!is_to_itself) {
        const text *uri = uri_of(work, file, path, kind);
        ok = uri && is_within_limit(work, file, uri->count);
        if (ok && !uri->count)
            warn_of_link(work, file, link, "the file is faulty or unreadable, or links back here");
        if (ok) {
            work->embedded_bytes += uri->count;
            text_add(out, uri->count ? uri->at : "data:,");
        }
    }
    if (kind == LINK_ELEMENT)
        text_append(out, hash, (size_t)(link.at + link.length - hash));
    free(path);
    return ok && !out->failed;
}

static bool add_css(embedder *work, const linking_file *file, const GRegex *finder,
                    const char *chars, text *out)
{
    GMatchInfo *match;
    int copied = 0;
    bool ok = true;
    for (g_regex_match(finder, chars, 0, &match); ok && g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        int mark = -1, start = -1, end = -1;
        g_match_info_fetch_pos(match, 1, &mark, NULL);
        if (!g_match_info_fetch_pos(match, 2, &start, &end) || start < 0)
            continue; /* a comment */
        text_append(out, chars + copied, (size_t)(start - copied));
        ok = add_link(work, file, (slice){chars + start, (size_t)(end - start)},
                      mark < 0 ? LINK_ELEMENT : LINK_SHEET, out);
        copied = end;
    }
    g_match_info_free(match);
    text_add(out, chars + copied);
    return ok && !out->failed;
}

/* `node` holds text: an attribute's value, part of a <style>, or an instruction. Without a finder
 * it is one link, of that kind. */
static bool embed_in(embedder *work, const linking_file *file, xmlNode *node, const GRegex *finder,
                     link_kind kind)
{
    const char *chars = node ? (const char *)node->content : NULL;
    if (!chars || (finder == work->css_link && !strpbrk(chars, "(@")))
        return true;
    text changed = {0};
    bool ok =
        finder ? add_css(work, file, finder, chars, &changed)
               : add_link(work, file, slice_trimmed(chars, chars + strlen(chars)), kind, &changed);
    if (ok) {
        xmlNodeSetContent(node, (const xmlChar *)text_string(&changed));
        ok = node->content != NULL;
    }
    text_free(&changed);
    return ok;
}

static bool embed_in_element(embedder *work, const linking_file *file, xmlNode *element)
{
    const char *space = element->ns ? (const char *)element->ns->href : SVG_NAMESPACE;
    if (xml_is_named(element, "include") && strstr(space, "XInclude"))
        return report_bad_input(work->log, file->name, file->line,
                                "<xi:include> would draw the content of another file; if that is "
                                "meant, merge them first with: xmllint --xinclude");
    if (strcmp(space, SVG_NAMESPACE) != 0)
        return true;
    bool ok = true;
    for (xmlAttr *each = element->properties; ok && each; each = each->next) {
        const bool is_href = xmlStrEqual(each->name, (const xmlChar *)"href");
        const bool is_image =
            is_href && (xml_is_named(element, "image") ||
                        (xml_is_named(element, "feImage") && !strchr(xml_value(each), '#')));
        if (is_href ? !xml_is_named(element, "a") : !each->ns)
            ok = embed_in(work, file, each->children, is_href ? NULL : work->css_link,
                          is_image ? LINK_IMAGE : LINK_ELEMENT);
    }
    for (xmlNode *part = xml_is_named(element, "style") ? element->children : NULL; ok && part;
         part = part->next)
        if (part->type == XML_TEXT_NODE || part->type == XML_CDATA_SECTION_NODE)
            ok = embed_in(work, file, part, work->css_link, LINK_ELEMENT);
    return ok;
}

/* It admits no failure, which libxml2 would print. The text remembers it. */
static int append_bytes(void *context, const char *bytes, int count)
{
    text_append(context, bytes, (size_t)count);
    return count;
}

/* It edits a copy, since an SVG that is written keeps its links. The original knows the lines. */
static bool add_tree(embedder *work, xmlDoc *tree, linking_file *file, text *out)
{
    xmlDoc *copy = xmlCopyDoc(tree, 1);
    bool ok = copy != NULL;
    for (xmlNode *node = ok ? copy->children : NULL; ok && node; node = node->next)
        if (node->type == XML_PI_NODE && xml_is_named(node, "xml-stylesheet"))
            ok = embed_in(work, file, node, work->instruction_link, LINK_SHEET);
    xmlNode *twin = xmlDocGetRootElement(copy);
    for (xmlNode *each = xmlDocGetRootElement(tree); ok && each; each = xml_next_element(each)) {
        file->line = xml_node_line(each);
        ok = twin && embed_in_element(work, file, twin);
        twin = ok ? xml_next_element(twin) : NULL;
    }
    xmlOutputBuffer *output = ok ? xmlOutputBufferCreateIO(append_bytes, NULL, out, NULL) : NULL;
    ok = output && xmlSaveFileTo(output, copy, "UTF-8") >= 0 && !out->failed;
    xmlFreeDoc(copy);
    return ok;
}

/* NULL for standard input and the like. The caller frees it with g_free. */
static char *folder_of(const char *path)
{
    if (strcmp(path, "-") == 0 || g_str_has_prefix(path, "/dev/") ||
        g_str_has_prefix(path, "/proc/"))
        return NULL;
    char *named = g_path_get_dirname(path), *real = realpath(named, NULL);
    char *folder = real ? g_build_filename(real, "/", NULL) : NULL;
    g_free(named);
    free(real);
    return folder;
}

bool svg_embed_links(const svg_document *document, bool warns, text *out, link_copies *copies,
                     report *log)
{
    const GRegexCompileFlags flags = G_REGEX_RAW | G_REGEX_CASELESS | G_REGEX_DOTALL;
    embedder work = {.folder = folder_of(document->path),
                     .css_link = g_regex_new(CSS_LINK, flags, 0, NULL),
                     .instruction_link = g_regex_new(INSTRUCTION_LINK, flags, 0, NULL),
                     .copies = copies,
                     .warns = warns,
                     .log = log};
    char *name = g_path_get_basename(document->path);
    char *path = g_strconcat(work.folder ? work.folder : "", name, NULL);
    linking_file input = {.path = path, .name = document->name};
    const bool ok = add_tree(&work, document->tree, &input, out);
    for (size_t i = 0; i < work.uris.count; i++)
        text_free(&work.uris.at[i]);
    free(work.uris.at);
    names_free(&work.files);
    g_regex_unref(work.css_link);
    g_regex_unref(work.instruction_link);
    g_free(work.folder);
    g_free(name);
    g_free(path);
    return ok;
}

void link_copies_remove(link_copies *copies)
{
    GDir *listing = copies->folder ? g_dir_open(copies->folder, 0, NULL) : NULL;
    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        char *path = g_build_filename(copies->folder, name, NULL);
        g_remove(path);
        g_free(path);
    }
    if (listing) {
        g_dir_close(listing);
        g_rmdir(copies->folder);
    }
    g_free(copies->folder);
    *copies = (link_copies){0};
}
