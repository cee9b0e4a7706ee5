// Records of mixed fields.

import {
  type Arrays,
  asSource,
  type Kind,
  kindNamed,
  kindOfType,
  type Source,
  type Type,
  type Values,
} from "./arrays.js";
import { asBytes, asSize, type Bytes } from "./bytes.js";
import { InputError, typeOf } from "./errors.js";
import { asName, asOptionValue, type Marker, type Options } from "./options.js";
import { type Own, type Parsed, parseOptions, type Place } from "./options.js";
import { type Facts, forEachBlock, type Plan, planFor } from "./plans.js";
import { account, Report, warn } from "./report.js";
import { type Item, request } from "./request.js";

/** A field with its name, its format, its count and its own absent value, or bytes to skip. */
export type Part =
  readonly [name: string, format: string, count?: number, absent?: Marker] | number;

/** One field of a record. */
export interface Field {
  readonly name: string;
  /** The name of its format, or `"text"` or `"ebcdic"`. */
  readonly format: string;
  /** How many values it has in each record. Text is one value. */
  readonly count: number;
  /** Whether it was given a count, so that its values are called `name[0]` and so on. */
  readonly isArray: boolean;
  /** Whether an absent value applies to it. */
  readonly hasAbsent: boolean;
  readonly offset: number;
  readonly byteLength: number;
}

export interface FrameDecodeOptions extends Options, Place {
  /**
   * The type of the columns. With a float type, 64-bit integers stay `bigint`s. `"own"` gives each
   * field the narrowest type that loses nothing. An object gives the types of some fields by name,
   * and the others get their own. Text is always strings.
   */
  type?: Type | "own" | Readonly<Record<string, Type | "own">>;
}

interface FrameFacts extends Facts {
  block: number;
  stride: number;
  /** `own` and `usual` are the module's names for types. */
  fields: (Field & { own: string; usual: string })[];
}

interface ReadReply {
  records: number;
  lengths: number[];
  texts: string[][];
  roundsInteger: boolean;
}

/** What a warning calls the job. */
const JOB = "Frame";

/** The layout of a record whose fields are known at run time. */
export class Frame {
  readonly fields: readonly Field[];
  /** The length of a record. */
  readonly byteLength: number;
  private readonly list: (string | number | null)[];
  private readonly facts: FrameFacts;
  private readonly options: Options;

  /**
   * @param fields A list such as `"depth:i32be*0.1, :2, name:text[8], gamma:lis68[2]"`, or its parts.
   * @param options Defaults for every call, or only the absent value. That does not apply to a field
   *   that cannot hold it, or to a field of integers unless it is an integer.
   */
  constructor(fields: string | readonly Part[], options: Options | Marker = {}) {
    this.list = typeof fields === "string" ? [fields] : listOf(fields);
    this.options = typeof options === "object" ? { ...options } : { absent: options };
    this.facts = this.prepare(this.parse({}, []), undefined).facts;
    this.byteLength = this.facts.stride;
    this.fields = this.facts.fields.map(({ name, format, count, offset, ...rest }) => {
      const { isArray, hasAbsent, byteLength } = rest;
      return { name, format, count, isArray, hasAbsent, offset, byteLength };
    });
    for (const note of this.facts.notes) warn(note);
  }

  /**
   * Reads whole records in one pass, into a column for each field. The column of a field with a
   * count has that many values from each record in turn.
   *
   * @throws {ConversionError} With the index of the record, and the field's name in its message.
   */
  decode(data: Bytes, options?: FrameDecodeOptions): Record<string, Arrays[Type]> {
    const bytes = asBytes(data);
    const parsed = this.parse(options, ["offset", "stride", "count", "type"]);
    const kinds = this.kindsFor(parsed.type);
    const { module, id, facts } = this.prepare(parsed, kinds);
    const { offset = 0, count } = parsed;
    const [length] = module.measure(id, bytes.length, offset, count);
    const records = module.reply() as number;
    const columns = this.fields.map((field, index) => {
      const kind = kinds[index];
      const values = kind ? new kind.Array(records * field.count) : ([] as string[]);
      const room = Array.isArray(values) ? undefined : new Uint8Array(values.buffer);
      return { name: field.name, values, room, end: 0 };
    });

    const done = new Report();
    let [first, roundsInteger] = [0, false];
    forEachBlock(facts, bytes.subarray(offset, offset + length), (block) => {
      module.run(id, block, first);
      module.addCountsTo(done);
      const [reply, output] = [module.reply() as ReadReply, module.output()];
      let start = 0;
      columns.forEach((column, index) => {
        const size = reply.lengths[index] ?? 0;
        column.room?.set(output.subarray(start, (start += size)), column.end);
        column.end += size;
        for (const text of reply.texts[index] ?? []) (column.values as string[]).push(text);
      });
      first += reply.records;
      roundsInteger ||= reply.roundsInteger;
    });
    account(JOB, done, parsed.report, roundsInteger);
    return Object.fromEntries(columns.map(({ name, values }) => [name, values]));
  }

