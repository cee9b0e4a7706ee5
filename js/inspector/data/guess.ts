// The likely formats of the data, each with a preview.

import { joined } from "../../src/bytes.js";
import { sampling } from "../../src/catalogue.js";
import { decode, Report } from "../../src/index.js";
import { formatFacts, identify, judge, judgeTraces, judgeValues, readings } from "./engine.js";
import type { Identity, Verdict } from "./engine.js";
import { read, type Source } from "./source.js";

/** Where the values are, whatever their format. */
export interface Region {
  offset: number;
  end: number;
  stride?: number;
  perRecord?: number;
}

export interface Preview {
  format: string;
  evidence: string;
  first: string[];
  /** Values from the middle, which is past any header. */
  middle: Float64Array;
}

export interface Guesses extends Omit<Verdict, "rows"> {
  previews: Preview[];
}

/** Up to this many bytes are too few for statistics, so every format that fits them is listed. */
const FEW = 32;
const FIRST_VALUES = 6;
const PLOTTED_VALUES = 300;
/** The most bytes that a preview reads. */
const PREVIEW_READ = 1 << 20;

const startOf = (source: Source) => read(source, 0, sampling(source.blob.size).most);

export async function identityOf(source: Source): Promise<Identity> {
  return identify(await startOf(source), source.blob.size);
}

export async function guess(source: Source, region: Region, signal: AbortSignal) {
  return withPreviews(source, region, await verdictOn(source, region, signal));
}

/** The formats that the samples of a seismic file look like. `region` is its first run. */
export async function guessSamples(source: Source, region: Region, signal: AbortSignal) {
  const verdict = await judgeTraces(await startOf(source), source.blob.size, signal);
  return verdict ? withPreviews(source, region, verdict) : undefined;
}

async function withPreviews(source: Source, region: Region, found: Verdict): Promise<Guesses> {
  const { rows, ...verdict } = found;
  const previews = await Promise.all(rows.map((row) => preview(source, region, row)));
  return { ...verdict, previews: previews.filter(({ first }) => first.length > 0) };
}

async function verdictOn(source: Source, region: Region, signal: AbortSignal): Promise<Verdict> {
  const { offset, end, stride, perRecord = 1 } = region;
  const { most, widths, ranges } = sampling(end - offset);
  const part = (from: number, to: number) =>
    read(source, offset + from, Math.min(offset + to, end));
  if (stride) {
    const records = await part(0, most);
    const fitting = widths.filter((width) => width * perRecord <= stride);
    const valuesOf = (width: number) => {
      const whole = records.subarray(0, records.length - (records.length % stride));
      return decode(whole, "u8", { stride, perRecord: width * perRecord, type: "uint8" });
    };
    return judgeValues(
      fitting.map((width) => [width, valuesOf(width)]),
      signal,
    );
  }
  const wanted = ranges.filter(([from]) => offset + from < end);
  const sample = joined(await Promise.all(wanted.map(([from, to]) => part(from, to))));
  const verdict = await judge(sample, signal);
  if (sample.length > FEW) return verdict;
  return {
    ...verdict,
    twins: null,
    rows: readings(sample).map((format) => ({ format, evidence: "" })),
  };
}

async function preview(source: Source, region: Region, row: Verdict["rows"][number]) {
  const { offset, end } = region;
  const { width, group } = formatFacts(row.format);
  const [stride, perRecord] = [region.stride ?? width ?? 1, region.perRecord ?? group];
  const length = Math.min(Math.ceil(PLOTTED_VALUES / perRecord) * stride, PREVIEW_READ);
  const middle = offset + Math.floor(Math.max(end - offset - length, 0) / 2 / stride) * stride;
  const wholeValuesAt = async (start: number) => {
    const bytes = await read(source, start, Math.min(start + length, end));
    return bytes.subarray(0, bytes.length - ((bytes.length % stride) % (width ?? 1)));
  };
  const [early, late] = await Promise.all([wholeValuesAt(offset), wholeValuesAt(middle)]);
  const options = { stride: region.stride, perRecord: region.perRecord, report: new Report() };
  try {
    const first = decode(early, row.format, { ...options, type: "string" });
    const values = decode(late, row.format, { ...options, type: "float64" });
    return { ...row, first: first.slice(0, FIRST_VALUES), middle: values.slice(0, PLOTTED_VALUES) };
  } catch {
    // Its values are too wide for the stride.
    return { ...row, first: [], middle: new Float64Array() };
  }
}
