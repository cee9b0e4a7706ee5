/* floatcodec: correctly rounded conversion of IBM, VAX, well-log, medical and other number formats.
 *
 *     fc_error error;
 *     fc_codec *codec = fc_codec_new("ibm32be", "absent=-999.25", &error);
 *     if (!codec) return fail(error.message);
 *
 *     fc_report report;
 *     if (fc_decode_f32(codec, bytes, byte_count, values, capacity, &report) != FC_OK)
 *         return fail(report.error.message);
 *     fc_codec_free(codec);
 *
 * These rules hold for every function:
 *
 * - A conversion takes a handle, any arguments of its own, the source and its length, the
 *   destination and its length, and a report. It converts all of the source, and returns FC_OK or
 *   an error code. After an error, the contents of the destination are unspecified.
 * - A length counts elements of its pointer's type, or bytes if that is void. Bytes need no
 *   alignment. A buffer whose length is 0 may be null.
 * - `options`, `error` and `report` may be null. Any other null pointer is an error.
 * - The source and the destination must not overlap, except to convert in place.
 * - Text is UTF-8 and does not depend on the locale. A string with no length ends with a NUL.
 * - A handle never changes, so threads may share it. Nothing keeps a pointer to its arguments.
 * - A *_free function accepts null. Whatever a handle has lent out is freed with it.
 *
 * A program that is built against one release works with every later one. New formats and options
 * are new strings, and new error codes may appear. SPDX-License-Identifier: MIT OR Apache-2.0
 */

#ifndef FLOATCODEC_H
#define FLOATCODEC_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The release of this header, and that of the library which is loaded. */
#define FC_VERSION "0.1.0"
const char *fc_version(void);

/* ---- Errors and reports ---------------------------------------------------------------------- */

enum {
    FC_OK = 0,
    FC_ERROR_NULL = 1,         /* A pointer is null. */
    FC_ERROR_LENGTH = 2,       /* A length is more than memory could hold. */
    FC_ERROR_SHORT_OUTPUT = 3, /* The destination is too short. */
    FC_ERROR_OVERLAP = 4,      /* The source and the destination overlap. */
    FC_ERROR_UTF8 = 5,         /* Some text is not UTF-8. */
    FC_ERROR_FORMAT = 6,       /* A format's name, scale or picture is wrong. */
    FC_ERROR_OPTION = 7,       /* An option is unknown, has a bad value or does not apply. */
    FC_ERROR_LAYOUT = 8,       /* A field list, offset, stride or index is wrong. */
    FC_ERROR_DATA = 9,         /* The data is cut off or malformed, or a value does not fit. */
    FC_ERROR_READ = 10,        /* The caller's read function failed. */
    FC_ERROR_INTERNAL = 11     /* The library has a bug. */
};

/* A general description of a code. It is never null. */
const char *fc_strerror(int code);

#define FC_NO_POSITION ((size_t)-1)

typedef struct fc_error {
    int code;
    /* The index of the value or record that failed, the offset of the bad character in a name or
     * a field list, or FC_NO_POSITION. */
    size_t position;
    /* The cause and, where there is one, the remedy. With FC_OK it is empty, or is a warning to
     * show, such as that a file's samples do not look like the format in its header. */
    char message[1024];
} fc_error;

/* What a conversion did. The call fills it in, and does not add to what it held. */
typedef struct fc_report {
    size_t values;      /* How many numbers were converted. */
    size_t written;     /* How many elements of the destination they took. */
    size_t needed;      /* With FC_ERROR_SHORT_OUTPUT, a length that is enough. */
    size_t rounded;     /* These four count the values that were not converted exactly. */
    size_t overflowed;
    size_t underflowed;
    size_t changed;     /* A non-number became another kind of value, or a number became absent. */
    size_t non_numbers; /* How many of the source's values were non-numbers or absent. */
    fc_error error;
} fc_report;

/* ---- Codecs: one format, to and from float, double and text ---------------------------------- */

typedef struct fc_codec fc_codec;

/* Returns a codec, or null. A format is a name, with a byte order if its files come in both:
 * "ibm32be", "vaxf", "f32cdab", "i16le*0.01", "s9(7)v99 comp-3". Commas separate the options:
 *
 *     rounding=MODE  nearest-even, nearest-away, toward-zero, up or down
 *     saturate       clamp a number that is too large
 *     strict         fail unless every value is converted exactly
 *     absent=VALUE   this stored number, or bit pattern such as 0x8000, stands for NaN
 *     nan=VALUE      write this for a non-number, in a format that has none
 *     exponent=N     the exponent to write in a decimal format; or finest, or keep
 *     digits=N       the most significant digits to write in a decimal format
 *     exact_value    in decimal, use every digit of a binary number, and not its shortest form
 *     via=f32|f64    round to this type on the way, as another program did
 */