  /**
   * Writes records from a column for each field, laid out as `decode` gives them. Skipped bytes
   * are zero.
   *
   * @throws {ConversionError} With the index of the record, and the field's name in its message.
   */
  encode(
    columns: Readonly<Record<string, Values>>,
    options?: Options & Pick<Place, "stride">,
  ): Uint8Array {
    const parsed = this.parse(options, ["stride"]);
    const { sources, records } = this.sourcesOf(columns);
    const { module, id, facts } = this.prepare(parsed, undefined);
    const [result, done] = [new Uint8Array(records * facts.stride), new Report()];
    const step = facts.block / facts.stride;
    for (let first = 0; first < records; first += step) {
      const count = Math.min(step, records - first);
      const parts = sources.flatMap((source) => partOf(source, first, count, records));
      module.run(id, request([count, ...parts]), first);
      module.addCountsTo(done);
      result.set(module.output(), first * facts.stride);
    }
    account(JOB, done, parsed.report);
    return result;
  }

  private parse(options: unknown, own: readonly Own[]): Parsed {
    const isMergeable = options === undefined || typeof options === "object";
    const given = Object.entries(options ?? {}).filter(([, value]) => value !== undefined);
    return parseOptions(
      isMergeable ? { ...this.options, ...Object.fromEntries(given) } : options,
      own,
    );
  }

  /** A plan that reads into these kinds of column, or else one that writes. */
  private prepare({ stride, passed }: Parsed, kinds?: (Kind | null)[]): Plan<FrameFacts> {
    const targets = kinds?.map((kind) => kind?.format) ?? [];
    return planFor(["frame", ...this.list, stride, kinds?.length, ...targets, ...passed]);
  }

  private kindsFor(type: unknown = "float64"): (Kind | null)[] {
    const byName = typeof type === "object" ? new Map(Object.entries(type ?? {})) : undefined;
    for (const name of byName?.keys() ?? []) {
      if (!this.fields.some((field) => field.name === name)) {
        throw new InputError("layout", `no field is named ${JSON.stringify(name)}`);
      }
    }
    return this.facts.fields.map(({ name, own, usual }) => {
      const wanted: unknown = byName ? (byName.get(name) ?? "own") : type;
      const kind = wanted === "own" ? kindNamed(own) : kindOfType(wanted);
      const keepsUsual = !byName && wanted !== "own" && kind?.bare.startsWith("f");
      return usual === "text" || (keepsUsual && usual !== "f64") ? kindNamed(usual) : kind;
    });
  }

  private sourcesOf(columns: Readonly<Record<string, Values>>) {
    let records: number | undefined;
    const sources = this.fields.map(({ name, count }) => {
      const label = `columns[${JSON.stringify(name)}]`;
      const source = asSource(columns[name] as Values, label);
      if (count > 0) records ??= Math.ceil(source.length / count);
      const needed = (records ?? 0) * count;
      if (source.length === needed) return source;
      const counts = `${source.length} values, and ${records ?? 0} records have ${needed}`;
      throw new InputError("layout", `${label} has ${counts}`);
    });
    return { sources, records: records ?? 0 };
  }
}

/** The items of a request that hold `count` of a column's `records` records. */
function partOf(source: Source, first: number, count: number, records: number): Item[] {
  const each = (source.format === null ? source.items : source.bytes).length / records;
  const [start, end] = [first * each, (first + count) * each];
  if (source.format === null) return [null, ...source.items.slice(start, end)];
  return [source.format, source.bytes.subarray(start, end)];
}

function listOf(parts: readonly Part[]): (string | number | null)[] {
  if (!Array.isArray(parts)) {
    throw new TypeError(`fields must be a string or an array, not ${typeOf(parts)}`);
  }
  const items = (parts as unknown[]).flatMap((part) => {
    if (!Array.isArray(part)) return [null, asSize("a number of bytes to skip", part) ?? 0];
    const [name, format, given, absent] = part as unknown[];
    if (typeof name !== "string") {
      throw new TypeError(`a field's name must be a string, not ${typeOf(name)}`);
    }
    const count = asSize("a field's count", given) ?? 1;
    const marker = absent === undefined || absent === null ? null : asOptionValue("absent", absent);
    return [name, asName(format), count === 1 ? null : count, marker];
  });
  return [null, parts.length, ...items];
}
