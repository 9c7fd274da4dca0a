#include "render/pdf/document.h"

#include "base/number.h"

bool pdf_went_well(const pdf_document *pdf)
{
    return !qpdf_has_error(pdf->data) ||
           report_fail(pdf->out->log, BATTEN_ERROR_IO, "%s: qpdf cannot finish the PDF: %s",
                       pdf->out->name,
                       qpdf_get_error_message_detail(pdf->data, qpdf_get_error(pdf->data)));
}

bool pdf_open(pdf_document *pdf, slice bytes, sink *out)
{
    *pdf = (pdf_document){.out = out};
    pdf->data = qpdf_init();
    qpdf_silence_errors(pdf->data);
    qpdf_set_suppress_warnings(pdf->data, QPDF_TRUE);
    qpdf_read_memory(pdf->data, out->name, bytes.at, bytes.length, NULL);
    return pdf_went_well(pdf);
}

typedef struct {
    report *log;
    double from;
} saving;

/* qpdf cannot be stopped, so a wish to cancel waits in the log. */
static void report_saving(int percent, void *context)
{
    const saving *work = context;
    if (work->log->status == BATTEN_OK)
        report_progress(work->log, "writing", work->from + (1 - work->from) * (percent / 100.0));
}

bool pdf_save(const pdf_document *pdf, double from)
{
    saving work = {pdf->out->log, from};
    qpdf_init_write_memory(pdf->data);
    if (!pdf_went_well(pdf))
        return false;
    qpdf_set_deterministic_ID(pdf->data, QPDF_TRUE); /* from the content, not the clock */
    qpdf_set_decode_level(pdf->data, qpdf_dl_none);  /* what Cairo packed is only copied */
    qpdf_set_object_stream_mode(pdf->data, qpdf_o_disable);
    qpdf_register_progress_reporter(pdf->data, report_saving, &work);
    qpdf_write(pdf->data);
    return work.log->status == BATTEN_OK && pdf_went_well(pdf) &&
           sink_write(pdf->out, qpdf_get_buffer(pdf->data), qpdf_get_buffer_length(pdf->data));
}

void pdf_close(pdf_document *pdf)
{
    if (!pdf->data)
        return;
    qpdf_get_error(pdf->data); /* qpdf prints one that nobody took */
    qpdf_cleanup(&pdf->data);
}

pdf_object pdf_page(const pdf_document *pdf)
{
    return qpdf_get_page_n(pdf->data, 0);
}

/* Nothing refers to the new stream, so it is not saved. */
int pdf_unused_number(const pdf_document *pdf)
{
    return qpdf_oh_get_object_id(pdf->data, qpdf_oh_new_stream(pdf->data));
}

static pdf_object dictionary_of(const pdf_document *pdf, pdf_object owner)
{
    return qpdf_oh_is_stream(pdf->data, owner) ? qpdf_oh_get_dict(pdf->data, owner) : owner;
}

pdf_object pdf_get(const pdf_document *pdf, pdf_object owner, const char *key)
{
    const pdf_object dictionary = dictionary_of(pdf, owner);
    return qpdf_oh_is_dictionary(pdf->data, dictionary)
               ? qpdf_oh_get_key(pdf->data, dictionary, key)
               : qpdf_oh_new_null(pdf->data);
}

bool pdf_has_name(const pdf_document *pdf, pdf_object owner, const char *key, const char *name)
{
    return qpdf_oh_is_name_and_equals(pdf->data, pdf_get(pdf, owner, key), name);
}

void pdf_set(const pdf_document *pdf, pdf_object owner, const char *key, pdf_object value)
{
    qpdf_oh_replace_key(pdf->data, dictionary_of(pdf, owner), key, value);
}

void pdf_set_parsed(const pdf_document *pdf, pdf_object owner, const char *key, const char *value)
{
    pdf_set(pdf, owner, key, qpdf_oh_parse(pdf->data, value));
}

bool pdf_list_members(const pdf_document *pdf, pdf_object owner, pdf_object_list *members)
{
    bool ok = true;
    const pdf_object holder = dictionary_of(pdf, owner);
    if (qpdf_oh_is_array(pdf->data, holder)) {
        const int count = qpdf_oh_get_array_n_items(pdf->data, holder);
        for (int i = 0; ok && i < count; i++)
            ok = ARRAY_PUSH(*members, qpdf_oh_get_array_item(pdf->data, holder, i));
    } else if (qpdf_oh_is_dictionary(pdf->data, holder)) {
        qpdf_oh_begin_dict_key_iter(pdf->data, holder);
        while (ok && qpdf_oh_dict_more_keys(pdf->data))
            ok = ARRAY_PUSH(*members, pdf_get(pdf, holder, qpdf_oh_dict_next_key(pdf->data)));
    }
    return ok;
}

/* qpdf's own reading of a fraction follows the locale. */
double pdf_number(const pdf_document *pdf, pdf_object number)
{
    double value;
    const slice digits = slice_of(qpdf_oh_unparse_resolved(pdf->data, number));
    return number_parse(digits, &value) ? value : 0;
}

unsigned char *pdf_read_stream(const pdf_document *pdf, pdf_object stream, size_t *count)
{
    QPDF_BOOL is_unpacked = QPDF_FALSE;
    unsigned char *bytes = NULL;
    *count = 0;
    qpdf_oh_get_stream_data(pdf->data, stream, qpdf_dl_all, &is_unpacked, &bytes, count);
    if (is_unpacked)
        return *count || bytes ? bytes : allocate(1, 1);
    free(bytes);
    return NULL;
}

void pdf_fill_stream(const pdf_document *pdf, pdf_object stream, const void *bytes, size_t count)
{
    const pdf_object no_filter = qpdf_oh_new_null(pdf->data);
    qpdf_oh_replace_stream_data(pdf->data, stream, bytes, count, no_filter, no_filter);
}

pdf_object pdf_add_profile(const pdf_document *pdf, slice profile, int channels)
{
    char digits[16];
    format_into(digits, sizeof digits, "%d", channels);
    const pdf_object stream = qpdf_oh_new_stream(pdf->data);
    pdf_fill_stream(pdf, stream, profile.at, profile.length);
    pdf_set_parsed(pdf, stream, "/N", digits);
    return stream;
}
