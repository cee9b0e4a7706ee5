/* Codecs and converters: arrays, strides, conversion in place, text and threads. */

#include <math.h>
#include <pthread.h>

#include "support.h"

/* More than one block of any buffer inside the library. */
enum { MANY = 5000 };

static const unsigned char IBM[] = {0x42, 0x99, 0, 0, 0xc2, 0x76, 0xa0, 0, 0xc3, 0x3e, 0x74, 0};
static fc_report report;

static void arrays_convert_with_their_options(void) {
    fc_codec *codec = codec_of("ibm32be", "rounding=toward-zero,absent=-999.25");
    float singles[4] = {0, 0, 0, 7};
    CHECK(!fc_decode_f32(codec, IBM, sizeof IBM, singles, 4, &report));
    CHECK(singles[0] == 153 && singles[1] == -118.625 && isnan(singles[2]) && singles[3] == 7);
    CHECK(report.values == 3 && report.written == 3 && report.non_numbers == 1 && !report.changed);
    CHECK(!report.error.code && !*report.error.message && report.error.position == FC_NO_POSITION);

    unsigned char bytes[sizeof IBM];
    CHECK(!fc_encode_f32(codec, singles, 3, bytes, sizeof bytes, &report));
    CHECK(report.written == sizeof IBM && !memcmp(bytes, IBM, sizeof IBM));
    double doubles[] = {0.1, 1e-90, -999.25};
    CHECK(!fc_encode_f64(codec, doubles, 3, bytes, sizeof bytes, &report));
    CHECK(!memcmp(bytes, "\x40\x19\x99\x99", 4));
    CHECK(report.rounded == 1 && report.underflowed == 1 && report.changed == 1);
    CHECK(!fc_decode_f64(codec, IBM, 4, doubles, 1, NULL) && doubles[0] == 153);
    fc_codec_free(codec);

    codec = codec_of("medfloat16le", "exponent=-1");
    doubles[0] = 36.6;
    CHECK(!fc_encode_f64(codec, doubles, 1, bytes, 2, NULL) && !memcmp(bytes, "\x6e\xf1", 2));
    CHECK(!fc_decode_f32(codec, bytes, 2, singles, 1, NULL) && singles[0] == 36.6f);
    fc_codec_free(codec);
}

static void sizes_follow_the_format(void) {
    fc_codec *packed = codec_of("seg2-20", NULL), *varying = codec_of("compact", NULL);
    CHECK(fc_bytes_for(packed, 5) == 20 && fc_values_in(packed, 29) == 8);
    CHECK(fc_bytes_for(packed, SIZE_MAX) == SIZE_MAX && fc_values_in(varying, 3) == 3);

    double values[] = {0.5083, 0};
    unsigned char bytes[4];
    CHECK_FAILS(fc_encode_f64(varying, values, 2, bytes, 3, &report), FC_ERROR_SHORT_OUTPUT, "");
    CHECK(report.needed == 4 && !fc_encode_f64(varying, values, 2, bytes, 4, NULL));
    CHECK(!memcmp(bytes, "\x12\xa7\x5b\x02", 4));
    CHECK(!fc_decode_f64(varying, bytes, 4, values, 2, &report) && report.values == 2);
    fc_codec_free(packed);
    fc_codec_free(varying);
}

/* The values are small integers, which each of these formats holds. */
static void strides_place_each_value(const char *format, size_t group) {
    static double values[MANY], again[MANY];
    static unsigned char dense[8 * MANY], records[24 * MANY], expected[24 * MANY];
    for (size_t at = 0; at < MANY; at++) values[at] = (double)(random_bits() % 5);
    fc_codec *codec = codec_of(format, NULL);
    CHECK(!fc_encode_f64(codec, values, MANY, dense, sizeof dense, NULL));

    const size_t offset = 3, groups[] = {1, 7, 1201}, gaps[] = {0, 5};
    for (size_t at = 0; at < COUNT(groups) * COUNT(gaps); at++) {
        size_t per_record = group * groups[at / COUNT(gaps)], run = fc_bytes_for(codec, per_record);
        size_t stride = run + gaps[at % COUNT(gaps)], end = 0;
        fill_randomly(records, sizeof records);
        memcpy(expected, records, sizeof records);
        for (size_t byte = 0; byte < fc_bytes_for(codec, MANY); byte++, end++)
            expected[end = offset + byte / run * stride + byte % run] = dense[byte];

        CHECK(fc_encode_strided_f64(codec, offset, stride, per_record, values, MANY, records,
                                    end - 1, &report) == FC_ERROR_SHORT_OUTPUT);
        CHECK(report.needed == end);
        CHECK(!fc_encode_strided_f64(codec, offset, stride, per_record, values, MANY, records, end,
                                     &report));
        CHECK(report.written == end && !memcmp(records, expected, sizeof records));
        CHECK(!fc_decode_strided_f64(codec, offset, stride, per_record, records, end, again, MANY,
                                     &report));
        CHECK(report.values == MANY && !memcmp(values, again, sizeof values));
    }
    fc_codec_free(codec);
}

