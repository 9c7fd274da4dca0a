/* A PDF held by qpdf. */
#ifndef BATTEN_RENDER_PDF_DOCUMENT_H
#define BATTEN_RENDER_PDF_DOCUMENT_H

#include "base/report.h"
#include "base/sink.h"

#include <qpdf/qpdf-c.h>

/* qpdf remembers a failed call, so edits are checked once, by pdf_save. */
typedef struct {
    qpdf_data data;
    sink *out;
} pdf_document;

typedef qpdf_oh pdf_object; /* a handle, valid until qpdf_oh_release_all or pdf_close */
typedef ARRAY(pdf_object) pdf_object_list;

/* `bytes` must outlive the document. Call pdf_close whether or not this succeeds. */
bool pdf_open(pdf_document *pdf, slice bytes, sink *out);
/* False, with a message, if a call has failed. */
bool pdf_went_well(const pdf_document *pdf);
/* Its progress runs on from that fraction of "writing". */
bool pdf_save(const pdf_document *pdf, double from);
void pdf_close(pdf_document *pdf);

pdf_object pdf_page(const pdf_document *pdf);
/* Above the numbers of all objects so far, read or added. */
int pdf_unused_number(const pdf_document *pdf);

/* These take a dictionary, or a stream for its dictionary. What is missing is PDF's null. */
pdf_object pdf_get(const pdf_document *pdf, pdf_object owner, const char *key);
bool pdf_has_name(const pdf_document *pdf, pdf_object owner, const char *key, const char *name);
void pdf_set(const pdf_document *pdf, pdf_object owner, const char *key, pdf_object value);
/* `value` is in PDF's syntax. */
void pdf_set_parsed(const pdf_document *pdf, pdf_object owner, const char *key, const char *value);

/* Adds the items of an array, or the values of a dictionary. */
bool pdf_list_members(const pdf_document *pdf, pdf_object owner, pdf_object_list *members);
/* 0 if it is no number. */
double pdf_number(const pdf_document *pdf, pdf_object number);

/* The unpacked bytes, which the caller frees. NULL if qpdf cannot unpack them. */
unsigned char *pdf_read_stream(const pdf_document *pdf, pdf_object stream, size_t *count);
/* They are packed when the document is saved. */
void pdf_fill_stream(const pdf_document *pdf, pdf_object stream, const void *bytes, size_t count);
/* A stream that holds an ICC profile. */
pdf_object pdf_add_profile(const pdf_document *pdf, slice profile, int channels);

#endif
