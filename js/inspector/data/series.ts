// The numbers to plot.

import { joined } from "../../src/bytes.js";
import { decode, Report } from "../../src/index.js";
import { bytesAt, type Cell, type Place, type Sheet } from "./sheet.js";

/** Down the selected column, along the selected row, or through every value in order. */
export type Direction = "column" | "row" | "all";

/** A line through a sheet. */
export interface Path {
  length: number;
  /** How many of its points are plotted at a time. */
  window: number;
  cell: (index: number) => Cell;
  indexOf: (cell: Cell) => number;
}

const MOST_POINTS = 100_000;
/** A window takes about this many bytes of the file at most, but has at least `FEWEST_POINTS`. */
const MOST_BYTES = 8 << 20;
const FEWEST_POINTS = 200;

export function pathThrough(sheet: Sheet, direction: Direction, { row, column }: Cell): Path {
  const { rows, columns } = sheet;
  const windowFor = (length: number) => {
    const fitting = Math.floor((MOST_BYTES * length) / sheet.source.blob.size / 100) * 100;
    return Math.min(Math.max(fitting, FEWEST_POINTS), MOST_POINTS);
  };
  const paths: Record<Direction, Path> = {
    column: {
      length: rows,
      window: windowFor(rows),
      cell: (index) => ({ row: index, column }),
      indexOf: (cell) => cell.row,
    },
    row: {
      length: columns,
      window: MOST_POINTS,
      cell: (index) => ({ row, column: index }),
      indexOf: (cell) => cell.column,
    },
    all: {
      length: rows * columns,
      window: windowFor(rows * columns),
      cell: (index) => ({ row: Math.floor(index / columns), column: index % columns }),
      indexOf: (cell) => cell.row * columns + cell.column,
    },
  };
  return paths[direction];
}

/** The window of a path that starts at `first`. Text and missing cells are NaN. */
export async function valuesAlong(sheet: Sheet, path: Path, first: number): Promise<Float64Array> {
  const values = new Float64Array(Math.min(path.window, path.length - first)).fill(NaN);
  const [places, points] = [[] as Place[], [] as { index: number; column: number }[]];
  for (let index = 0; index < values.length; index++) {
    const cell = path.cell(first + index);
    const place = sheet.place(cell);
    if (!place) continue;
    places.push(place);
    // Only the columns of records differ in their formats.
    points.push({ index, column: sheet.job.kind === "fields" ? cell.column : 0 });
  }
  const bytes = await bytesAt(sheet, places);
  for (let start = 0, end = 0; start < points.length; start = end) {
    const column = points[start]?.column ?? 0;
    while (points[end]?.column === column) end++;
    const { format, isText, absent } = sheet.column(column);
    if (isText) continue;
    const options = { type: "float64", absent, report: new Report() } as const;
    const groups = decode(joined(bytes.slice(start, end)), format, options);
    const group = groups.length / (end - start);
    points.slice(start, end).forEach(({ index }, at) => {
      values[index] = groups[at * group + (places[start + at]?.slot ?? 0)] ?? NaN;
    });
  }
  return values;
}

/** The share of values at each end that may be a header or junk. */
const TAIL = 0.1;
/** A value that is this many times the usual spread from the usual values shows that there is junk. */
const JUNK = 10_000;
/** Junk has every magnitude, so then all that is this many times the spread away is left out. */
const REACH = 2;
/** About how many values are sorted to find the usual ones. */
const SORTED = 5000;

/** The finite values of an even sample, in order. */
export function sortedSample(values: Float64Array | Float32Array): Float64Array {
  // An odd step does not fall in with records, whose lengths are mostly even.
  const step = Math.floor(values.length / SORTED) | 1;
  const sample = Float64Array.from({ length: Math.ceil(values.length / step) }, (_, at) => {
    return values[at * step] ?? NaN;
  });
  return sample.filter(Number.isFinite).sort();
}

/** The range of the finite values, without the outliers that would flatten a curve. */
export function rangeOf(values: Float64Array, keepsOutliers = false) {
  const sorted = sortedSample(values);
  const tail = Math.floor(TAIL * sorted.length);
  const [usualLow = 0, usualHigh = 0] = [sorted[tail], sorted.at(-1 - tail)];
  const spread = usualHigh - usualLow || Infinity;
  const isBeyond = (value: number, spreads: number) =>
    Number.isFinite(value) && Math.max(usualLow - value, value - usualHigh) > spreads * spread;
  const hasJunk = !keepsOutliers && values.some((value) => isBeyond(value, JUNK));
  let [low, high, outliers] = [Infinity, -Infinity, 0];
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    if (hasJunk && isBeyond(value, REACH)) outliers++;
    else [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  return low > high ? undefined : { low, high, outliers };
}
