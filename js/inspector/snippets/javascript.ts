import type { Reading } from "../data/sheet.js";
import { byteList, given, type Lines, type OptionValue, type Task, text } from "./common.js";

const string = (value: string) => JSON.stringify(value);

function options(all: Record<string, OptionValue>): string {
  const members = given(all).map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
  return members.length > 0 ? `, { ${members.join(", ")} }` : "";
}

export function javascript({ job, input, output, target, rules }: Task): string {
  const call = (format: string, { offset, stride, perRecord, count }: Reading) => {
    const where = { offset, stride, per_record: perRecord, count, absent: job.absent };
    if (!target) return `decode(data, ${string(format)}${options(where)})`;
    const all = { ...where, ...rules, nan: rules.nan?.toString() };
    return `convert(data, ${string(format)}, ${string(target)}${options(all)})`;
  };
  const finish = (result: string): Lines =>
    target
      ? [`writeFileSync(${string(output)}, ${result});`]
      : [`const values = ${result};`, "console.log(values);"];

  let body: Lines;
  if (job.kind === "fields") {
    const { fields, offset, stride, count, absent } = job;
    body = [
      `const frame = new Frame(${string(fields)}${options({ absent })});`,
      `const columns = frame.decode(data${options({ offset, stride, count, type: "own" })});`,
      "console.log(columns);",
    ];
  } else if (job.kind === "values") {
    body = finish(call(job.format, job));
  } else {
    const calls = job.runs.map((run) =>
      call(job.format, { ...run, count: run.rows * run.perRecord }),
    );
    const list = `[\n  ${calls.join(",\n  ")},\n]`;
    body = finish(calls.length === 1 ? calls.join() : target ? `Buffer.concat(${list})` : list);
  }
  const ofFiles = [typeof input === "string" && "readFileSync", target && "writeFileSync"];
  const used = job.kind === "fields" ? "Frame" : target ? "convert" : "decode";
  return text([
    ofFiles.some(Boolean) && `import { ${ofFiles.filter(Boolean).join(", ")} } from "node:fs";`,
    `import { ${used} } from "floatcodec";`,
    "",
    typeof input === "string"
      ? `const data = readFileSync(${string(input)});`
      : `const data = Uint8Array.of(${byteList(input)});`,
    body,
  ]);
}