fc_codec *fc_codec_new(const char *format, const char *options, fc_error *error);
void fc_codec_free(fc_codec *codec);

/* The name of each format in each of its byte orders, or null past the last. */
const char *fc_format_name(size_t index);

/* How many bytes so many values take, and how many values so many bytes hold. A packed format has
 * whole groups. If the width varies, these are upper bounds. A null codec gives 0. */
size_t fc_bytes_for(const fc_codec *codec, size_t value_count);
size_t fc_values_in(const fc_codec *codec, size_t byte_count);

/* Values back to back. If both sides have the same width, the destination may be the same pointer
 * as the source. After FC_ERROR_DATA in place, only the values before the error are converted. */
int fc_decode_f32(const fc_codec *codec, const void *bytes, size_t byte_count,
                  float *values, size_t capacity, fc_report *report);
int fc_decode_f64(const fc_codec *codec, const void *bytes, size_t byte_count,
                  double *values, size_t capacity, fc_report *report);
int fc_encode_f32(const fc_codec *codec, const float *values, size_t count,
                  void *bytes, size_t capacity, fc_report *report);
int fc_encode_f64(const fc_codec *codec, const double *values, size_t count,
                  void *bytes, size_t capacity, fc_report *report);

/* Values in records. The first is `offset` bytes into the buffer, `per_record` of them are back to
 * back, and each record starts `stride` bytes after the one before. The buffer may end after any
 * value. Encoding leaves the other bytes as they are. */
int fc_decode_strided_f32(const fc_codec *codec, size_t offset, size_t stride, size_t per_record,
                          const void *bytes, size_t byte_count,
                          float *values, size_t capacity, fc_report *report);
int fc_decode_strided_f64(const fc_codec *codec, size_t offset, size_t stride, size_t per_record,
                          const void *bytes, size_t byte_count,
                          double *values, size_t capacity, fc_report *report);
int fc_encode_strided_f32(const fc_codec *codec, size_t offset, size_t stride, size_t per_record,
                          const float *values, size_t count,
                          void *bytes, size_t capacity, fc_report *report);
int fc_encode_strided_f64(const fc_codec *codec, size_t offset, size_t stride, size_t per_record,
                          const double *values, size_t count,
                          void *bytes, size_t capacity, fc_report *report);

/* Values as text, with '\n' between them and no float on the way. Decoding gives the fewest digits
 * that read back, and adds a NUL, which `needed` counts and `written` does not. */
int fc_decode_text(const fc_codec *codec, const void *bytes, size_t byte_count,
                   char *text, size_t capacity, fc_report *report);
int fc_encode_text(const fc_codec *codec, const char *text, size_t length,
                   void *bytes, size_t capacity, fc_report *report);

/* ---- Converters: one format to another, with one rounding ------------------------------------ */

typedef struct fc_converter fc_converter;

/* Returns a converter, or null. Integers are formats too, as in "i64le". An absent value is the
 * source's, and also marks the target if that has no non-number. */
fc_converter *fc_converter_new(const char *from, const char *to, const char *options,
                               fc_error *error);
void fc_converter_free(fc_converter *converter);

/* It works in place, as fc_decode_f32 does. A capacity of 0 asks for the `needed` length. */
int fc_convert(const fc_converter *converter, const void *source, size_t byte_count,
               void *destination, size_t capacity, fc_report *report);

/* ---- Frames: records whose fields have different formats ------------------------------------- */

typedef struct fc_frame fc_frame;

/* Returns a frame, or null. In "depth:i32be*0.1, :2, well:text[8], gamma:lis68[2]", ":2" skips two
 * bytes. The options absent, exponent and digits go to the fields that they suit. */
fc_frame *fc_frame_new(const char *fields, const char *options, fc_error *error);
void fc_frame_free(fc_frame *frame);

typedef struct fc_field {
    const char *name;
    const char *format; /* As fc_codec_new takes it, or "text" or "ebcdic". */
    size_t offset;      /* Where it starts in a record, in bytes. */
    size_t size;        /* Its length in bytes. */
    size_t count;       /* How many numbers it has in each record: 0 for text. */
} fc_field;

typedef struct fc_frame_info {
    size_t record_size; /* In bytes. */
    size_t row_length;  /* How many numbers a record has. */
    size_t field_count; /* Skipped bytes are not fields. */
    const fc_field *fields;
} fc_frame_info;

