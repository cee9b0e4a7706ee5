/* Times IBM to float beside a plain C loop, and checks the answers. */

#define _POSIX_C_SOURCE 199309L
#include <time.h>

#include "support.h"

/* The values and their results stay in the second-level cache. */
enum { VALUES = 16384, ROUNDS = 2000, TRACE = 20 };

static unsigned char bytes[4 * VALUES];
static float expected[VALUES], floats[VALUES];
static fc_codec *codec;

static uint32_t load(const unsigned char *b) {
    return (uint32_t)b[0] << 24 | (uint32_t)b[1] << 16 | (uint32_t)b[2] << 8 | b[3];
}

/* The usual routine of a seismic reader: shift until the leading bit is set. It does not round
 * subnormal results, which the data here does not have. */
static float plain_ibm_to_float(uint32_t ibm) {
    uint32_t sign = ibm & 0x80000000u, fraction = ibm & 0xffffffu, bits = sign;
    if (fraction) {
        int exponent = 4 * (int)(ibm >> 24 & 0x7f) - 130;
        for (; !(fraction & 0x800000u); fraction <<= 1) exponent--;
        if (exponent > 254)
            bits |= 0x7f800000u;
        else if (exponent > 0)
            bits |= (uint32_t)exponent << 23 | (fraction & 0x7fffffu);
    }
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* The same without a loop or a branch, by a table of the powers of 16. */
static double powers[256];

static void plain_loop(void) {
    for (size_t at = 0; at < VALUES; at++) floats[at] = plain_ibm_to_float(load(bytes + 4 * at));
}

static void table_loop(void) {
    for (size_t at = 0; at < VALUES; at++) {
        uint32_t ibm = load(bytes + 4 * at);
        floats[at] = (float)((ibm & 0xffffffu) * powers[ibm >> 24]);
    }
}

static void in_bulk(void) { fc_decode_f32(codec, bytes, sizeof bytes, floats, VALUES, NULL); }

static void in_short_calls(void) {
    fc_report report;
    for (size_t at = 0; at < VALUES; at += TRACE) {
        size_t count = VALUES - at < TRACE ? VALUES - at : TRACE;
        fc_decode_f32(codec, bytes + 4 * at, 4 * count, floats + at, count, &report);
    }
}

static void one_value_a_call(void) {
    for (size_t at = 0; at < VALUES; at++) floats[at] = fc_ibm32_to_f32(load(bytes + 4 * at));
}

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static struct {
    const char *name;
    void (*run)(void);
    double best;
} jobs[] = {
    {"plain C loop", plain_loop, 1},
    {"C loop with a table", table_loop, 1},
    {"fc_decode_f32", in_bulk, 1},
    {"fc_decode_f32, 20 values a call", in_short_calls, 1},
    {"fc_ibm32_to_f32", one_value_a_call, 1},
};

int main(void) {
    powers[0] = 0x1p-280;
    for (size_t at = 1; at < COUNT(powers); at++)
        powers[at] = at == 128 ? -powers[0] : 16 * powers[at - 1];
    for (size_t at = 0; at < VALUES; at++) floats[at] = (float)(int32_t)random_bits() / 1e6f;
    codec = codec_of("ibm32be", NULL);
    CHECK(!fc_encode_f32(codec, floats, VALUES, bytes, sizeof bytes, NULL));
    plain_loop();
    memcpy(expected, floats, sizeof floats);

    /* The jobs take turns, so that a busy machine slows them alike. */
    for (int round = 0; round < ROUNDS; round++) {
        for (size_t job = 0; job < COUNT(jobs); job++) {
            memset(floats, 0, sizeof floats);
            double start = seconds();
            jobs[job].run();
            double time = seconds() - start;
            CHECK(!memcmp(floats, expected, sizeof floats));
            if (time < jobs[job].best) jobs[job].best = time;
        }
    }
    for (size_t job = 0; job < COUNT(jobs); job++)
        printf("  %-32s %5.2f ns a value, %5.2f times as fast as the plain loop\n", jobs[job].name,
               jobs[job].best / VALUES * 1e9, jobs[0].best / jobs[job].best);
    fc_codec_free(codec);
    return 0;
}
