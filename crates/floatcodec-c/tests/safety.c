/* Every mistake that the library can see gives a code and a message. */

#define _DEFAULT_SOURCE
#include <sys/mman.h>
#include <unistd.h>

#include "support.h"

static fc_error error;
static fc_report report;
static unsigned char bytes[32];
static float floats[8];
static double doubles[8];

static void bad_names_are_refused(void) {
    CHECK_REFUSES(fc_codec_new(NULL, NULL, &error), FC_ERROR_NULL, "format");
    CHECK_REFUSES(fc_codec_new("", NULL, &error), FC_ERROR_FORMAT, "unknown format");
    CHECK_REFUSES(fc_codec_new("imb32", NULL, &error), FC_ERROR_FORMAT, "did you mean 'ibm32'?");
    CHECK_REFUSES(fc_codec_new("f32", NULL, &error), FC_ERROR_FORMAT, "'f32le' or 'f32be'");
    CHECK_REFUSES(fc_codec_new("ibm\xff", NULL, &error), FC_ERROR_UTF8, "format");
    CHECK(error.position == 3);
    CHECK_REFUSES(fc_codec_new("ibm32", "\xc3", &error), FC_ERROR_UTF8, "options");
    CHECK_REFUSES(fc_codec_new("ibm32", "round=up", &error), FC_ERROR_OPTION, "rounding");
    CHECK_REFUSES(fc_converter_new("ibm32", NULL, NULL, &error), FC_ERROR_NULL, "target");
    CHECK_REFUSES(fc_converter_new("ibm32", "vaxf", "digits=3", &error), FC_ERROR_OPTION, "apply");
    CHECK_REFUSES(fc_frame_new(NULL, NULL, &error), FC_ERROR_NULL, "fields");
    CHECK_REFUSES(fc_frame_new("", NULL, &error), FC_ERROR_LAYOUT, "");
    CHECK_REFUSES(fc_frame_new("a:u8, b:imb32", NULL, &error), FC_ERROR_FORMAT, "ibm32");
    CHECK(error.position == 8 && !fc_codec_new("imb32", NULL, NULL));

    char name[5000] = {0};
    while (strlen(name) < sizeof name - 4) strcat(name, "\xe2\x88\x92");
    CHECK_REFUSES(fc_codec_new("ibm32", name, &error), FC_ERROR_OPTION, "\xe2\x88\x92");
    CHECK(strlen(error.message) < sizeof error.message);
}

static void null_pointers_are_refused(const fc_codec *codec) {
    CHECK_FAILS(fc_decode_f32(NULL, bytes, 4, floats, 1, &report), FC_ERROR_NULL, "handle");
    CHECK_FAILS(fc_decode_f32(codec, NULL, 4, floats, 1, &report), FC_ERROR_NULL, "source");
    CHECK_FAILS(fc_decode_f32(codec, bytes, 4, NULL, 1, &report), FC_ERROR_NULL, "destination");
    CHECK(!fc_decode_f32(codec, NULL, 0, NULL, 0, &report) && !report.values);
    CHECK(fc_convert(NULL, NULL, 0, NULL, 0, NULL) == FC_ERROR_NULL);
    CHECK(fc_detect(bytes, 4, NULL, &error) && has_error(&error, FC_ERROR_NULL, "detection"));
    CHECK_REFUSES(fc_segy_new(NULL, 4, NULL, &error), FC_ERROR_NULL, "file");
    CHECK_REFUSES(fc_segy_scan(NULL, NULL, 4, NULL, &error), FC_ERROR_NULL, "read function");
    CHECK(!fc_bytes_for(NULL, 1) && !fc_values_in(NULL, 1) && !fc_format_name(SIZE_MAX));
    CHECK(!fc_frame_describe(NULL) && !fc_segy_describe(NULL));
    fc_codec_free(NULL);
    fc_converter_free(NULL);
    fc_frame_free(NULL);
    fc_segy_free(NULL);
}

static void bad_lengths_are_refused(const fc_codec *codec) {
    CHECK_FAILS(fc_decode_f32(codec, bytes, 12, floats, 2, &report), FC_ERROR_SHORT_OUTPUT,
                "its length is 2, and it needs 3");
    CHECK(report.needed == 3 && !report.values && !report.written);
    CHECK_FAILS(fc_encode_f64(codec, doubles, 3, bytes, 11, &report), FC_ERROR_SHORT_OUTPUT, "12");
    CHECK_FAILS(fc_decode_f32(codec, floats, 8, floats, 1, &report), FC_ERROR_SHORT_OUTPUT, "2");
    CHECK_FAILS(fc_decode_f32(codec, bytes, 7, floats, 8, &report), FC_ERROR_DATA, "cut off");
    CHECK(report.error.position == 1 && !report.needed);
    CHECK_FAILS(fc_decode_f32(codec, bytes, SIZE_MAX, floats, 8, &report), FC_ERROR_LENGTH,
                "source");
    CHECK_FAILS(fc_decode_f64(codec, bytes, 4, doubles, SIZE_MAX / 8 + 2, &report), FC_ERROR_LENGTH,
                "destination");
    CHECK_FAILS(fc_encode_text(codec, "1\xff", 2, bytes, 4, &report), FC_ERROR_UTF8, "offset 1");
}

