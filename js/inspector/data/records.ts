// A sheet of records that a field list describes.

import { convert, type Field, Frame, type Options } from "../../src/index.js";
import { formatFacts } from "./engine.js";
import { blaming, countOf, offsetOf, SettingError, sizeOf, textOf } from "./settings.js";
import type { Settings } from "./settings.js";
import { type Chunk, lastAtMost, rowsPerChunk, type Sheet } from "./sheet.js";
import { counted, read, type Source } from "./source.js";

const isText = ({ format }: Field) => format === "text" || format === "ebcdic";

export function openRecords(source: Source, settings: Settings): Sheet {
  const [list, absent] = [settings.fields, textOf(settings, "absent")];
  blaming("fields", () => new Frame(list));
  const frame = blaming("absent", () => new Frame(list, { absent }));
  const given = sizeOf(settings, "stride");
  blaming("stride", () => frame.decode([], { stride: given }));
  const fields = frame.fields.filter((field) => field.count > 0 && field.byteLength > 0);
  const [firstField] = fields;
  if (!firstField) throw new SettingError("fields", "the list skips every byte");

  const [offset, stride] = [offsetOf(settings, source.blob.size), given ?? frame.byteLength];
  const length = source.blob.size - offset;
  const rows = countOf(settings, Math.floor((length - frame.byteLength) / stride) + 1);
  if (rows === 0) {
    const sizes = `one takes ${counted(frame.byteLength, "byte")}, of ${length}`;
    throw new SettingError("fields", `there are no records: ${sizes}`);
  }

  let columns = 0;
  const firstColumns = fields.map((field) => (columns += field.count) - field.count);
  const offsets = fields.map((field) => field.offset);
  const facts = fields.map((field) => (isText(field) ? undefined : formatFacts(field.format)));
  const locate = (index: number) => {
    const field = fields[index] ?? firstField;
    const group = facts[index]?.group ?? 1;
    const width = (field.byteLength / field.count) * group;
    return { field, group, width, first: firstColumns[index] ?? 0 };
  };

  async function* chunks(row: number, last = rows): AsyncIterable<Chunk> {
    for (let end; row < last; row = end) {
      end = Math.min(row + rowsPerChunk(stride), last);
      const [bytes, count] = [
        await read(source, offset + row * stride, offset + end * stride),
        end - row,
      ];
      yield {
        end,
        toText: (report) => {
          const texts = frame.decode(bytes, { stride, report, type: "string" });
          const cells = ({ name, count }: Field, at: number) =>
            (texts[name] as string[]).slice(at * count, (at + 1) * count);
          return Array.from({ length: count }, (_, at) => fields.flatMap((it) => cells(it, at)));
        },
        convert: (target, options) =>
          convertNumbers(fields, bytes, { stride, count }, target, { absent, ...options }),
      };
    }
  }

  const spare = textOf(settings, "count") ? 0 : length - rows * stride;
  const count = textOf(settings, "count") || spare > 0 ? rows : undefined;
  const notes = [...new Set(facts.flatMap((format) => format?.note ?? []))];
  if (spare > 0) {
    notes.push(`the data ends with ${counted(spare, "byte")} too few for a record, left out here`);
  }
  const where = { offset: sizeOf(settings, "offset"), stride: given, count, absent };
  return {
    source,
    job: { kind: "fields", fields: list, recordLength: frame.byteLength, total: rows, ...where },
    rowNoun: "record",
    rows,
    columns,
    notes,
    column: (column) => {
      const { field, first } = locate(lastAtMost(firstColumns, column));
      return {
        heading: field.isArray ? `${field.name}[${column - first}]` : field.name,
        format: field.format,
        isText: isText(field),
        absent: field.hasAbsent ? absent : undefined,
      };
    },
    place: ({ row, column }) => {
      if (row >= rows || column >= columns) return undefined;
      const { field, group, width, first } = locate(lastAtMost(firstColumns, column));
      const within = field.offset + Math.floor((column - first) / group) * width;
      const start = offset + row * stride + within;
      return { start, end: start + width, slot: (column - first) % group };
    },
    cellAt: (at) => {
      const row = Math.floor((at - offset) / stride);
      const { field, group, width, first } = locate(lastAtMost(offsets, (at - offset) % stride));
      const within = ((at - offset) % stride) - field.offset;
      if (row < 0 || row >= rows || within < 0 || within >= field.byteLength) return undefined;
      return { row, column: first + Math.floor(within / width) * group };
    },
    chunks,
  };
}

/** The numbers of each record in turn, all in the format `target`. Text is left out. */
function convertNumbers(
  fields: Field[],
  bytes: Uint8Array,
  { stride, count }: { stride: number; count: number },
  target: string,
  options: Options,
): Uint8Array {
  const { width, group } = formatFacts(target);
  if (width === null || group > 1) {
    throw new Error(`records need a format whose values each have a fixed width, unlike ${target}`);
  }
  const numbers = fields.filter((field) => !isText(field));
  const rowLength = numbers.reduce((sum, field) => sum + field.count * width, 0);
  const result = new Uint8Array(count * rowLength);
  let start = 0;
  for (const field of numbers) {
    const where = { offset: field.offset, stride, perRecord: field.count };
    const absent = field.hasAbsent ? options.absent : undefined;
    const column = convert(bytes, field.format, target, { ...options, ...where, absent });
    const length = field.count * width;
    for (let row = 0; row < count; row++) {
      result.set(column.subarray(row * length, (row + 1) * length), row * rowLength + start);
    }
    start += length;
  }
  return result;
}
