import { Frame } from "../../src/index.js";
import { describe, formatFacts } from "../data/engine.js";
import type { Job } from "../data/sheet.js";
import { byteList, extent, type Lines, quoted, type Task, text } from "./common.js";

const string = (value: string) => quoted(value, (code) => `\\u{${code.toString(16)}}`);
const codec = (name: string) => `${string(name)}.parse::<NamedFormat>()?.codec()`;

/** An absent value or a substitute, which the Rust library takes as a number and not as bits. */
function marker(given: string, format: string): string {
  if (/^-?\d{1,9}(\.\d{1,6})?$/.test(given)) return given.includes(".") ? given : `${given}.0`;
  const bytes = new Uint8Array(formatFacts(format).width ?? 0);
  if (!/^0x[\da-f]+$/i.test(given) || bytes.length === 0) {
    return `floatcodec::parse::<floatcodec::Compact>(${string(given)})?`;
  }
  const places = describe(format, bytes, 0).places?.reverse() ?? [];
  places.forEach((place, bit) => {
    if (place === null || ((BigInt(given) >> BigInt(bit)) & 1n) === 0n) return;
    bytes[place >> 3] = (bytes[place >> 3] ?? 0) | (1 << (place & 7));
  });
  return `${codec(format)}.decode(&[${byteList(bytes)}])?.0`;
}

function withAbsent(format: string, absent?: string): string {
  return absent === undefined ? "" : `.with_absent(${marker(absent, format)})?`;
}

function gathering(
  offset: number,
  stride: number | undefined,
  run: number,
  length?: number,
): Lines {
  if (stride === undefined || length === undefined || stride === run) {
    return [`let stored = &data[${offset || ""}..${length === undefined ? "" : offset + length}];`];
  }
  return [
    `let runs = data[${offset || ""}..].chunks(${stride}).flat_map(|record| record.iter().take(${run}));`,
    `let stored: &Vec<u8> = &runs.take(${length}).copied().collect();`,
  ];
}

function records(job: Job & { kind: "fields" }): Lines {
  const { fields, absent, offset = 0, stride, recordLength, total } = job;
  const marked = new Frame(fields, { absent }).fields.filter((field) => field.hasAbsent);
  return [
    gathering(offset, stride, recordLength, total * recordLength),
    `let list: FieldList = ${string(fields)}.parse()?;`,
    "for field in list.fields() {",
    "    let Some(format) = field.format() else { continue };",
    marked.length === 0
      ? "    let codec = format.codec();"
      : [
          "    let codec = match field.name() {",
          marked.map(({ name, format }) => {
            return `        ${string(name)} => format.codec()${withAbsent(format, absent)},`;
          }),
          "        _ => format.codec(),",
          "    };",
        ],
    `    let mut column = vec![0f64; ${total} * field.count()];`,
    "    let (start, stride) = (field.bytes().start, list.byte_len());",
    "    codec.repeated(field.count()).decode_strided(stored, start, stride, &mut column)?;",
    '    println!("{}: {:?}", field.name(), &column[..column.len().min(5)]);',
    "}",
  ];
}

function traces(job: Job & { kind: "segy" | "su" }): Lines {
  const scan = `Scan::new(Kind::${job.kind === "su" ? "Su" : "Segy"}, Some(data.len() as u64))`;
  const samples = job.samples === undefined ? "" : `.samples(${string(job.format)}.parse()?)`;
  return [
    `let layout = ${scan}${samples}.read(&data)?;`,
    `let source = layout.codec()${withAbsent(job.format, job.absent)};`,
    "let stored: &mut Vec<u8> = &mut Vec::new();",
    "for run in layout.runs() {",
    "    let traces = &data[run.range().start as usize..run.range().end as usize];",
    "    for trace in traces.chunks(run.stride() as usize) {",
    "        stored.extend(&trace[run.header_len as usize..]);",
    "    }",
    "}",
  ];
}

function values(job: Job & { kind: "values" }): Lines {
  const { offset, stride, run, length } = extent(job);
  return [
    gathering(offset, stride, run, length),
    `let source = ${codec(job.format)}${withAbsent(job.format, job.absent)};`,
  ];
}

function finish({ target, output, rules }: Task, count: string, isCountExact: boolean): Lines {
  if (target === undefined) {
    return [
      isCountExact
        ? [
            `let mut values = vec![0f64; ${count}];`,
            "let report = source.decode_slice(stored, &mut values)?;",
          ]
        : [
            "let (mut values, mut rest) = (Vec::new(), stored);",
            `while !rest.is_empty() && values.len() < ${count} {`,
            "    let (value, after) = source.decode(rest)?;",
            "    values.push(value.to_f64());",
            "    rest = after;",
            "}",
            "let report = values.len();",
          ],
      'println!("{report}: {:?}", &values[..values.len().min(5)]);',
    ];
  }
  const mode = rules.rounding?.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase());
  const options = [
    mode && `.rounding(floatcodec::Rounding::${mode})`,
    rules.saturate && ".saturate(true)",
    rules.nan !== undefined && `.substitute(${marker(String(rules.nan), target)})`,
  ].filter(Boolean);
  const chosen =
    options.length > 0 ? `.with_options(floatcodec::Options::new()${options.join("")})` : "";
  return [
    `let target = ${codec(target)}${chosen};`,
    `let mut out = vec![0; ${count} * target.max_len()];`,
    "let report = target.convert_from(&source, stored, &mut out)?;",
    `std::fs::write(${string(output)}, &out[..report.bytes_written()])?;`,
    'println!("{report}");',
  ];
}

export function rust(task: Task): string {
  const { job, input } = task;
  const body = text([
    typeof input === "string"
      ? `let data = std::fs::read(${string(input)})?;`
      : `let data: [u8; ${input.length}] = [${byteList(input)}];`,
    job.kind === "fields" && records(job),
    job.kind === "values" && [values(job), finish(task, String(job.total), job.width !== null)],
    "runs" in job && [traces(job), finish(task, "layout.sample_count() as usize", true)],
  ]);
  const used = ["FieldList", "NamedFormat"].filter((name) => body.includes(name));
  return text([
    used.map((name) => `use floatcodec::${name};`),
    "runs" in job && "use floatcodec::segy::{Kind, Scan};",
    "",
    "fn main() -> Result<(), Box<dyn std::error::Error>> {",
    body.replace(/^/gm, "    "),
    "    Ok(())",
    "}",
  ]);
}
