// The data as rows and columns. The table, the hex, the plot and the download all go through this.

import { ConversionError, decode, Frame, type Options, Report } from "../../src/index.js";
import { messageOf } from "./settings.js";
import { read, type Source } from "./source.js";

export interface Cell {
  row: number;
  column: number;
}

export interface Column {
  heading: string;
  format: string;
  isText: boolean;
  absent?: string;
}

/** The bytes of a value. If they are a packed group, `slot` is its index among the group's values. */
export interface Place {
  start: number;
  end: number;
  slot: number;
}

/** Some whole rows, ready to be converted. */
export interface Chunk {
  /** The row after them. */
  end: number;
  toText(report: Report): string[][];
  convert(target: string, options: Options): Uint8Array;
}

/** Where values are, as the options of the command and the libraries say it. */
export interface Reading {
  offset?: number;
  stride?: number;
  perRecord?: number;
  /** It is given if the values stop short of the end of the data. */
  count?: number;
  absent?: string;
}

export type Job = Reading &
  (
    | { kind: "values"; format: string; width: number | null; group: number; total: number }
    | { kind: "fields"; fields: string; recordLength: number; total: number }
    | { kind: "segy" | "su"; samples?: string; format: string; runs: Run[] }
  );

/** Rows of one size. `offset` is that of the first value, which is after any header. */
export interface Run {
  offset: number;
  rows: number;
  stride: number;
  perRecord: number;
}

export interface Sheet {
  source: Source;
  job: Job;
  rowNoun: "value" | "group" | "record" | "trace";
  rows: number;
  /** The length of the longest row. */
  columns: number;
  notes: string[];
  /** Whether each pair of bytes is to be swapped before it is read. */
  hasSwappedPairs?: boolean;
  column(index: number): Column;
  /** It is undefined past the end of a row. */
  place(cell: Cell): Place | undefined;
  cellAt(offset: number): Cell | undefined;
  /** The rows from `first` to `end` or else to the last, in pieces of a modest size. */
  chunks(first: number, end?: number): AsyncIterable<Chunk>;
}

/** About how many bytes a chunk has. */
const CHUNK = 256 * 1024;
/** A chunk has a multiple of this many rows, so that it fills whole groups of a packed format. */
export const ROWS_TOGETHER = 4;
/** Values with fewer bytes than this between them are fetched in one read. */
const NEAR = 32 * 1024;

export function rowsPerChunk(stride: number): number {
  return Math.ceil(CHUNK / stride / ROWS_TOGETHER) * ROWS_TOGETHER;
}

export function swapPairs(bytes: Uint8Array): Uint8Array {
  return bytes.map((byte, at) => bytes[at ^ 1] ?? byte);
}

/** The bytes at each place. The places must be in the order of the file. */
export async function bytesAt(sheet: Sheet, places: Place[]): Promise<Uint8Array[]> {
  const spans: { start: number; end: number; places: Place[] }[] = [];
  for (const place of places) {
    const last = spans.at(-1);
    if (last && place.start - last.end < NEAR) {
      last.end = place.end;
      last.places.push(place);
    } else {
      spans.push({ start: place.start, end: place.end, places: [place] });
    }
  }
  const parts = spans.map(async (span) => {
    const bytes = await read(sheet.source, span.start, span.end);
    return span.places.map(({ start, end }) =>
      bytes.subarray(start - span.start, end - span.start),
    );
  });
  const all = (await Promise.all(parts)).flat();
  return sheet.hasSwappedPairs ? all.map(swapPairs) : all;
}

export interface Shown {
  text: string;
  /** Why the bytes are not a value. */
  fault?: string;
}

/** A cell as text. One that cannot be read does not spoil the others. */
export function show({ format, isText, absent }: Column, bytes: Uint8Array, slot: number): Shown {
  try {
    const texts = isText
      ? (new Frame([["", format, bytes.length]]).decode(bytes)[""] as string[])
      : decode(bytes, format, { type: "string", absent, report: new Report() });
    return { text: texts[slot] ?? "" };
  } catch (error) {
    const fault = error instanceof ConversionError ? error.reason : messageOf(error);
    return { text: "invalid", fault };
  }
}

/** Cuts values into rows. The last may be short. */
export function inRows<T>(values: T[], length: number): T[][] {
  const count = Math.ceil(values.length / length);
  return Array.from({ length: count }, (_, row) => values.slice(row * length, (row + 1) * length));
}

/** The index of the last item that is at most `value`, in a list that never falls, or else -1. */
export function lastAtMost(sorted: readonly number[], value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] ?? Infinity) <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
