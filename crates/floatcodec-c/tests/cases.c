/* Runs the table of cases that every front end shares. */

#include "support.h"

enum { ROOM = 2048 };

typedef struct {
    char *operation, *from, *to, *options, *input;
} row;

/* What a row gave: its output and its counts, or an error. */
typedef struct {
    char output[ROOM];
    fc_report report;
} outcome;

static void replace(char *text, char old, char new) {
    while ((text = strchr(text, old))) *text = new;
}

static void remove_spaces(char *text) {
    char *end = text;
    for (; *text; text++)
        if (*text != ' ') *end++ = *text;
    *end = 0;
}

static size_t from_hex(char *hex, unsigned char *bytes) {
    size_t count = 0;
    remove_spaces(hex);
    while (sscanf(hex + 2 * count, "%2hhx", bytes + count) == 1) count++;
    return count;
}

static void add_hex(char *text, const unsigned char *bytes, size_t count) {
    while (count--) sprintf(text + strlen(text), "%02x", *bytes++);
}

static void add_report(fc_report *total, const fc_report *part) {
    total->values += part->values;
    total->rounded += part->rounded;
    total->overflowed += part->overflowed;
    total->underflowed += part->underflowed;
    total->changed += part->changed;
    if (!total->error.code) total->error = part->error;
}

static void decode(row *test, outcome *got) {
    unsigned char bytes[ROOM];
    fc_codec *codec = fc_codec_new(test->from, test->options, &got->report.error);
    if (!codec) return;
    fc_decode_text(codec, bytes, from_hex(test->input, bytes), got->output, ROOM, &got->report);
    replace(got->output, '\n', ' ');
    fc_codec_free(codec);
}

static void encode(row *test, outcome *got) {
    unsigned char bytes[ROOM];
    fc_codec *codec = fc_codec_new(test->to, test->options, &got->report.error);
    if (!codec) return;
    replace(test->input, ' ', '\n');
    fc_encode_text(codec, test->input, strlen(test->input), bytes, ROOM, &got->report);
    add_hex(got->output, bytes, got->report.written);
    fc_codec_free(codec);
}

static void convert(row *test, outcome *got) {
    unsigned char source[ROOM], target[ROOM];
    fc_converter *converter =
        fc_converter_new(test->from, test->to, test->options, &got->report.error);
    if (!converter) return;
    fc_convert(converter, source, from_hex(test->input, source), target, ROOM, &got->report);
    add_hex(got->output, target, got->report.written);
    fc_converter_free(converter);
}

static void read_records(row *test, outcome *got) {
    unsigned char bytes[ROOM];
    double rows[ROOM];
    fc_frame *frame = fc_frame_new(test->from, test->options, &got->report.error);
    if (!frame) return;
    const fc_frame_info *info = fc_frame_describe(frame);
    size_t size = from_hex(test->input, bytes);
    /* Text comes from one record at a time, so it cannot show that the last one is cut off. */
    fc_report part;
    if (fc_frame_decode_f64(frame, bytes, size, rows, ROOM, &part)) got->report = part, size = 0;

    for (size_t start = 0; start < size; start += info->record_size) {
        for (size_t field = 0; field < info->field_count; field++) {
            char text[ROOM];
            fc_field_decode_text(frame, field, bytes + start, info->record_size, text, ROOM, &part);
            add_report(&got->report, &part);
            replace(text, '\n', ',');
            strcat(strcat(got->output, field ? "," : start ? " " : ""), text);
        }
    }
    fc_frame_free(frame);
}

static void write_records(row *test, outcome *got) {
    fc_frame *frame = fc_frame_new(test->to, test->options, &got->report.error);
    if (!frame) return;
    const fc_frame_info *info = fc_frame_describe(frame);
    for (char *records = test->input; records;) {
        unsigned char record[ROOM] = {0};
        char *cells = next_part(&records, ' ');
        for (size_t field = 0; field < info->field_count; field++) {
            char text[ROOM];
            strcpy(text, next_part(&cells, ','));
            for (size_t more = 1; more < info->fields[field].count; more++)
                strcat(strcat(text, "\n"), next_part(&cells, ','));
            fc_report part;
            fc_field_encode_text(frame, field, text, strlen(text), record, ROOM, &part);
            add_report(&got->report, &part);
        }
        add_hex(got->output, record, info->record_size);
    }
    fc_frame_free(frame);
}

/* The losses in the table's words, or "none". */
static void describe_losses(const fc_report *report, char *text) {
    const char *names[] = {"rounded", "overflowed", "underflowed", "changed kind"};
    size_t counts[] = {report->rounded, report->overflowed, report->underflowed, report->changed};
    char separator = ':';
    sprintf(text, "%zu value%s", report->values, report->values == 1 ? "" : "s");
    for (size_t at = 0; at < COUNT(names); at++) {
        if (!counts[at]) continue;
        sprintf(text + strlen(text), "%c %zu %s", separator, counts[at], names[at]);
        separator = ',';
    }
    if (separator == ':') strcpy(text, "none");
}

static int holds(const outcome *got, char *expected, const char *remark) {
    const char refusal[] = "error: ";
    if (!strncmp(expected, refusal, strlen(refusal)))
        return got->report.error.code &&
               strstr(got->report.error.message, expected + strlen(refusal));
    char losses[ROOM];
    describe_losses(&got->report, losses);
    if (strcmp(got->output, expected)) remove_spaces(expected);
    return !got->report.error.code && !strcmp(got->output, expected) && strstr(losses, remark);
}

static const struct {
    const char *name;
    void (*run)(row *, outcome *);
} OPERATIONS[] = {
    {"decode", decode},     {"encode", encode},       {"convert", convert},
    {"read", read_records}, {"write", write_records},
};

int main(void) {
    size_t size, passed = 0, failed = 0;
    char *table = read_file("crates/floatcodec/tests/cases/cases.tsv", &size);
    int line = 1;
    for (char *rest = table; rest; line++) {
        char *cells = next_part(&rest, '\n');
        row test;
        char **columns[] = {&test.operation, &test.from, &test.to, &test.options, &test.input};
        for (size_t at = 0; at < COUNT(columns); at++) *columns[at] = next_part(&cells, '\t');
        char *expected = next_part(&cells, '\t'), *remark = next_part(&cells, '\t');
        /* C takes bytes as they are, so it has no call for pasted ones. */
        if (!*test.operation || *test.operation == '#' || !strcmp(test.operation, "operation") ||
            !strcmp(test.operation, "paste"))
            continue;

        size_t at = 0;
        while (strcmp(OPERATIONS[at].name, test.operation)) CHECK(++at < COUNT(OPERATIONS));
        outcome got = {0};
        OPERATIONS[at].run(&test, &got);
        if (holds(&got, expected, remark)) {
            passed++;
        } else {
            failed++;
            fprintf(stderr, "line %d gave '%s' %s\n", line, got.output, got.report.error.message);
        }
    }
    free(table);
    CHECK(passed && !failed);
    printf("%zu cases hold in C\n", passed);
    return 0;
}
