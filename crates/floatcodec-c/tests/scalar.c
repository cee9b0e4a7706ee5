/* The one-value functions give known results, and agree with the codecs. */

#include "support.h"

#include "one_value.h"

enum { ROUNDS = 20000 };

static void to_big_endian(uint64_t bits, size_t width, unsigned char *bytes) {
    for (; width--; bits >>= 8) bytes[width] = (unsigned char)bits;
}

static void check_decoding(const fc_codec *codec, uint64_t bits, float narrow, double wide) {
    unsigned char bytes[8];
    float single;
    double expected;
    size_t width = fc_bytes_for(codec, 1);
    to_big_endian(bits, width, bytes);
    CHECK(!fc_decode_f32(codec, bytes, width, &single, 1, NULL) && same(single, narrow));
    CHECK(!fc_decode_f64(codec, bytes, width, &expected, 1, NULL) && same(expected, wide));
}

static void check_encoding(const fc_codec *codec, double value, uint64_t bits) {
    unsigned char bytes[8], expected[8];
    size_t width = fc_bytes_for(codec, 1);
    to_big_endian(bits, width, bytes);
    CHECK(!fc_encode_f64(codec, &value, 1, expected, width, NULL) &&
          !memcmp(bytes, expected, width));
}

static float random_float(void) {
    float value;
    do fill_randomly(&value, sizeof value);
    while (value != value);
    return value;
}

#define CHECK_AGREES(format, type)                                                                 \
    do {                                                                                           \
        fc_codec *codec = codec_of(#format "be", NULL);                                            \
        fc_codec *clamp = codec_of(#format "be", "saturate");                                      \
        for (int round = 0; round < ROUNDS; round++) {                                             \
            type bits = (type)random_bits();                                                       \
            float value = random_float();                                                          \
            check_decoding(codec, bits, fc_##format##_to_f32(bits), fc_##format##_to_f64(bits));   \
            check_encoding(clamp, value, fc_##format##_from_f32(value, NULL));                     \
            check_encoding(clamp, value / 3.0, fc_##format##_from_f64(value / 3.0, NULL));         \
        }                                                                                          \
        fc_codec_free(codec);                                                                      \
        fc_codec_free(clamp);                                                                      \
    } while (0)

static void every_medfloat16_goes_there_and_back(void) {
    fc_codec *codec = codec_of("medfloat16be", NULL);
    for (uint32_t pattern = 0; pattern <= UINT16_MAX; pattern++) {
        uint16_t bits = (uint16_t)pattern, parsed;
        check_decoding(codec, bits, fc_medfloat16_to_f32(bits), fc_medfloat16_to_f64(bits));
        char text[FC_MEDFLOAT_TEXT_SIZE];
        CHECK(!fc_medfloat16_to_text(bits, text, sizeof text));
        CHECK(!fc_medfloat16_from_text(text, strlen(text), &parsed) && parsed == bits);

        int32_t mantissa;
        int exponent;
        if (fc_medfloat16_split(bits, &mantissa, &exponent)) continue;
        CHECK(fc_medfloat16_from_fixed(mantissa, exponent) == bits);
        CHECK(fc_medfloat16_from_f32_at(fc_medfloat16_to_f32(bits), exponent) == bits);
    }
    fc_codec_free(codec);
}

static void the_longest_medfloat32_texts_fit(void) {
    for (int exponent = INT8_MIN; exponent <= INT8_MAX; exponent++) {
        char text[FC_MEDFLOAT_TEXT_SIZE];
        uint32_t bits = fc_medfloat32_from_fixed(-8388605, exponent), parsed;
        CHECK(!fc_medfloat32_to_text(bits, text, sizeof text));
        CHECK(!fc_medfloat32_from_text(text, strlen(text), &parsed) && parsed == bits);
    }
}

int main(void) {
    binary_formats_give_known_results();
    medical_formats_give_known_results();
    CHECK_AGREES(ibm32, uint32_t);
    CHECK_AGREES(ibm64, uint64_t);
    CHECK_AGREES(vaxf, uint32_t);
    CHECK_AGREES(vaxd, uint64_t);
    CHECK_AGREES(vaxg, uint64_t);
    CHECK_AGREES(fshort, uint16_t);
    CHECK_AGREES(lis50, uint32_t);
    CHECK_AGREES(lis68, uint32_t);
    CHECK_AGREES(lis70, uint32_t);
    every_medfloat16_goes_there_and_back();
    the_longest_medfloat32_texts_fit();
    return 0;
}