static void bad_strides_are_refused(const fc_codec *codec) {
    const size_t places[][3] = {{0, 0, 1}, {0, 8, 0}, {0, 7, 2}, {0, 8, SIZE_MAX}, {33, 4, 1}};
    for (size_t at = 0; at < COUNT(places); at++) {
        const size_t *place = places[at];
        CHECK(fc_decode_strided_f32(codec, place[0], place[1], place[2], bytes, 32, floats, 8,
                                    NULL) == FC_ERROR_LAYOUT);
    }
    CHECK_FAILS(fc_decode_strided_f32(codec, 0, 8, 1, bytes, 10, floats, 8, &report), FC_ERROR_DATA,
                "index 1");
    CHECK(fc_encode_strided_f32(codec, SIZE_MAX, 4, 1, floats, 1, bytes, 32, NULL));
    CHECK(fc_encode_strided_f32(codec, 0, SIZE_MAX, 1, floats, 3, bytes, 32, NULL));
    CHECK(!fc_encode_strided_f32(codec, 0, SIZE_MAX, SIZE_MAX / 8, floats, 3, bytes, 32, NULL));
    CHECK(!fc_decode_strided_f32(codec, 0, SIZE_MAX, 1, bytes, 32, floats, 1, NULL));
}

static void overlaps_are_refused(const fc_codec *codec) {
    CHECK_FAILS(fc_decode_f32(codec, floats, 8, floats + 1, 2, &report), FC_ERROR_OVERLAP,
                "overlap");
    CHECK_FAILS(fc_decode_f32(codec, floats + 1, 8, floats, 2, &report), FC_ERROR_OVERLAP,
                "overlap");
    CHECK_FAILS(fc_decode_f64(codec, doubles, 8, doubles, 2, &report), FC_ERROR_OVERLAP,
                "one width");
    CHECK(fc_decode_strided_f32(codec, 0, 8, 1, floats, 16, floats, 2, NULL) == FC_ERROR_OVERLAP);
    CHECK(!fc_decode_f32(codec, floats, 8, floats + 2, 2, NULL));
}

/* The sanitizers do not watch the library's own code. So each buffer here ends at a page that
 * cannot be touched, and has exactly the length that the library asks for. */
static char *guarded_end(void) {
    size_t page = (size_t)sysconf(_SC_PAGESIZE), size = 16 * page;
    char *start =
        mmap(NULL, size + page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK(start != MAP_FAILED && !mprotect(start + size, page, PROT_NONE));
    return start + size;
}

static void stays_in_its_buffers(const char *format, char *source_end, char *target_end) {
    fc_codec *codec = codec_of(format, "saturate,nan=1");
    for (size_t count = 1; count < 100; count += 7) {
        size_t size = fc_bytes_for(codec, count), values = fc_values_in(codec, size);
        char *stored = source_end - size;
        double *wide = (double *)(void *)target_end - values;
        float *narrow = (float *)(void *)target_end - values;
        for (size_t at = 0; at < count; at++) wide[at] = (double)(at % 4 + 1);
        CHECK(!fc_encode_f64(codec, wide, count, stored, size, &report));
        CHECK(!fc_decode_f32(codec, stored, report.written, narrow, values, NULL));
        CHECK(narrow[0] == 1);

        fill_randomly(stored, size);
        int code = fc_decode_f64(codec, stored, size, wide, values, NULL);
        CHECK(code == FC_OK || code == FC_ERROR_DATA);
        code = fc_encode_f32(codec, narrow, values < count ? values : count, stored, size, NULL);
        CHECK(code == FC_OK || code == FC_ERROR_DATA);
    }
    fc_codec_free(codec);
}

int main(void) {
    fc_codec *codec = codec_of("ibm32", NULL);
    bad_names_are_refused();
    null_pointers_are_refused(codec);
    bad_lengths_are_refused(codec);
    bad_strides_are_refused(codec);
    overlaps_are_refused(codec);
    fc_codec_free(codec);

    char *source_end = guarded_end(), *target_end = guarded_end();
    size_t formats = 0;
    while (fc_format_name(formats))
        stays_in_its_buffers(fc_format_name(formats++), source_end, target_end);
    CHECK(formats > 100);
    for (int code = FC_OK; code <= FC_ERROR_INTERNAL; code++)
        CHECK(strcmp(fc_strerror(code), fc_strerror(-1)) != 0);
    return 0;
}
