/* Reads the real files in the current folder, and compares each value with another tool's. */

#include "support.h"

enum { PATH_SIZE = 512 };

static char *read_in(const char *folder, const char *name, const char *suffix, size_t *size) {
    char path[PATH_SIZE];
    CHECK(snprintf(path, sizeof path, "%s%s%s", folder, name, suffix) < PATH_SIZE);
    return read_file(path, size);
}

static size_t next_number(char **cells) { return strtoul(next_part(cells, '\t'), NULL, 10); }

/* Compares `count` values with those in a file of little-endian floats or doubles, and frees them.
 */
static void compare(const char *name, void *values, size_t count, size_t width, char *expected) {
    const uint16_t one = 1;
    CHECK(*(const char *)&one == 1);
    for (size_t at = 0; at < count; at++) {
        if (width == sizeof(float))
            CHECK(same(((float *)values)[at], ((float *)(void *)expected)[at]));
        else
            CHECK(same(((double *)values)[at], ((double *)(void *)expected)[at]));
    }
    printf("%8zu values agree in %s\n", count, name);
    free(values);
    free(expected);
}

static void check_manifest(const char *folder) {
    size_t size;
    char *manifest = read_in(folder, "manifest.tsv", "", &size), *rows = manifest;
    for (next_part(&rows, '\n'); rows && *rows;) {
        char *cells = next_part(&rows, '\n'), *name = next_part(&cells, '\t');
        fc_codec *codec = codec_of(next_part(&cells, '\t'), NULL);
        size_t offset = next_number(&cells), stride = next_number(&cells);
        size_t per_record = next_number(&cells), count = next_number(&cells), last = count - 1;
        char *expected = read_in(folder, next_part(&cells, '\t'), "", &size);
        size_t width = size / count;

        char *file = read_in(folder, name, "", &size);
        size_t end =
            offset + last / per_record * stride + fc_bytes_for(codec, last % per_record + 1);
        void *values = malloc(count * width);
        CHECK(end <= size);
        CHECK(!(width == sizeof(float) ? fc_decode_strided_f32(codec, offset, stride, per_record,
                                                               file, end, values, count, NULL)
                                       : fc_decode_strided_f64(codec, offset, stride, per_record,
                                                               file, end, values, count, NULL)));
        compare(name, values, count, width, expected);
        fc_codec_free(codec);
        free(file);
    }
    free(manifest);
}

static void check_segy(const char *name) {
    size_t size, expected_size;
    char *file = read_file(name, &size),
         *expected = read_in("", name, ".expected.f32le", &expected_size);
    fc_error error;
    fc_segy *segy = fc_segy_new(file, size, NULL, &error);
    CHECK(has_error(&error, FC_OK, ""));
    size_t count = expected_size / sizeof(float);
    float *samples = malloc(expected_size);
    fc_report report;
    CHECK(!fc_segy_decode_f32(segy, 0, fc_segy_describe(segy)->trace_count, file, size, samples,
                              count, &report));
    CHECK(report.values == count);
    compare(name, samples, count, sizeof(float), expected);
    if (*error.message) printf("         warning: %s\n", error.message);
    fc_segy_free(segy);
    free(file);
}

static void check_records(const char *name, const char *suffix, size_t offset, const char *fields) {
    size_t size, expected_size;
    char *file = read_in("", name, suffix, &size);
    char *expected = read_in("", name, ".expected.f64le", &expected_size);
    fc_frame *frame = frame_of(fields, NULL);
    const fc_frame_info *info = fc_frame_describe(frame);
    size_t count = expected_size / sizeof(double),
           length = count / info->row_length * info->record_size;
    double *rows = malloc(expected_size);
    CHECK(offset + length <= size &&
          !fc_frame_decode_f64(frame, file + offset, length, rows, count, NULL));
    compare(name, rows, count, sizeof(double), expected);
    fc_frame_free(frame);
    free(file);
}

/* Makes a field list from a table of representation codes, which in LIS are from 49 on. */
static void check_frames(const char *name) {
    size_t size;
    char *table = read_in("", name, ".channels.tsv", &size), *rows = table;
    char fields[4096] = "";
    for (next_part(&rows, '\n'); rows && *rows;) {
        char *cells = next_part(&rows, '\n'), format[32];
        next_part(&cells, '\t');
        size_t code = next_number(&cells), used = strlen(fields);
        CHECK(code == 2 || code == 14 || code >= 49);
        sprintf(format, code == 2 ? "fsingl" : code == 14 ? "i32be" : "lis%zu", code);
        snprintf(fields + used, sizeof fields - used, "%s[%zu]\n", format, next_number(&cells));
    }
    check_records(name, ".frames", 0, fields);
    free(table);
}

int main(void) {
    check_manifest("");
    check_manifest("more/");
    check_segy("segy/viking_small.first40.segy");
    check_segy("segy/planes.segy_first_trace");
    check_segy("segy/00001034.sgy_first_trace");
    check_frames("frames/206_05a");
    check_frames("frames/DILLSON-013");
    check_records("xpt/paxraw_d_short.xpt", "", 2000, "sas6, sas5[3], sas6, sas5[2], sas6[2]");
    return 0;
}
