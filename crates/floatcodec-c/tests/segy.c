/* SEG-Y, Seismic Unix and detection. */

#include "support.h"

enum { HEADERS = 3600, TRACE_HEADER = 240, TRACES = 4, SAMPLES = 25, STRIDE = 340 };
static fc_error error;
static fc_report report;

static int read_memory(void *file, uint64_t offset, void *bytes, size_t count) {
    if (!file) return 5;
    memcpy(bytes, (char *)file + offset, count);
    return 0;
}

static void the_sample_file_is_read(const char *file, size_t size) {
    fc_segy *segy = fc_segy_new(file, size, "absent=1000", &error);
    const fc_segy_info *info = fc_segy_describe(segy);
    CHECK(info && !*error.message && !strcmp(info->format, "ibm32") && !info->is_little_endian);
    CHECK(info->trace_count == TRACES && info->samples_per_trace == SAMPLES);
    CHECK(info->sample_count == TRACES * SAMPLES && info->run_count == 1);
    CHECK(info->runs->offset == HEADERS && info->runs->stride == STRIDE);
    CHECK(info->runs->header_size == TRACE_HEADER && info->runs->trace_count == TRACES);

    float all[TRACES * SAMPLES];
    double some[2 * SAMPLES], one[SAMPLES];
    CHECK(!fc_segy_decode_f32(segy, 0, TRACES, file, size, all, COUNT(all), &report));
    CHECK(report.values == COUNT(all) && report.non_numbers && all[8] != all[8]);
    CHECK(!fc_segy_decode_f64(segy, 1, 2, file, size, some, COUNT(some), NULL));
    const char *second = file + HEADERS + STRIDE + TRACE_HEADER;
    CHECK(!fc_decode_f64(info->codec, second, 4 * SAMPLES, one, SAMPLES, NULL));
    for (size_t at = 0; at < COUNT(some); at++) CHECK(same(some[at], all[SAMPLES + at]));
    CHECK(!memcmp(one, some, sizeof one) && one[6] > -445 && one[6] < -444);

    CHECK_FAILS(fc_segy_decode_f32(segy, 3, 2, file, size, all, COUNT(all), &report),
                FC_ERROR_LAYOUT, "4 traces");
    CHECK(fc_segy_decode_f32(segy, 1, UINT64_MAX, file, size, all, 1, NULL) == FC_ERROR_LAYOUT);
    CHECK_FAILS(fc_segy_decode_f32(segy, 0, 1, file, size, all, 1, &report), FC_ERROR_SHORT_OUTPUT,
                "25");
    CHECK_FAILS(fc_segy_decode_f32(segy, 3, 1, file, size - 1, all, SAMPLES, &report),
                FC_ERROR_DATA, "shorter");
    fc_segy_free(segy);
}

static void options_say_what_the_file_is(const char *file, size_t size) {
    fc_segy *segy = fc_segy_new(file + HEADERS, size - HEADERS, "kind=su, samples=i32be", &error);
    CHECK(has_error(&error, FC_OK, "") && fc_segy_describe(segy)->trace_count == TRACES);
    CHECK(!strcmp(fc_segy_describe(segy)->format, "i32be"));
    fc_segy_free(segy);
    CHECK_REFUSES(fc_segy_new(file, size, "kind=segd", &error), FC_ERROR_OPTION, "'su'");
    CHECK_REFUSES(fc_segy_new(file, size, "samples=imb32", &error), FC_ERROR_FORMAT, "ibm32");
    CHECK_REFUSES(fc_segy_new(file, size - 1, NULL, &error), FC_ERROR_DATA, "cut short");
    CHECK_REFUSES(fc_segy_new(NULL, 0, NULL, &error), FC_ERROR_DATA, "");
    const char gzip[32] = "\x1f\x8b\x08";
    CHECK_REFUSES(fc_segy_new(gzip, sizeof gzip, NULL, &error), FC_ERROR_DATA, "gzip");
}

/* The file is longer than what a scan reads at first. Its header says IBM, and it holds IEEE. */
static void a_long_file_is_scanned_and_doubted(const char *sample) {
    enum { MANY = 12000, SIZE = HEADERS + MANY * STRIDE };
    static char file[SIZE];
    static double values[MANY * SAMPLES];
    memcpy(file, sample, HEADERS);
    for (size_t at = 0; at < MANY; at++)
        memcpy(file + HEADERS + at * STRIDE, sample + HEADERS, TRACE_HEADER);
    for (size_t at = 1; at < COUNT(values); at++)
        values[at] = 0.9 * values[at - 1] + (double)(random_bits() % 1000001) / 997 - 501;
    fc_codec *codec = codec_of("f32be", NULL);
    CHECK(!fc_encode_strided_f64(codec, HEADERS + TRACE_HEADER, STRIDE, SAMPLES, values,
                                 COUNT(values), file, SIZE, NULL));

    fc_segy *segy = fc_segy_scan(read_memory, file, SIZE, NULL, &error);
    CHECK(has_error(&error, FC_OK, "the header says ibm32, but"));
    CHECK(fc_segy_describe(segy)->trace_count == MANY);
    CHECK_REFUSES(fc_segy_scan(read_memory, NULL, SIZE, NULL, &error), FC_ERROR_READ, "returned 5");
    fc_segy_free(segy);
    fc_codec_free(codec);

    fc_detection found;
    codec = codec_of("ibm32", NULL);
    CHECK(!fc_encode_f64(codec, values, 4000, file, SIZE, &report));
    CHECK(!fc_detect(file, report.written, &found, &error) && !strcmp(found.format, "ibm32"));
    CHECK(!strncmp(found.explanation, "ibm32\t", 6));
    fc_codec_free(codec);
}

int main(void) {
    size_t size;
    char *file = read_file("samples/wavelet.segy", &size);
    the_sample_file_is_read(file, size);
    options_say_what_the_file_is(file, size);
    a_long_file_is_scanned_and_doubted(file);

    fc_detection found;
    CHECK(!fc_detect(file, size, &found, NULL) && !strcmp(found.format, "segy"));
    CHECK(!fc_detect(NULL, 0, &found, NULL) && !*found.format);
    CHECK(strstr(found.explanation, "unsure, because") != NULL);
    free(file);
    return 0;
}
