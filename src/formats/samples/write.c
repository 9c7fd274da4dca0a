/* The toolkit's samples as a table, as Wavefront OBJ and as Geomview's OOGL. */
#include "base/number.h"
#include "formats/format.h"
#include "render/byte_meter.h"

enum { BYTES_PER_WRITE = 1 << 16 };
static const double BYTES_PER_SAMPLE = 60; /* three exact numbers */

typedef struct {
    const spline_model *model;
    sink *out;
    text pending;
    byte_meter meter;
    bool failed;
} sample_writer;

static sample_writer writer_for(const picture *drawing, sink *out)
{
    return (sample_writer){.model = drawing->spline,
                           .out = out,
                           .meter = byte_meter_for(drawing, BYTES_PER_SAMPLE, 0, 1)};
}

static void end_line(sample_writer *writer)
{
    text_add_char(&writer->pending, '\n');
    if (writer->pending.count > BYTES_PER_WRITE || writer->pending.failed)
        writer->failed = writer->failed ||
                         !byte_meter_add(&writer->meter, writer->pending.count, writer->out->log) ||
                         !sink_drain(writer->out, &writer->pending);
}

static void add_numbers(sample_writer *writer, const char *prefix, const double *values,
                        size_t count, char separator)
{
    text_add(&writer->pending, prefix);
    for (size_t i = 0; i < count; i++) {
        if (i)
            text_add_char(&writer->pending, separator);
        if (isnan(values[i]))
            text_add(&writer->pending, "nan");
        else
            text_add_exact(&writer->pending, values[i]);
    }
    end_line(writer);
}

static void add_point(sample_writer *writer, const char *prefix, vec3 point)
{
    add_numbers(writer, prefix, (double[]){point.x, point.y, point.z}, 3, ' ');
}

static void add_samples(sample_writer *writer, const char *prefix)
{
    double parameters[2];
    for (size_t i = 0; i < sample_count(writer->model) && !writer->failed; i++)
        add_point(writer, prefix, sample_point(writer->model, i, parameters));
}

static bool finish(sample_writer *writer)
{
    const bool ok = !writer->failed && sink_drain(writer->out, &writer->pending);
    text_free(&writer->pending);
    return ok;
}

static bool write_table(const picture *drawing, sink *out, char separator)
{
    const spline_model *model = drawing->spline;
    sample_writer writer = writer_for(drawing, out);
    size_t undefined = 0;
    for (size_t i = 0; i < sample_count(model) && !writer.failed; i++) {
        double parameters[2], row[13] = {0}, *frame = row + model->dimension;
        vec3_store(sample_point(model, i, parameters), row);
        if (model->with_frame)
            undefined += batten_curve_frame(model->curve, parameters[0], frame, frame + 3,
                                            frame + 6, frame + 9) != BATTEN_FRAME_WHOLE;
        add_numbers(&writer, "", row, model->dimension + (model->with_frame ? 10 : 0), separator);
    }
    if (undefined)
        report_warn(out->log,
                    "%s: at %zu sample%s the curve is straight or stands still, so its normal is "
                    "undefined and written as nan",
                    out->name, undefined, plural(undefined));
    return finish(&writer);
}

bool write_txt(const picture *drawing, sink *out)
{
    return write_table(drawing, out, ' ');
}

bool write_csv(const picture *drawing, sink *out)
{
    return write_table(drawing, out, ',');
}

static void add_faces(sample_writer *writer)
{
    const spline_model *model = writer->model;
    const size_t side = model->samples;
    for (size_t i = 0; i < side * side && !writer->failed; i++) {
        double parameters[2], normal[3];
        sample_point(model, i, parameters);
        add_point(writer, "vn ",
                  batten_surface_normal(model->surface, parameters[0], parameters[1], normal)
                      ? vec3_from(normal, 3)
                      : (vec3){0, 0, 1});
    }
    for (size_t cell = 0; side > 1 && cell < (side - 1) * (side - 1) && !writer->failed; cell++) {
        const size_t i = 1 + cell + cell / (side - 1);
        const size_t corners[] = {i, i + side, i + side + 1, i + 1};
        for (size_t k = 0; k < 4; k++)
            text_printf(&writer->pending, "%s %zu//%zu", k ? "" : "f", corners[k], corners[k]);
        end_line(writer);
    }
}

bool write_obj(const picture *drawing, sink *out)
{
    sample_writer writer = writer_for(drawing, out);
    text_add(&writer.pending, writer.model->curve ? "o curve\n" : "o surface\n");
    add_samples(&writer, "v ");
    if (writer.model->surface)
        add_faces(&writer);
    /* One segment a line, since MeshLab reads no more. */
    for (size_t i = 1; writer.model->curve && i < writer.model->samples && !writer.failed; i++) {
        text_printf(&writer.pending, "l %zu %zu", i, i + 1);
        end_line(&writer);
    }
    return finish(&writer);
}

bool write_oogl(const picture *drawing, sink *out)
{
    const spline_model *model = drawing->spline;
    sample_writer writer = writer_for(drawing, out);
    text *pending = &writer.pending;
    double size = 0;
    if (model->curve)
        text_printf(pending, "LIST\n{ VECT\n1 %zu 1\n%zu\n1\n", model->samples, model->samples);
    else
        text_printf(pending, "LIST\n{ MESH\n%zu %zu\n", model->samples, model->samples);
    add_samples(&writer, "");
    if (model->curve)
        text_printf(pending, "0.8 0.2 0.15 1\n}\n{ VECT\n1 %zu 1\n%s%zu\n1\n", model->columns,
                    model->closed ? "-" : "", model->columns);
    else
        text_printf(pending, "}\n{ appearance { -face +edge }\nMESH\n%zu %zu\n", model->columns,
                    model->rows);
    for (size_t i = 0; i < model->rows * model->columns; i++) {
        size = fmax(size, vec3_length(control_point(model, i)));
        add_point(&writer, "", control_point(model, i));
    }
    text_printf(pending,
                "%s}\n{ VECT\n3 6 3\n2 2 2\n1 1 1\n0 0 0\n%g 0 0\n0 0 0\n0 %g 0\n0 0 0\n0 0 %g\n1 "
                "0 0 1\n0 1 0 1\n0 0 1 1\n}\n",
                model->curve ? "0.5 0.5 0.5 1\n" : "", size, size, size);
    return finish(&writer);
}
