// A sheet of values in one format.

import { convert, decode } from "../../src/index.js";
import { endsOfValues, type FormatFacts, formatFacts } from "./engine.js";
import { sheetOfRuns } from "./runs.js";
import { blaming, countOf, offsetOf, SettingError, sizeOf, textOf } from "./settings.js";
import type { Settings } from "./settings.js";
import { type Chunk, inRows, lastAtMost, ROWS_TOGETHER, type Sheet } from "./sheet.js";
import { counted, read, type Source } from "./source.js";

/** How many bytes of a format whose width varies are walked through at a time. */
const WALK = 1 << 20;

export async function openValues(source: Source, settings: Settings): Promise<Sheet> {
  const format = blaming("format", () => formatFacts(settings.format));
  const offset = offsetOf(settings, source.blob.size);
  const [stride, perRecord] = [sizeOf(settings, "stride"), sizeOf(settings, "perRecord")];
  const absent = textOf(settings, "absent");
  blaming("stride", () => decode([], format.name, { stride, perRecord }));
  blaming("absent", () => decode([], format.name, { absent }));
  const { name, width, group } = format;
  if (width === null) return openVarying(source, settings, format);

  const length = source.blob.size - offset;
  const run = { offset, stride: stride ?? width, perRecord: perRecord ?? group };
  const [whole, rest] = [Math.floor(length / run.stride), length % run.stride];
  const inRest = Math.min(Math.floor(rest / width) * group, run.perRecord);
  const total = countOf(settings, whole * run.perRecord + inRest);
  const rows = Math.ceil(total / run.perRecord);
  if (rows === 0) {
    throw new SettingError(
      "format",
      `there are no values: ${name} takes ${counted(width, "byte")}`,
    );
  }

  const spare = inRest < run.perRecord ? rest % width : 0;
  const isCounted = textOf(settings, "count") !== undefined;
  const notes = format.note ? [format.note] : [];
  if (spare > 0 && !isCounted) {
    notes.push(`the data ends with ${counted(spare, "byte")} too few for a value, left out here`);
  }
  const count = isCounted || spare > 0 ? total : undefined;
  const where = { offset: sizeOf(settings, "offset"), stride, perRecord, count, absent };
  return {
    source,
    job: { kind: "values", format: name, width, group, total, ...where },
    rowNoun: stride === undefined ? (group > 1 ? "group" : "value") : "record",
    notes,
    ...sheetOfRuns({
      runs: [{ ...run, rows }],
      format: { ...format, width },
      absent,
      missing: rows * run.perRecord - total,
      lineLength: perRecord ?? 1,
      read: (start, end) => read(source, start, end),
    }),
  };
}

/** Only a walk finds where such values are, so only those at the start are shown. */
async function openVarying(source: Source, settings: Settings, { name }: FormatFacts) {
  const [size, absent] = [source.blob.size, textOf(settings, "absent")];
  const [offset, count] = [offsetOf(settings, size), sizeOf(settings, "count")];
  const ends = endsOfValues(name, await read(source, offset, offset + WALK)).slice(0, count);
  const starts = [0, ...ends].map((end) => offset + end);
  const [rows, end] = [ends.length, starts.at(-1) ?? offset];
  if (rows === 0) throw new SettingError("format", `the first bytes are not a value of ${name}`);

  async function* chunks(): AsyncIterable<Chunk> {
    let [start, done] = [offset, 0];
    while (done < (count ?? Infinity) && (start < size || count !== undefined)) {
      const bytes = await read(source, start, start + WALK);
      const found = endsOfValues(name, bytes).slice(0, (count ?? Infinity) - done);
      if (found.length > ROWS_TOGETHER) found.length -= found.length % ROWS_TOGETHER;
      // With no whole value left, asking for one gets the layer's account of the fault.
      const where = { absent, count: Math.max(found.length, 1) };
      [start, done] = [start + (found.at(-1) ?? 0), done + where.count];
      yield {
        end: (rows * (start - offset)) / (size - offset),
        toText: (report) => inRows(decode(bytes, name, { ...where, report, type: "string" }), 1),
        convert: (target, options) => convert(bytes, name, target, { ...where, ...options }),
      };
    }
  }

  const where = { offset: sizeOf(settings, "offset"), count, absent };
  const onEnd = `${name} varies in width, and its values are shown as far as byte ${end}`;
  return {
    source,
    job: { kind: "values", format: name, width: null, group: 1, total: count ?? size, ...where },
    rowNoun: "value",
    rows,
    columns: 1,
    notes: end < size && rows !== count ? [onEnd] : [],
    column: () => ({ heading: name, format: name, isText: false, absent }),
    place: ({ row, column }) => {
      const [start, end] = [starts[row], starts[row + 1]];
      return start === undefined || !end || column > 0 ? undefined : { start, end, slot: 0 };
    },
    cellAt: (at) =>
      at < offset || at >= end ? undefined : { row: lastAtMost(starts, at), column: 0 },
    chunks,
  } satisfies Sheet;
}
