import { type Output, outputName } from "../data/export.js";
import type { Job, Sheet } from "../data/sheet.js";

/** What a snippet has to do: read the sheet's values, and write them in any `target` format. */
export interface Task extends Output {
  job: Job;
  /** The name of the file to read, or else the bytes. */
  input: string | Uint8Array;
  output: string;
}

export type Lines = (string | false | undefined | Lines)[];
export type OptionValue = string | number | boolean | undefined;

export function taskOf(sheet: Sheet, output: Output): Task {
  const { pasted, name = "" } = sheet.source;
  // Records are written only as CSV by the command and the libraries.
  const target = sheet.job.kind === "fields" ? undefined : output.target;
  return {
    job: sheet.job,
    input: pasted ?? name,
    output: outputName(sheet, { ...output, target }),
    target,
    rules: target === undefined ? {} : output.rules,
  };
}

/** Joins lines, without those that do not apply. */
export function text(lines: Lines): string {
  const all = (lines as unknown[]).flat(Infinity);
  return all.filter((line) => typeof line === "string").join("\n");
}

/** The options that are set. */
export function given(options: Record<string, OptionValue>): [string, string | number | true][] {
  return Object.entries(options).flatMap<[string, string | number | true]>(([name, value]) =>
    value === undefined || value === false ? [] : [[name, value]],
  );
}

/** A string in double quotes, in a language that writes a control character as `escape` does. */
export function quoted(value: string, escape: (code: number) => string): string {
  const escaped = value.replace(/["\\\p{Cc}]/gu, (found) =>
    found === "\n" ? "\\n" : '"\\'.includes(found) ? `\\${found}` : escape(found.charCodeAt(0)),
  );
  return `"${escaped}"`;
}

export function byteList(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => `0x${byte.toString(16).padStart(2, "0")}`).join(", ");
}

/** Where the values of a job are. `length` is that of them all, unless their width varies. */
export function extent(job: Job & { kind: "values" }) {
  const { offset = 0, stride, width, group, total, perRecord = group } = job;
  const bytesFor = (count: number) => Math.ceil(count / group) * (width ?? 0);
  return { offset, stride, run: bytesFor(perRecord), length: width ? bytesFor(total) : undefined };
}