/* The layout of a record, or null for a null frame. */
const fc_frame_info *fc_frame_describe(const fc_frame *frame);

/* Rows: all the numbers of the first record, then those of the next. Encoding writes whole
 * records, with zeros in skipped bytes and spaces in text fields. */
int fc_frame_decode_f32(const fc_frame *frame, const void *records, size_t byte_count,
                        float *rows, size_t capacity, fc_report *report);
int fc_frame_decode_f64(const fc_frame *frame, const void *records, size_t byte_count,
                        double *rows, size_t capacity, fc_report *report);
int fc_frame_encode_f32(const fc_frame *frame, const float *rows, size_t count,
                        void *records, size_t capacity, fc_report *report);
int fc_frame_encode_f64(const fc_frame *frame, const double *rows, size_t count,
                        void *records, size_t capacity, fc_report *report);

/* Columns: the numbers of the field with this index, from every record. Encoding leaves the other
 * fields as they are. */
int fc_field_decode_f32(const fc_frame *frame, size_t field, const void *records, size_t byte_count,
                        float *column, size_t capacity, fc_report *report);
int fc_field_decode_f64(const fc_frame *frame, size_t field, const void *records, size_t byte_count,
                        double *column, size_t capacity, fc_report *report);
int fc_field_decode_i64(const fc_frame *frame, size_t field, const void *records, size_t byte_count,
                        int64_t *column, size_t capacity, fc_report *report);
int fc_field_encode_f32(const fc_frame *frame, size_t field, const float *column, size_t count,
                        void *records, size_t capacity, fc_report *report);
int fc_field_encode_f64(const fc_frame *frame, size_t field, const double *column, size_t count,
                        void *records, size_t capacity, fc_report *report);
int fc_field_encode_i64(const fc_frame *frame, size_t field, const int64_t *column, size_t count,
                        void *records, size_t capacity, fc_report *report);

/* One field of one record as text: a text field without its padding, or numbers as fc_decode_text
 * gives them. */
int fc_field_decode_text(const fc_frame *frame, size_t field, const void *record, size_t byte_count,
                         char *text, size_t capacity, fc_report *report);
int fc_field_encode_text(const fc_frame *frame, size_t field, const char *text, size_t length,
                         void *record, size_t capacity, fc_report *report);

/* ---- SEG-Y and Seismic Unix ------------------------------------------------------------------ */

typedef struct fc_segy fc_segy;

/* Finds the traces of a whole file in memory or in a memory map, or returns null. Show any warning
 * in `error`. It takes a codec's options, and two more:
 *
 *     kind=su         the file is Seismic Unix
 *     samples=FORMAT  the samples are in this format, whatever the header says
 */
fc_segy *fc_segy_new(const void *file, size_t size, const char *options, fc_error *error);

/* The same for a file that is not in memory. The reader must put the `count` bytes at `offset`
 * into `bytes`, and return 0. It must not throw. It is called about once for each trace. */
typedef int (*fc_reader)(void *context, uint64_t offset, void *bytes, size_t count);
fc_segy *fc_segy_scan(fc_reader reader, void *context, uint64_t size, const char *options,
                      fc_error *error);
void fc_segy_free(fc_segy *segy);

/* Consecutive traces of one size. A trace is its headers and then its samples. */
typedef struct fc_segy_run {
    uint64_t offset;      /* Where the first trace starts in the file. */
    uint64_t trace_count;
    uint64_t stride;      /* The length of each trace in bytes. */
    uint64_t header_size; /* The length of its headers. */
    uint64_t samples_per_trace;
} fc_segy_run;

typedef struct fc_segy_info {
    const char *format;    /* That of the samples, once any swapped pairs are put back. */
    const fc_codec *codec; /* Converts the samples as they are stored, with the options. */
    uint64_t trace_count;
    uint64_t sample_count;       /* In all traces. */
    uint64_t samples_per_trace;  /* It is 0 if the traces vary in length. */
    uint64_t text_header_offset; /* After any tape label. */
    int is_little_endian;        /* The byte order of the headers. */
    int has_swapped_pairs;
    size_t run_count; /* Most files have one run. */
    const fc_segy_run *runs;
} fc_segy_info;

/* The layout of the file, or null for a null handle. */
const fc_segy_info *fc_segy_describe(const fc_segy *segy);

/* The samples of some traces, back to back. The source is the whole file. */
int fc_segy_decode_f32(const fc_segy *segy, uint64_t first_trace, uint64_t trace_count,
                       const void *file, size_t size,
                       float *samples, size_t capacity, fc_report *report);
