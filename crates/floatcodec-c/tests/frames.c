/* Records by field list. */

#include <math.h>

#include "support.h"

static const char FIELDS[] = "depth:i16be*0.1, :1, well:text[4], gamma:lis68[2]";
static const char RECORDS[] = "\x00\xf5\0A-7 \x44\x4c\x80\x00\xba\x83\x18\x00"
                              "\xff\xff\0B   \xbb\xb3\x80\x00\x44\x4c\x80\x00";
enum { DEPTH, WELL, GAMMA, SIZE = 15 };
static fc_report report;

static void a_frame_describes_itself(const fc_frame *frame) {
    const fc_frame_info *info = fc_frame_describe(frame);
    CHECK(info->record_size == SIZE && info->row_length == 3 && info->field_count == 3);
    const fc_field *well = info->fields + WELL, *gamma = info->fields + GAMMA;
    CHECK(!strcmp(info->fields->name, "depth") && !strcmp(info->fields->format, "i16be*0.1"));
    CHECK(!strcmp(well->format, "text") && well->offset == 3 && well->size == 4 && !well->count);
    CHECK(gamma->offset == 7 && gamma->size == 8 && gamma->count == 2);
}

static void rows_have_the_numbers(const fc_frame *frame) {
    double rows[6], expected[] = {24.5, 153, NAN, -0.1, -153, 153};
    float singles[6];
    CHECK(!fc_frame_decode_f32(frame, RECORDS, 2 * SIZE, singles, 6, NULL));
    CHECK(!fc_frame_decode_f64(frame, RECORDS, 2 * SIZE, rows, 6, &report));
    CHECK(report.values == 6 && report.written == 6 && report.non_numbers == 1);
    for (size_t at = 0; at < 6; at++)
        CHECK(same(rows[at], expected[at]) && same(singles[at], (float)expected[at]));

    char records[2 * SIZE], from_singles[2 * SIZE];
    memset(records, '?', sizeof records);
    CHECK(!fc_frame_encode_f32(frame, singles, 6, from_singles, sizeof from_singles, NULL));
    CHECK(!fc_frame_encode_f64(frame, rows, 6, records, sizeof records, &report));
    CHECK(report.written == 2 * SIZE && !memcmp(records, from_singles, sizeof records));
    CHECK(!memcmp(records + 2, "\0    ", 5));
    CHECK(!fc_field_encode_text(frame, WELL, "A-7", 3, records, SIZE, NULL));
    CHECK(!fc_field_encode_text(frame, WELL, "B", 1, records + SIZE, SIZE, NULL));
    CHECK(!memcmp(records, RECORDS, sizeof records));

    CHECK_FAILS(fc_frame_decode_f64(frame, RECORDS, SIZE + 1, rows, 6, &report), FC_ERROR_DATA,
                "record 1: the last record, at byte offset 15, is cut off");
    CHECK_FAILS(fc_frame_encode_f64(frame, rows, 5, records, sizeof records, &report),
                FC_ERROR_LAYOUT, "5 values are not whole records");
}

static void columns_have_one_field(const fc_frame *frame) {
    double depths[2];
    float gammas[4];
    char records[2 * SIZE] = {0}, text[16];
    CHECK(!fc_field_decode_f64(frame, DEPTH, RECORDS, 2 * SIZE, depths, 2, NULL));
    CHECK(!fc_field_decode_f32(frame, GAMMA, RECORDS, 2 * SIZE, gammas, 4, &report));
    CHECK(depths[1] == -0.1 && isnan(gammas[1]) && gammas[2] == -153 && report.written == 4);

    memcpy(records + 3, "A-7 ", 4);
    memcpy(records + SIZE + 3, "B   ", 4);
    CHECK(!fc_field_encode_f64(frame, DEPTH, depths, 2, records, sizeof records, NULL));
    CHECK(!fc_field_encode_f32(frame, GAMMA, gammas, 4, records, sizeof records, &report));
    CHECK(report.written == 2 * SIZE && !memcmp(records, RECORDS, sizeof records));

    CHECK(!fc_field_decode_text(frame, WELL, RECORDS, SIZE, text, 4, NULL) && !strcmp(text, "A-7"));
    CHECK_FAILS(fc_field_decode_text(frame, WELL, RECORDS, 2 * SIZE, text, 16, &report),
                FC_ERROR_LAYOUT, "one record");
    CHECK_FAILS(fc_field_decode_f64(frame, WELL, RECORDS, SIZE, depths, 2, &report),
                FC_ERROR_LAYOUT, "it holds text");
    CHECK_FAILS(fc_field_decode_f64(frame, 3, RECORDS, SIZE, depths, 2, &report), FC_ERROR_LAYOUT,
                "no field at index 3");
}

static void integers_keep_every_digit(void) {
    fc_frame *frame = frame_of("s9(19) comp-3", NULL);
    int64_t amount = INT64_MIN + 1, again;
    char record[10];
    CHECK(!fc_field_encode_i64(frame, 0, &amount, 1, record, sizeof record, NULL));
    CHECK(!memcmp(record, "\x92\x23\x37\x20\x36\x85\x47\x75\x80\x7d", sizeof record));
    CHECK(!fc_field_decode_i64(frame, 0, record, sizeof record, &again, 1, NULL) &&
          again == amount);
    fc_frame_free(frame);
}

static void many_rows_keep_their_places(void) {
    enum { ROWS = 20000, WIDTH = 4 };
    static double rows[ROWS * WIDTH], again[ROWS * WIDTH];
    static unsigned char records[ROWS * WIDTH];
    for (size_t at = 0; at < COUNT(rows); at++) rows[at] = (double)(random_bits() % 256);
    fc_frame *frame = frame_of("a:u8, b:u8[2], c:u8", NULL);
    CHECK(!fc_frame_encode_f64(frame, rows, COUNT(rows), records, sizeof records, NULL));
    for (size_t at = 0; at < COUNT(rows); at++) CHECK(records[at] == rows[at]);
    CHECK(!fc_frame_decode_f64(frame, records, sizeof records, again, COUNT(again), NULL));
    CHECK(!memcmp(rows, again, sizeof rows));

    rows[19000 * WIDTH + 2] = 256;
    CHECK_FAILS(fc_frame_encode_f64(frame, rows, COUNT(rows), records, sizeof records, &report),
                FC_ERROR_DATA, "record 19000: field 'b[1]'");
    fc_frame_free(frame);
}

static void a_frame_of_text_has_empty_rows(void) {
    fc_frame *frame = frame_of("text[3]", NULL);
    double value = 1;
    CHECK(!fc_frame_decode_f64(frame, "abcdef", 6, NULL, 0, &report) && !report.values);
    CHECK_FAILS(fc_frame_encode_f64(frame, &value, 1, NULL, 0, &report), FC_ERROR_LAYOUT, "whole");
    fc_frame_free(frame);
}

int main(void) {
    fc_frame *frame = frame_of(FIELDS, "absent=-999.25");
    a_frame_describes_itself(frame);
    rows_have_the_numbers(frame);
    columns_have_one_field(frame);
    fc_frame_free(frame);
    integers_keep_every_digit();
    many_rows_keep_their_places();
    a_frame_of_text_has_empty_rows();
    return 0;
}
