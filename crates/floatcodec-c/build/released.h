/* Every declaration that has been released, one to a line. The build fails unless floatcodec.h still
 * has each of them. Add the new ones at a release, and never change or remove a line. */

#define FC_NO_POSITION ((size_t)-1)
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
#define FC_MEDFLOAT_TEXT_SIZE 32
const char *fc_version(void);
enum { FC_OK = 0, FC_ERROR_NULL = 1, FC_ERROR_LENGTH = 2, FC_ERROR_SHORT_OUTPUT = 3, FC_ERROR_OVERLAP = 4, FC_ERROR_UTF8 = 5, FC_ERROR_FORMAT = 6, FC_ERROR_OPTION = 7, FC_ERROR_LAYOUT = 8, FC_ERROR_DATA = 9, FC_ERROR_READ = 10, FC_ERROR_INTERNAL = 11 };
const char *fc_strerror(int code);
typedef struct fc_error { int code; size_t position; char message[1024]; } fc_error;
typedef struct fc_report { size_t values; size_t written; size_t needed; size_t rounded; size_t overflowed; size_t underflowed; size_t changed; size_t non_numbers; fc_error error; } fc_report;
typedef struct fc_codec fc_codec;
fc_codec *fc_codec_new(const char *format, const char *options, fc_error *error);
void fc_codec_free(fc_codec *codec);
const char *fc_format_name(size_t index);
size_t fc_bytes_for(const fc_codec *codec, size_t value_count);
size_t fc_values_in(const fc_codec *codec, size_t byte_count);
int fc_decode_f32(const fc_codec *codec, const void *bytes, size_t byte_count, float *values, size_t capacity, fc_report *report);
int fc_decode_f64(const fc_codec *codec, const void *bytes, size_t byte_count, double *values, size_t capacity, fc_report *report);
int fc_encode_f32(const fc_codec *codec, const float *values, size_t count, void *bytes, size_t capacity, fc_report *report);
int fc_encode_f64(const fc_codec *codec, const double *values, size_t count, void *bytes, size_t capacity, fc_report *report);
int fc_decode_strided_f32(const fc_codec *codec, size_t offset, size_t stride, size_t per_record, const void *bytes, size_t byte_count, float *values, size_t capacity, fc_report *report);
int fc_decode_strided_f64(const fc_codec *codec, size_t offset, size_t stride, size_t per_record, const void *bytes, size_t byte_count, double *values, size_t capacity, fc_report *report);
int fc_encode_strided_f32(const fc_codec *codec, size_t offset, size_t stride, size_t per_record, const float *values, size_t count, void *bytes, size_t capacity, fc_report *report);
int fc_encode_strided_f64(const fc_codec *codec, size_t offset, size_t stride, size_t per_record, const double *values, size_t count, void *bytes, size_t capacity, fc_report *report);
int fc_decode_text(const fc_codec *codec, const void *bytes, size_t byte_count, char *text, size_t capacity, fc_report *report);
int fc_encode_text(const fc_codec *codec, const char *text, size_t length, void *bytes, size_t capacity, fc_report *report);
typedef struct fc_converter fc_converter;
fc_converter *fc_converter_new(const char *from, const char *to, const char *options, fc_error *error);
void fc_converter_free(fc_converter *converter);
int fc_convert(const fc_converter *converter, const void *source, size_t byte_count, void *destination, size_t capacity, fc_report *report);
typedef struct fc_frame fc_frame;
fc_frame *fc_frame_new(const char *fields, const char *options, fc_error *error);
void fc_frame_free(fc_frame *frame);
typedef struct fc_field { const char *name; const char *format; size_t offset; size_t size; size_t count; } fc_field;
typedef struct fc_frame_info { size_t record_size; size_t row_length; size_t field_count; const fc_field *fields; } fc_frame_info;
const fc_frame_info *fc_frame_describe(const fc_frame *frame);
int fc_frame_decode_f32(const fc_frame *frame, const void *records, size_t byte_count, float *rows, size_t capacity, fc_report *report);
int fc_frame_decode_f64(const fc_frame *frame, const void *records, size_t byte_count, double *rows, size_t capacity, fc_report *report);
int fc_frame_encode_f32(const fc_frame *frame, const float *rows, size_t count, void *records, size_t capacity, fc_report *report);
int fc_frame_encode_f64(const fc_frame *frame, const double *rows, size_t count, void *records, size_t capacity, fc_report *report);
int fc_field_decode_f32(const fc_frame *frame, size_t field, const void *records, size_t byte_count, float *column, size_t capacity, fc_report *report);
int fc_field_decode_f64(const fc_frame *frame, size_t field, const void *records, size_t byte_count, double *column, size_t capacity, fc_report *report);
int fc_field_decode_i64(const fc_frame *frame, size_t field, const void *records, size_t byte_count, int64_t *column, size_t capacity, fc_report *report);
int fc_field_encode_f32(const fc_frame *frame, size_t field, const float *column, size_t count, void *records, size_t capacity, fc_report *report);
int fc_field_encode_f64(const fc_frame *frame, size_t field, const double *column, size_t count, void *records, size_t capacity, fc_report *report);
int fc_field_encode_i64(const fc_frame *frame, size_t field, const int64_t *column, size_t count, void *records, size_t capacity, fc_report *report);
int fc_field_decode_text(const fc_frame *frame, size_t field, const void *record, size_t byte_count, char *text, size_t capacity, fc_report *report);
int fc_field_encode_text(const fc_frame *frame, size_t field, const char *text, size_t length, void *record, size_t capacity, fc_report *report);
typedef struct fc_segy fc_segy;
fc_segy *fc_segy_new(const void *file, size_t size, const char *options, fc_error *error);
typedef int (*fc_reader)(void *context, uint64_t offset, void *bytes, size_t count);
fc_segy *fc_segy_scan(fc_reader reader, void *context, uint64_t size, const char *options, fc_error *error);
void fc_segy_free(fc_segy *segy);
typedef struct fc_segy_run { uint64_t offset; uint64_t trace_count; uint64_t stride; uint64_t header_size; uint64_t samples_per_trace; } fc_segy_run;
typedef struct fc_segy_info { const char *format; const fc_codec *codec; uint64_t trace_count; uint64_t sample_count; uint64_t samples_per_trace; uint64_t text_header_offset; int is_little_endian; int has_swapped_pairs; size_t run_count; const fc_segy_run *runs; } fc_segy_info;
const fc_segy_info *fc_segy_describe(const fc_segy *segy);
int fc_segy_decode_f32(const fc_segy *segy, uint64_t first_trace, uint64_t trace_count, const void *file, size_t size, float *samples, size_t capacity, fc_report *report);
int fc_segy_decode_f64(const fc_segy *segy, uint64_t first_trace, uint64_t trace_count, const void *file, size_t size, double *samples, size_t capacity, fc_report *report);
typedef struct fc_detection { char format[64]; char explanation[4096]; } fc_detection;
int fc_detect(const void *bytes, size_t byte_count, fc_detection *detection, fc_error *error);
enum { FC_EXACT = 0, FC_ROUNDED = 1, FC_OVERFLOWED = 2, FC_UNDERFLOWED = 3, FC_CHANGED = 4 };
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
enum { FC_IS_NUMBER = 0, FC_IS_INFINITY = 1, FC_IS_NAN = 2, FC_IS_NRES = 3, FC_IS_RESERVED = 4, FC_IS_NEG_INFINITY = 5 };
int fc_medfloat16_classify(uint16_t bits);
int fc_medfloat32_classify(uint32_t bits);
enum { FC_LESS = -1, FC_EQUAL = 0, FC_GREATER = 1, FC_UNORDERED = 2 };
int fc_medfloat16_compare(uint16_t a, uint16_t b);
int fc_medfloat32_compare(uint32_t a, uint32_t b);
float fc_medfloat16_to_f32(uint16_t bits);
double fc_medfloat16_to_f64(uint16_t bits);
float fc_medfloat32_to_f32(uint32_t bits);
double fc_medfloat32_to_f64(uint32_t bits);
uint16_t fc_medfloat16_from_f32(float value);
uint16_t fc_medfloat16_from_f64(double value);
uint32_t fc_medfloat32_from_f32(float value);
uint32_t fc_medfloat32_from_f64(double value);
uint16_t fc_medfloat16_from_f32_at(float value, int exponent);
uint16_t fc_medfloat16_from_f64_at(double value, int exponent);
uint32_t fc_medfloat32_from_f32_at(float value, int exponent);
uint32_t fc_medfloat32_from_f64_at(double value, int exponent);
uint16_t fc_medfloat16_from_fixed(int32_t value, int exponent);
uint32_t fc_medfloat32_from_fixed(int32_t value, int exponent);
int fc_medfloat16_to_fixed(uint16_t bits, int exponent, int32_t *value);
int fc_medfloat32_to_fixed(uint32_t bits, int exponent, int32_t *value);
int fc_medfloat16_split(uint16_t bits, int32_t *mantissa, int *exponent);
int fc_medfloat32_split(uint32_t bits, int32_t *mantissa, int *exponent);
int fc_medfloat16_to_text(uint16_t bits, char *text, size_t capacity);
int fc_medfloat32_to_text(uint32_t bits, char *text, size_t capacity);
int fc_medfloat16_from_text(const char *text, size_t length, uint16_t *bits);
int fc_medfloat32_from_text(const char *text, size_t length, uint32_t *bits);
