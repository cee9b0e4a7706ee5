import type { Job } from "../data/sheet.js";
import { byteList, extent, given, type Lines, type OptionValue, quoted } from "./common.js";
import { type Task, text } from "./common.js";

/** A control character is written as the octal of its UTF-8, and `??` could begin a trigraph. */
function string(value: string): string {
  const octal = (byte: number) => `\\${byte.toString(8).padStart(3, "0")}`;
  const escape = (code: number) =>
    Array.from(new TextEncoder().encode(String.fromCharCode(code)), octal).join("");
  return quoted(value, escape).replace(/(?<=\?)\?/g, "\\?");
}

function options(all: Record<string, OptionValue>): string {
  const pairs = given(all).map(([name, value]) => `${name}=${String(value)}`);
  return pairs.length > 0 ? string(pairs.join(",")) : "NULL";
}

const check = (failure: string) => `if (${failure}) return fail(report.error.message);`;
const allocate = (type: string, name: string, count: string): Lines => [
  `size_t capacity = ${count};`,
  `${type} *${name} = calloc(capacity, sizeof *${name});`,
  `if (!${name}) return fail("out of memory");`,
];
const PRINT = 'printf("%zu values, the first %g\\n", report.values, values[0]);';

function reading(input: Task["input"]): Lines {
  if (typeof input !== "string") {
    return [`unsigned char data[] = {${byteList(input)}};`, "size_t size = sizeof data;"];
  }
  return [
    `FILE *file = fopen(${string(input)}, "rb");`,
    'if (!file || fseek(file, 0, SEEK_END)) return fail("cannot open the file");',
    "size_t size = (size_t)ftell(file);",
    "unsigned char *data = malloc(size);",
    "rewind(file);",
    'if (!data || fread(data, 1, size, file) != size) return fail("cannot read the file");',
  ];
}

/** Lines that leave `size` bytes of values at `stored`. They are `run` bytes of each record. */
function gathering(
  offset: number,
  stride: number | undefined,
  run: number,
  length?: number,
): Lines {
  const stored = `unsigned char *stored = data${offset > 0 ? ` + ${offset}` : ""};`;
  if (length === undefined) return [stored, offset > 0 && `size -= ${offset};`];
  if (stride === undefined || stride === run) return [stored, `size = ${length};`];
  return [
    stored,
    `size = ${length};`,
    `for (size_t at = 0; at < size; at++) stored[at] = stored[at / ${run} * ${stride} + at % ${run}];`,
  ];
}

function writing(output: string): Lines {
  return [
    `FILE *result = fopen(${string(output)}, "wb");`,
    "if (!result || fwrite(out, 1, report.written, result) != report.written || fclose(result))",
    '    return fail("cannot write the file");',
  ];
}

function body(job: Job, { target, rules, output }: Task): Lines {
  const { absent } = job;
  const chosen = { ...rules, nan: rules.nan?.toString() };
  if (job.kind === "fields") {
    const { offset = 0, stride, recordLength, total } = job;
    return [
      gathering(offset, stride, recordLength, total * recordLength),
      `fc_frame *frame = fc_frame_new(${string(job.fields)}, ${options({ absent })}, &report.error);`,
      check("!frame"),
      allocate("double", "values", `${total} * fc_frame_describe(frame)->row_length`),
      check("fc_frame_decode_f64(frame, stored, size, values, capacity, &report)"),
      PRINT,
    ];
  }
  if (job.kind === "values") {
    const { offset, stride, run, length } = extent(job);
    const [format, stored] = [string(job.format), gathering(offset, stride, run, length)];
    if (target === undefined) {
      return [
        stored,
        `fc_codec *codec = fc_codec_new(${format}, ${options({ absent })}, &report.error);`,
        check("!codec"),
        allocate("double", "values", "fc_values_in(codec, size)"),
        check("fc_decode_f64(codec, stored, size, values, capacity, &report)"),
        PRINT,
      ];
    }
    const all = `${format}, ${string(target)}, ${options({ absent, ...chosen })}`;
    return [
      stored,
      `fc_converter *converter = fc_converter_new(${all}, &report.error);`,
      check("!converter"),
      "fc_convert(converter, stored, size, NULL, 0, &report); /* This asks for the length. */",
      allocate("unsigned char", "out", "report.needed"),
      check("fc_convert(converter, stored, size, out, capacity, &report)"),
      writing(output),
    ];
  }
  const scan = options({ kind: job.kind === "su" && "su", samples: job.samples, absent });
  return [
    `fc_segy *segy = fc_segy_new(data, size, ${scan}, &report.error);`,
    check("!segy"),
    "const fc_segy_info *info = fc_segy_describe(segy);",
    allocate("double", "values", "(size_t)info->sample_count"),
    check("fc_segy_decode_f64(segy, 0, info->trace_count, data, size, values, capacity, &report)"),
    target === undefined
      ? PRINT
      : [
          `fc_codec *target = fc_codec_new(${string(target)}, ${options(chosen)}, &report.error);`,
          check("!target"),
          "size_t room = fc_bytes_for(target, capacity);",
          "unsigned char *out = malloc(room);",
          check("fc_encode_f64(target, values, capacity, out, room, &report)"),
          writing(output),
        ],
  ];
}

export function c(task: Task): string {
  const main = text([
    reading(task.input),
    "",
    "fc_report report;",
    body(task.job, task),
    "return 0;",
  ]);
  return text([
    "#include <floatcodec.h>",
    "#include <stdio.h>",
    "#include <stdlib.h>",
    "",
    "static int fail(const char *message) {",
    '    fprintf(stderr, "%s\\n", message);',
    "    return 1;",
    "}",
    "",
    "int main(void) {",
    main.replace(/^(?=.)/gm, "    "),
    "}",
  ]);
}
