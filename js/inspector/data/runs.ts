// The part of a sheet that bare values and seismic traces share: one format, in runs of equal rows.

import { convert, decode } from "../../src/index.js";
import type { FormatFacts } from "./engine.js";
import { type Cell, type Chunk, inRows, lastAtMost, rowsPerChunk } from "./sheet.js";
import type { Place, Run } from "./sheet.js";

export interface Runs {
  runs: Run[];
  format: FormatFacts & { width: number };
  absent?: string;
  /** How many values the very last row lacks. */
  missing: number;
  /** How many values go on a line of CSV, if that is not a row. */
  lineLength?: number;
  /** Reads the values from `start` to `end`, which are rows of `run`. */
  read: (start: number, end: number, run: Run) => Promise<Uint8Array>;
}

export function sheetOfRuns({ runs, format, absent, missing, lineLength, read }: Runs) {
  const { name, width, group } = format;
  const offsets = runs.map((run) => run.offset);
  let rows = 0;
  const firstRows = runs.map((run) => (rows += run.rows) - run.rows);
  const lengthOf = (run: Run, row: number) => run.perRecord - (row === rows - 1 ? missing : 0);

  function runOf(row: number): [run: Run | undefined, first: number] {
    const index = lastAtMost(firstRows, row);
    return [row < rows ? runs[index] : undefined, firstRows[index] ?? 0];
  }

  function place({ row, column }: Cell): Place | undefined {
    const [run, first] = runOf(row);
    if (!run || column >= lengthOf(run, row)) return undefined;
    const start = run.offset + (row - first) * run.stride + Math.floor(column / group) * width;
    return { start, end: start + width, slot: column % group };
  }

  function cellAt(offset: number): Cell | undefined {
    const index = lastAtMost(offsets, offset);
    const run = runs[index];
    if (!run) return undefined;
    const within = Math.floor((offset - run.offset) / run.stride);
    const row = (firstRows[index] ?? 0) + within;
    const column = Math.floor(((offset - run.offset) % run.stride) / width) * group;
    return within < run.rows && column < lengthOf(run, row) ? { row, column } : undefined;
  }

  async function* chunks(row: number, last = rows): AsyncIterable<Chunk> {
    for (let [run, first] = runOf(row); run && row < last; [run, first] = runOf(row)) {
      const { stride, perRecord } = run;
      const end = Math.min(row + rowsPerChunk(stride), first + run.rows, last);
      const start = run.offset + (row - first) * stride;
      const inLastRow = lengthOf(run, end - 1);
      const length = (end - 1 - row) * stride + Math.ceil(inLastRow / group) * width;
      const bytes = await read(start, start + length, run);
      const where = { stride, perRecord, absent, count: (end - 1 - row) * perRecord + inLastRow };
      yield {
        end,
        toText: (report) =>
          inRows(
            decode(bytes, name, { ...where, report, type: "string" }),
            lineLength ?? perRecord,
          ),
        convert: (target, options) => convert(bytes, name, target, { ...where, ...options }),
      };
      row = end;
    }
  }

  const longest = runs.reduce((most, run) => Math.max(most, run.perRecord), 0);
  const columns = rows === 1 ? longest - missing : longest;
  const column = (index: number) => {
    return { heading: columns === 1 ? name : `[${index}]`, format: name, isText: false, absent };
  };
  return { rows, columns, column, place, cellAt, chunks };
}
