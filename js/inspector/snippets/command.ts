import { hex } from "../data/source.js";
import { given, type Task, text } from "./common.js";

/** One word for a POSIX shell. */
function word(value: string): string {
  return /^[\w./+-]+$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`;
}

/** A file's name, which must not be taken for an option. */
const path = (name: string) => word(name.startsWith("-") ? `./${name}` : name);

export function command({ job, input, output, target, rules }: Task): string {
  const from = job.kind === "values" ? job.format : job.kind === "fields" ? "records" : job.kind;
  const options = given({
    fields: job.kind === "fields" && job.fields,
    samples: "samples" in job && job.samples,
    offset: job.offset,
    stride: job.stride,
    "per-record": job.perRecord,
    count: job.count,
    absent: job.absent,
    round: rules.rounding,
    saturate: rules.saturate,
    nan: rules.nan?.toString(),
  }).map(([name, value]) => (value === true ? `--${name}` : `--${name} ${word(String(value))}`));
  const file = typeof input === "string" ? [path(input)] : [];
  const words = [word(from), word(target ?? "csv"), ...file, ...options, "-o", path(output)];
  return text([
    typeof input !== "string" && `echo ${hex(input)} | xxd -r -p |`,
    `floatcodec convert ${words.join(" ")}`,
  ]);
}