int fc_segy_decode_f64(const fc_segy *segy, uint64_t first_trace, uint64_t trace_count,
                       const void *file, size_t size,
                       double *samples, size_t capacity, fc_report *report);

/* ---- Detection ------------------------------------------------------------------------------- */

typedef struct fc_detection {
    char format[64];        /* The name of a format, "segy" or "su". It is empty if unsure. */
    char explanation[4096]; /* Lines for a person: any doubt, and the likeliest readings. */
} fc_detection;

/* Guesses the format of a file, or of some hundreds of bare values. Being unsure is no error. */
int fc_detect(const void *bytes, size_t byte_count, fc_detection *detection, fc_error *error);

/* ---- One value at a time --------------------------------------------------------------------- */

/* The functions from here on, and fc_strerror, need no handle and no heap. They are also in
 * libfloatcodec_scalar.a, which on Cortex-M needs no C library. They round once, to nearest.
 *
 * A value is an integer in the host's order, with the format's first field in its top bits. From
 * the bytes b of a file or a packet, a 32-bit value is:
 *
 *     IBM, LIS                  b[0] << 24 | b[1] << 16 | b[2] << 8 | b[3]
 *     medfloat over Bluetooth   b[3] << 24 | b[2] << 16 | b[1] << 8 | b[0]
 *     VAX                       b[1] << 24 | b[0] << 16 | b[3] << 8 | b[2]
 *
 * So 1.0 in VAX F is 0x40800000: the 16-bit words are in the reverse of the order that a plain
 * load gives on a little-endian host. The same goes for the four words of VAX D and G.
 */

/* What *_from_f32 and *_from_f64 store in `loss`, unless it is null. */
enum {
    FC_EXACT = 0,
    FC_ROUNDED = 1,
    FC_OVERFLOWED = 2,  /* The result is the largest finite value of that sign. */
    FC_UNDERFLOWED = 3, /* The number was too small to keep all its digits, or any. */
    FC_CHANGED = 4      /* A NaN became the reserved operand in VAX, and zero in the others. */
};

float fc_ibm32_to_f32(uint32_t bits);
double fc_ibm32_to_f64(uint32_t bits);
uint32_t fc_ibm32_from_f32(float value, int *loss);
uint32_t fc_ibm32_from_f64(double value, int *loss);

float fc_ibm64_to_f32(uint64_t bits);
double fc_ibm64_to_f64(uint64_t bits);
uint64_t fc_ibm64_from_f32(float value, int *loss);
uint64_t fc_ibm64_from_f64(double value, int *loss);

float fc_vaxf_to_f32(uint32_t bits);
double fc_vaxf_to_f64(uint32_t bits);
uint32_t fc_vaxf_from_f32(float value, int *loss);
uint32_t fc_vaxf_from_f64(double value, int *loss);

float fc_vaxd_to_f32(uint64_t bits);
double fc_vaxd_to_f64(uint64_t bits);
uint64_t fc_vaxd_from_f32(float value, int *loss);
uint64_t fc_vaxd_from_f64(double value, int *loss);

float fc_vaxg_to_f32(uint64_t bits);
double fc_vaxg_to_f64(uint64_t bits);
uint64_t fc_vaxg_from_f32(float value, int *loss);
uint64_t fc_vaxg_from_f64(double value, int *loss);

/* FSHORT of DLIS, which is code 49 of LIS. */
float fc_fshort_to_f32(uint16_t bits);
double fc_fshort_to_f64(uint16_t bits);
uint16_t fc_fshort_from_f32(float value, int *loss);
uint16_t fc_fshort_from_f64(double value, int *loss);

float fc_lis50_to_f32(uint32_t bits);
double fc_lis50_to_f64(uint32_t bits);
uint32_t fc_lis50_from_f32(float value, int *loss);
uint32_t fc_lis50_from_f64(double value, int *loss);

float fc_lis68_to_f32(uint32_t bits);
double fc_lis68_to_f64(uint32_t bits);
uint32_t fc_lis68_from_f32(float value, int *loss);
uint32_t fc_lis68_from_f64(double value, int *loss);

float fc_lis70_to_f32(uint32_t bits);
double fc_lis70_to_f64(uint32_t bits);
uint32_t fc_lis70_from_f32(float value, int *loss);
uint32_t fc_lis70_from_f64(double value, int *loss);

/* ---- Medical floats: SFLOAT and FLOAT of ISO/IEEE 11073-20601 -------------------------------- */

