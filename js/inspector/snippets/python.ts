import type { Job } from "../data/sheet.js";
import { hex } from "../data/source.js";
import { extent, given, type Lines, type OptionValue, type Task, text } from "./common.js";

/** JSON's strings are Python's too. */
const string = (value: string) => JSON.stringify(value);

function keywords(options: Record<string, OptionValue>): string {
  const literal = (value: OptionValue) => (value === true ? "True" : JSON.stringify(value));
  return given(options).reduce((all, [name, value]) => `${all}, ${name}=${literal(value)}`, "");
}

/** Lines that give `stored` the bytes of the values, which are `run` bytes of each record. */
function gathering(
  offset: number,
  stride: number | undefined,
  run: number,
  length?: number,
): Lines {
  if (stride === undefined || length === undefined || stride === run) {
    return [`stored = data[${offset || ""}:${length === undefined ? "" : offset + length}]`];
  }
  const rows = Math.ceil(length / run);
  return [
    `records = np.resize(data[${offset || ""}:], (${rows}, ${stride}))`,
    `stored = records[:, :${run}].ravel()${length < rows * run ? `[:${length}]` : ""}`,
  ];
}

export function python({ job, input, output, target, rules }: Task): string {
  const { absent } = job;
  const writing = { ...rules, nan: rules.nan?.toString() };
  const save = `.tofile(${string(output)})`;
  const body = (job: Job): Lines => {
    if (job.kind === "fields") {
      const { offset = 0, stride, recordLength, total } = job;
      return [
        gathering(offset, stride, recordLength, total * recordLength),
        `frame = fc.Frame(${string(job.fields)}${keywords({ absent })})`,
        'columns = frame.decode(stored, "own")',
        "print(columns)",
      ];
    }
    if (job.kind === "values") {
      const { offset, stride, run, length } = extent(job);
      const format = string(job.format);
      const cut = job.count !== undefined && (job.group > 1 || !job.width) ? `[:${job.count}]` : "";
      return [
        gathering(offset, stride, run, length),
        target
          ? `fc.convert(stored, ${format}, ${string(target)}${keywords({ absent, ...writing })})${save}`
          : [`values = fc.decode(stored, ${format}${keywords({ absent })})${cut}`, "print(values)"],
      ];
    }
    return [
      `traces = segy.open(data, ${string(job.kind)}${keywords({ samples: job.samples })})`,
      `values = traces.read(dtype=np.float64${keywords({ absent })})`,
      target ? `fc.encode(values, ${string(target)}${keywords(writing)})${save}` : "print(values)",
    ];
  };
  const isSeismic = "runs" in job;
  return text([
    "import numpy as np",
    (!isSeismic || target !== undefined) && "import floatcodec as fc",
    isSeismic && "from floatcodec import segy",
    "",
    typeof input === "string"
      ? `data = np.memmap(${string(input)}, np.uint8, mode="r")`
      : `data = np.frombuffer(bytes.fromhex("${hex(input)}"), np.uint8)`,
    body(job),
  ]);
}
