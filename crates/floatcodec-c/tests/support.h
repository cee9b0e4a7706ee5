/* What the test programs share. */

#include <floatcodec.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

#define CHECK(condition) check(condition, #condition, __FILE__, __LINE__)

/* Makes a call whose last argument is `&report`. It must fail with this code and these words. */
#define CHECK_FAILS(call, expected, words)                                                         \
    CHECK((call) == (expected) && has_error(&report.error, expected, words))

/* The same for a constructor whose last argument is `&error`. */
#define CHECK_REFUSES(call, expected, words) CHECK(!(call) && has_error(&error, expected, words))

static inline void check(int holds, const char *text, const char *file, int line) {
    if (!holds) {
        fprintf(stderr, "%s:%d: failed: %s\n", file, line, text);
        exit(EXIT_FAILURE);
    }
}

static inline int has_error(const fc_error *error, int code, const char *words) {
    if (error->code == code && strstr(error->message, words)) return 1;
    fprintf(stderr, "the error is %d: %s\n", error->code, error->message);
    return 0;
}

static inline fc_codec *codec_of(const char *format, const char *options) {
    fc_error error;
    fc_codec *codec = fc_codec_new(format, options, &error);
    CHECK(has_error(&error, FC_OK, "") && codec);
    return codec;
}

static inline fc_frame *frame_of(const char *fields, const char *options) {
    fc_error error;
    fc_frame *frame = fc_frame_new(fields, options, &error);
    CHECK(has_error(&error, FC_OK, "") && frame);
    return frame;
}

/* A whole file, with a NUL after it. The caller frees it. */
static inline char *read_file(const char *path, size_t *size) {
    FILE *file = fopen(path, "rb");
    if (!file) perror(path);
    CHECK(file && fseek(file, 0, SEEK_END) == 0);
    *size = (size_t)ftell(file);
    rewind(file);
    char *bytes = calloc(*size + 1, 1);
    CHECK(bytes && fread(bytes, 1, *size, file) == *size && fclose(file) == 0);
    return bytes;
}

/* Cuts the next part off `*text`, which becomes null after the last one. Later parts are empty. */
static inline char *next_part(char **text, char separator) {
    static char empty[1];
    char *part = *text ? *text : empty, *end = strchr(part, separator);
    if (end) *end++ = 0;
    *text = end;
    return part;
}

/* Whether two numbers have the same bits, or are both NaN. */
static inline int same(double a, double b) {
    return (a != a && b != b) || !memcmp(&a, &b, sizeof a);
}

/* Marsaglia's xorshift, with a fixed seed. */
static inline uint64_t random_bits(void) {
    static uint64_t state = 88172645463325252u;
    state ^= state << 13;
    state ^= state >> 7;
    return state ^= state << 17;
}

static inline void fill_randomly(void *buffer, size_t size) {
    for (unsigned char *bytes = buffer; size--;) *bytes++ = (unsigned char)random_bits();
}
