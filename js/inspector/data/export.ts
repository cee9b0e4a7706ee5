// The whole sheet as a file to download.

import { ConversionError, type Options, Report } from "../../src/index.js";
import { formatFacts } from "./engine.js";
import type { Chunk, Sheet } from "./sheet.js";
import type { Control } from "./source.js";

export type Rules = Pick<Options, "rounding" | "saturate" | "nan">;

export interface Output {
  /** The name of a format, or undefined for CSV. */
  target?: string;
  rules: Rules;
}

export interface Exported {
  blob: Blob;
  report: Report;
}

/** The name of the file that a download has. */
export function outputName({ source }: Sheet, { target }: Output): string {
  return `${source.name ?? "pasted"}.${target?.replace(/[^a-z\d]+/gi, "_") ?? "csv"}`;
}

export async function exportSheet(sheet: Sheet, output: Output, control: Control) {
  const { target, rules } = output;
  const [report, parts] = [new Report(), [] as Blob[]];
  const group = target === undefined ? 1 : formatFacts(target).group;
  const csv = target === undefined ? csvWriter(sheet) : undefined;
  let row = 0;
  const contentOf = (chunk: Chunk) => {
    if (csv) return csv(chunk.toText(report));
    if (report.values % group !== 0) throw new Error(`these traces do not fill groups of ${group}`);
    return chunk.convert(target ?? "", { ...rules, report }) as Uint8Array<ArrayBuffer>;
  };
  for await (const chunk of sheet.chunks(0)) {
    control.signal.throwIfAborted();
    const before = report.values;
    try {
      // A browser may keep a blob on disk, so the result can be larger than memory.
      parts.push(new Blob([contentOf(chunk)]));
    } catch (error) {
      if (!(error instanceof ConversionError)) throw error;
      if (sheet.job.kind !== "fields")
        throw new ConversionError(error.reason, before + error.index);
      if (csv) throw new ConversionError(error.reason, row + error.index);
      throw new Error(`in records ${row} to ${chunk.end - 1}: ${error.reason}`, { cause: error });
    }
    row = chunk.end;
    control.onProgress(row / sheet.rows);
  }
  const type = csv ? "text/csv" : "application/octet-stream";
  return { blob: new Blob(parts, { type }), report } satisfies Exported;
}

/** Writes rows as the command does. Only records have a header row, and only they have text. */
function csvWriter(sheet: Sheet): (rows: string[][]) => string {
  const length = sheet.job.kind === "fields" ? sheet.columns : 0;
  const columns = Array.from({ length }, (_, index) => sheet.column(index));
  let header = length > 0 ? `${columns.map(({ heading }) => textCell(heading)).join(",")}\n` : "";
  const hasText = columns.some((column) => column.isText);
  const cell = (text: string, index: number) => (columns[index]?.isText ? textCell(text) : text);
  return (rows) => {
    const lines = rows.map((cells) => (hasText ? cells.map(cell) : cells).join(",") || '""');
    const text = `${header}${lines.join("\n")}\n`;
    header = "";
    return text;
  };
}

/** A spreadsheet runs a cell that starts like a formula, even in quotes, unless it has an apostrophe. */
function textCell(text: string): string {
  const inert = /^[' \n]*[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  return /[,;\t|"\n\r]|^[ \ufeff]/.test(text) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