static void strides_take_floats_and_name_a_bad_value(void) {
    fc_codec *codec = codec_of("ibm32", NULL);
    static float values[MANY];
    static unsigned char records[6 * MANY];
    CHECK(!fc_decode_strided_f32(codec, 0, 8, 1, IBM, sizeof IBM, values, 2, &report));
    CHECK(report.values == 2 && values[0] == 153 && values[1] == -999.25);
    values[MANY - 2] = NAN;
    CHECK_FAILS(
        fc_encode_strided_f32(codec, 1, 6, 1, values, MANY, records, sizeof records, &report),
        FC_ERROR_DATA, "not a number");
    CHECK(report.error.position == MANY - 2 && !memcmp(records + 1, IBM, 4));
    fc_codec_free(codec);
}

static void equal_widths_convert_in_place(void) {
    static float buffer[MANY], original[MANY];
    for (size_t at = 0; at < MANY; at++) original[at] = buffer[at] = (float)at + 153;
    fc_codec *codec = codec_of("ibm32", NULL);
    CHECK(!fc_encode_f32(codec, buffer, MANY, buffer, sizeof buffer, &report));
    CHECK(report.written == sizeof buffer && !memcmp(buffer, IBM, 4));
    CHECK(!fc_decode_f32(codec, buffer, sizeof buffer, buffer, MANY, &report));
    CHECK(report.values == MANY && !memcmp(buffer, original, sizeof buffer));

    const size_t bad = MANY - 100;
    original[bad] = buffer[bad] = INFINITY;
    CHECK_FAILS(fc_encode_f32(codec, buffer, MANY, buffer, sizeof buffer, &report), FC_ERROR_DATA,
                "index 4900: ibm32: the format has no infinity; saturate=true would clamp it");
    CHECK(report.error.position == bad);
    CHECK(!fc_decode_f32(codec, buffer, bad * sizeof *buffer, buffer, MANY, NULL));
    CHECK(!memcmp(buffer, original, sizeof buffer));
    CHECK_FAILS(fc_decode_f32(codec, buffer, 7, buffer, 1, &report), FC_ERROR_DATA, "cut off");
    CHECK(report.error.position == 1);
    fc_codec_free(codec);

    unsigned char bytes[4];
    memcpy(bytes, IBM, sizeof bytes);
    fc_converter *converter = fc_converter_new("ibm32", "vaxf", NULL, NULL);
    CHECK(!fc_convert(converter, bytes, 4, bytes, 4, NULL) && !memcmp(bytes, "\x19\x44\0\0", 4));
    fc_converter_free(converter);
}

static void text_has_a_line_for_each_value(void) {
    fc_codec *codec = codec_of("ibm32", NULL);
    char text[32];
    CHECK(fc_decode_text(codec, IBM, 8, NULL, 0, &report) && report.needed == 13);
    CHECK(fc_decode_text(codec, IBM, 8, text, 12, NULL) == FC_ERROR_SHORT_OUTPUT && !*text);
    CHECK(!fc_decode_text(codec, IBM, 8, text, 13, &report) && report.written == 12);
    CHECK(!strcmp(text, "153\n-118.625"));
    CHECK(!fc_decode_text(codec, NULL, 0, text, 1, NULL) && !*text);

    unsigned char bytes[8];
    CHECK(!fc_encode_text(codec, "153\r\n-118.625\r\n", 15, bytes, 8, NULL) &&
          !memcmp(bytes, IBM, 8));
    CHECK_FAILS(fc_encode_text(codec, "1\n2,5", 5, bytes, 8, &report), FC_ERROR_DATA, "index 1");
    fc_codec_free(codec);

    static unsigned char packed[MANY], again[MANY];
    static char lines[10 * MANY];
    fill_randomly(packed, MANY);
    codec = codec_of("e2m1x2", NULL);
    CHECK(!fc_decode_text(codec, packed, MANY, lines, sizeof lines, &report));
    CHECK(!fc_encode_text(codec, lines, report.written, again, MANY, &report));
    CHECK(report.values == 2 * MANY && !memcmp(packed, again, MANY));
    fc_codec_free(codec);
}

static void *decode_repeatedly(void *codec) {
    for (int round = 0; round < MANY; round++) {
        float values[3];
        CHECK(!fc_decode_f32(codec, IBM, sizeof IBM, values, 3, NULL) && values[2] == -999.25);
    }
    return NULL;
}

static void threads_share_a_codec(void) {
    fc_codec *codec = codec_of("ibm32", NULL);
    pthread_t threads[4];
    for (size_t at = 0; at < COUNT(threads); at++)
        CHECK(!pthread_create(threads + at, NULL, decode_repeatedly, codec));
    for (size_t at = 0; at < COUNT(threads); at++) CHECK(!pthread_join(threads[at], NULL));
    fc_codec_free(codec);
}

int main(void) {
    fc_error error;
    fc_codec_free(fc_codec_new("comp-1", NULL, &error));
    CHECK(error.code == FC_OK && *error.message && !strcmp(fc_version(), FC_VERSION));

    arrays_convert_with_their_options();
    sizes_follow_the_format();
    strides_place_each_value("ibm32", 1);
    strides_place_each_value("i24le*0.5-3", 1);
    strides_place_each_value("s9(3)v99 comp-3", 1);
    strides_place_each_value("f64ghefcdab", 1);
    strides_place_each_value("e2m1x2", 2);
    strides_place_each_value("segd8015", 4);
    strides_take_floats_and_name_a_bad_value();
    equal_widths_convert_in_place();
    text_has_a_line_for_each_value();
    threads_share_a_codec();
    return 0;
}