/* A medfloat is a mantissa times a power of ten, or one of five special values. The exponent is
 * the sensor's precision: from -8 to 7 in medfloat16, and from -128 to 127 in medfloat32. A number
 * that does not fit becomes NRes, "not at this resolution". Ties round away from zero. */
#define FC_MEDFLOAT16_INFINITY 0x07feu
#define FC_MEDFLOAT16_NAN 0x07ffu
#define FC_MEDFLOAT16_NRES 0x0800u
#define FC_MEDFLOAT16_RESERVED 0x0801u
#define FC_MEDFLOAT16_NEG_INFINITY 0x0802u

#define FC_MEDFLOAT32_INFINITY 0x007ffffeu
#define FC_MEDFLOAT32_NAN 0x007fffffu
#define FC_MEDFLOAT32_NRES 0x00800000u
#define FC_MEDFLOAT32_RESERVED 0x00800001u
#define FC_MEDFLOAT32_NEG_INFINITY 0x00800002u

/* Tests for the special values. */
enum {
    FC_IS_NUMBER = 0,
    FC_IS_INFINITY = 1,
    FC_IS_NAN = 2,
    FC_IS_NRES = 3,
    FC_IS_RESERVED = 4,
    FC_IS_NEG_INFINITY = 5
};
int fc_medfloat16_classify(uint16_t bits);
int fc_medfloat32_classify(uint32_t bits);

/* Compares by value, so 2 equals 2.00. NaN, NRes and the reserved value are unordered with every
 * value, themselves included, so test for one result and not for a sign. To ask for the same
 * reading at the same precision, compare the bits. */
enum { FC_LESS = -1, FC_EQUAL = 0, FC_GREATER = 1, FC_UNORDERED = 2 };
int fc_medfloat16_compare(uint16_t a, uint16_t b);
int fc_medfloat32_compare(uint32_t a, uint32_t b);

/* NaN, NRes and the reserved value all give NaN. */
float fc_medfloat16_to_f32(uint16_t bits);
double fc_medfloat16_to_f64(uint16_t bits);
float fc_medfloat32_to_f32(uint32_t bits);
double fc_medfloat32_to_f64(uint32_t bits);

/* With as many digits as fit. */
uint16_t fc_medfloat16_from_f32(float value);
uint16_t fc_medfloat16_from_f64(double value);
uint32_t fc_medfloat32_from_f32(float value);
uint32_t fc_medfloat32_from_f64(double value);

/* At this exponent: 36.6 at -1 is 366e-1. An exponent that the format lacks gives NRes. */
uint16_t fc_medfloat16_from_f32_at(float value, int exponent);
uint16_t fc_medfloat16_from_f64_at(double value, int exponent);
uint32_t fc_medfloat32_from_f32_at(float value, int exponent);
uint32_t fc_medfloat32_from_f64_at(double value, int exponent);

/* From fixed point: `value` times 10 to the `exponent`, which is from -128 to 127. The exponent is
 * kept if the value fits. Otherwise the value is rounded at the nearest exponent where it does. */
uint16_t fc_medfloat16_from_fixed(int32_t value, int exponent);
uint32_t fc_medfloat32_from_fixed(int32_t value, int exponent);

/* To fixed point, rounded: 36.6 at the exponent -2 is 3660. A special value, or a result that does
 * not fit, gives FC_ERROR_DATA. After an error, these and the next functions store no number. */
int fc_medfloat16_to_fixed(uint16_t bits, int exponent, int32_t *value);
int fc_medfloat32_to_fixed(uint32_t bits, int exponent, int32_t *value);

/* The stored mantissa and exponent. A special value gives FC_ERROR_DATA. */
int fc_medfloat16_split(uint16_t bits, int32_t *mantissa, int *exponent);
int fc_medfloat32_split(uint32_t bits, int32_t *mantissa, int *exponent);

/* Decimal text, which keeps the precision, as in "36.60". The special values are "inf", "NaN",
 * "NRes", "RFU" and "-inf". Writing adds a NUL. FC_MEDFLOAT_TEXT_SIZE bytes are always enough. */
#define FC_MEDFLOAT_TEXT_SIZE 32
int fc_medfloat16_to_text(uint16_t bits, char *text, size_t capacity);
int fc_medfloat32_to_text(uint32_t bits, char *text, size_t capacity);
int fc_medfloat16_from_text(const char *text, size_t length, uint16_t *bits);
int fc_medfloat32_from_text(const char *text, size_t length, uint32_t *bits);

#ifdef __cplusplus
}
#endif

#endif
