/* Known results of the one-value functions. They run on the host and on each emulated board, so
 * they use no C library and no arithmetic on floats. The includer defines CHECK. */

static uint32_t bits32(float value) {
    union {
        float value;
        uint32_t bits;
    } both = {value};
    return both.bits;
}

static uint64_t bits64(double value) {
    union {
        double value;
        uint64_t bits;
    } both = {value};
    return both.bits;
}

static int is_text(const char *text, const char *expected) {
    while (*text && *text == *expected) text++, expected++;
    return *text == *expected;
}

/* The four functions of a format, on 153. */
#define CHECK_153(format, bits)                                                                    \
    CHECK(bits32(fc_##format##_to_f32(bits)) == bits32(153) &&                                     \
          bits64(fc_##format##_to_f64(bits)) == bits64(153) &&                                     \
          fc_##format##_from_f32(153, NULL) == (bits) &&                                           \
          fc_##format##_from_f64(153, NULL) == (bits))

static void binary_formats_give_known_results(void) {
    CHECK_153(ibm32, 0x42990000u);
    CHECK_153(ibm64, 0x4299000000000000u);
    CHECK_153(vaxf, 0x44190000u);
    CHECK_153(vaxd, 0x4419000000000000u);
    CHECK_153(vaxg, 0x4083200000000000u);
    CHECK_153(fshort, 0x4c88u);
    CHECK_153(lis50, 0x00084c80u);
    CHECK_153(lis68, 0x444c8000u);
    CHECK_153(lis70, 0x00990000u);

    int loss;
    CHECK(fc_vaxf_from_f32(1, &loss) == 0x40800000u && loss == FC_EXACT);
    CHECK(fc_ibm32_from_f64(0.1, &loss) == 0x4019999au && loss == FC_ROUNDED);
    CHECK(fc_ibm32_from_f64(-1e76, &loss) == 0xffffffffu && loss == FC_OVERFLOWED);
    CHECK(fc_ibm32_from_f32(__builtin_inff(), &loss) == 0x7fffffffu && loss == FC_OVERFLOWED);
    CHECK(fc_ibm32_from_f64(1e-99, &loss) == 0 && loss == FC_UNDERFLOWED);
    CHECK(fc_ibm32_from_f32(__builtin_nanf(""), &loss) == 0 && loss == FC_CHANGED);
    CHECK(fc_vaxf_from_f32(__builtin_nanf(""), &loss) == 0x80000000u && loss == FC_CHANGED);
}

/* The functions of a medical format. The bits are those of 36.6. */
#define CHECK_MEDFLOAT(format, FORMAT, type, bits)                                                 \
    do {                                                                                           \
        int32_t number = 0;                                                                        \
        int exponent = 0;                                                                          \
        char text[FC_MEDFLOAT_TEXT_SIZE];                                                          \
        type parsed = 0;                                                                           \
        CHECK(bits32(fc_##format##_to_f32(bits)) == bits32(36.6f));                                \
        CHECK(bits64(fc_##format##_to_f64(bits)) == bits64(36.6));                                 \
        CHECK(fc_##format##_from_f32_at(36.6f, -1) == (bits));                                     \
        CHECK(fc_##format##_from_f64_at(36.55, -1) == (bits));                                     \
        CHECK(fc_##format##_from_f32_at(1, 256) == FC_##FORMAT##_NRES);                            \
        CHECK(fc_##format##_from_f64(-1e300) == FC_##FORMAT##_NRES);                               \
        CHECK(fc_##format##_from_f32(__builtin_nanf("")) == FC_##FORMAT##_NAN);                    \
        CHECK(fc_##format##_from_fixed(366, -1) == (bits));                                        \
        CHECK(fc_##format##_from_fixed(366, 255) == FC_##FORMAT##_NRES);                           \
        CHECK(!fc_##format##_to_fixed(bits, -3, &number) && number == 36600);                      \
        CHECK(!fc_##format##_to_fixed(bits, 0, &number) && number == 37);                          \
        CHECK(fc_##format##_to_fixed(bits, -9, &number) == FC_ERROR_DATA && number == 37);         \
        CHECK(fc_##format##_to_fixed(FC_##FORMAT##_NAN, 0, &number) == FC_ERROR_DATA);             \
        CHECK(fc_##format##_to_fixed(bits, 0, NULL) == FC_ERROR_NULL);                             \
        CHECK(!fc_##format##_split(bits, &number, &exponent) && number == 366 && exponent == -1);  \
        CHECK(fc_##format##_split(FC_##FORMAT##_NRES, &number, &exponent) == FC_ERROR_DATA);       \
        CHECK(fc_##format##_split(bits, &number, NULL) == FC_ERROR_NULL);                          \
                                                                                                   \
        CHECK(fc_##format##_classify(bits) == FC_IS_NUMBER);                                       \
        CHECK(fc_##format##_classify(FC_##FORMAT##_INFINITY) == FC_IS_INFINITY);                   \
        CHECK(fc_##format##_classify(FC_##FORMAT##_NAN) == FC_IS_NAN);                             \
        CHECK(fc_##format##_classify(FC_##FORMAT##_NRES) == FC_IS_NRES);                           \
        CHECK(fc_##format##_classify(FC_##FORMAT##_RESERVED) == FC_IS_RESERVED);                   \
        CHECK(fc_##format##_classify(FC_##FORMAT##_NEG_INFINITY) == FC_IS_NEG_INFINITY);           \
        CHECK(fc_##format##_compare(2, fc_##format##_from_fixed(200, -2)) == FC_EQUAL);            \
        CHECK(fc_##format##_compare(bits, 37) == FC_LESS);                                         \
        CHECK(fc_##format##_compare(bits, FC_##FORMAT##_NEG_INFINITY) == FC_GREATER);              \
        CHECK(fc_##format##_compare(FC_##FORMAT##_NAN, FC_##FORMAT##_NAN) == FC_UNORDERED);        \
        CHECK(fc_##format##_compare(bits, FC_##FORMAT##_NRES) == FC_UNORDERED);                    \
                                                                                                   \
        CHECK(!fc_##format##_to_text(bits, text, 5) && is_text(text, "36.6"));                     \
        CHECK(fc_##format##_to_text(bits, text, 4) == FC_ERROR_SHORT_OUTPUT && !*text);            \
        CHECK(fc_##format##_to_text(bits, NULL, 5) == FC_ERROR_NULL);                              \
        CHECK(!fc_##format##_from_text("36.65", 4, &parsed) && parsed == (bits));                  \
        CHECK(fc_##format##_from_text("3,6", 3, &parsed) == FC_ERROR_DATA && parsed == (bits));    \
        CHECK(fc_##format##_from_text("3\xff", 2, &parsed) == FC_ERROR_UTF8);                      \
        CHECK(fc_##format##_from_text("3", SIZE_MAX, &parsed) == FC_ERROR_LENGTH);                 \
        CHECK(fc_##format##_from_text(NULL, 1, &parsed) == FC_ERROR_NULL);                         \
    } while (0)

static void medical_formats_give_known_results(void) {
    CHECK_MEDFLOAT(medfloat16, MEDFLOAT16, uint16_t, 0xf16eu);
    CHECK_MEDFLOAT(medfloat32, MEDFLOAT32, uint32_t, 0xff00016eu);
    CHECK(fc_medfloat16_from_f32(1) == 0xd3e8u && fc_medfloat32_from_f64(1) == 0xfa0f4240u);
    CHECK(fc_medfloat16_from_fixed(36649, -3) == 0xf16eu &&
          fc_medfloat16_from_fixed(2046, 0) == 0x10cdu);
}
