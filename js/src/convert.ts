// `decode`, `encode` and `convert`.

import {
  type Arrays,
  asSource,
  type Kind,
  kindNamed,
  kindOfArray,
  kindOfType,
  type NumberArray,
  type Type,
  type Values,
} from "./arrays.js";
import { asBytes, type Bytes, joined } from "./bytes.js";
import { typeOf } from "./errors.js";
import { asName, type Options, type Parsed, parseOptions, type ValuePlace } from "./options.js";
import { type Facts, forEachBlock, type Plan, planFor } from "./plans.js";
import { account, Report, warn } from "./report.js";
import { type Item, request } from "./request.js";

export interface DecodeOptions extends Options, ValuePlace {
  /** The type of the result. `"string"` gives each value as the command prints it. */
  type?: Type;
  /** An array to fill, whose type is then the result's. */
  out?: NumberArray;
}

export interface EncodeOptions extends Options {
  /** A buffer or a view to write into. */
  out?: ArrayBufferLike | ArrayBufferView;
}

export interface ConvertOptions extends EncodeOptions, ValuePlace {}

type Conversion = Plan<Facts & { natural: string | null }>;

const PLACE = ["offset", "stride", "per_record", "count"] as const;
const OF_DECODE = [...PLACE, "type", "out"] as const;
const OF_CONVERT = [...PLACE, "out"] as const;
/** How many items of an array are written at a time. It is a multiple of every packed group. */
const ITEMS = 4096;

/**
 * Reads stored values as numbers, each rounded once. The result is a `Float64Array` unless `type`
 * or `out` says otherwise, except that 64-bit integers are `bigint`s.
 *
 * @param format A name such as `"ibm32be"`, `"i16le*0.01"` or `"s9(5)v99 comp-3"`.
 * @throws {ConversionError} If a value is cut off, or the result cannot hold it.
 */
export function decode<T extends Type>(
  data: Bytes,
  format: string,
  options: DecodeOptions & { type: T },
): Arrays[T];
export function decode<A extends NumberArray>(
  data: Bytes,
  format: string,
  options: DecodeOptions & { out: A },
): A;
export function decode(data: Bytes, format: `i64${Order}`, options?: DecodeOptions): BigInt64Array;
export function decode(data: Bytes, format: `u64${Order}`, options?: DecodeOptions): BigUint64Array;
export function decode(data: Bytes, format: string, options?: DecodeOptions): Float64Array;
export function decode(data: Bytes, format: string, options?: DecodeOptions): Arrays[Type] {
  const [bytes, parsed] = [asBytes(data), parseOptions(options, OF_DECODE)];
  const wanted = wantedKind(parsed);
  const plan = prepare(
    wanted === null ? "print" : "decode",
    asName(format),
    wanted?.format,
    parsed,
  );
  const kind = wanted ?? kindNamed(plan.facts.natural);
  if (!kind) return toText(plan, `${format} to string`, bytes, parsed);

  const result = toBytes(plan, `${format} to ${kind.type}`, bytes, parsed);
  const out = parsed.out as NumberArray | undefined;
  if (!out) return new kind.Array(result.buffer as ArrayBuffer);
  const length = result.length / out.BYTES_PER_ELEMENT;
  return length === out.length ? out : out.subarray(0, length);
}

type Order = "le" | "be";

/**
 * Writes numbers in a format, each rounded once.
 *
 * @throws {ConversionError} If the format has nothing to write for a value.
 */
export function encode(values: Values, format: string, options?: EncodeOptions): Uint8Array {
  const [source, parsed] = [asSource(values, "values"), parseOptions(options, ["out"])];
  const plan = prepare("encode", source.format, asName(format), parsed);
  const job = `numbers to ${format}`;
  if (source.format !== null) return toBytes(plan, job, source.bytes, parsed);
  return fromItems(plan, job, source.items, parsed);
}

/**
 * Rewrites stored values in another format, each rounded once.
 *
 * @throws {ConversionError} If a value is cut off, or the target has nothing to write for it.
 */
export function convert(
  data: Bytes,
  source: string,
  target: string,
  options?: ConvertOptions,
): Uint8Array {
  const [bytes, parsed] = [asBytes(data), parseOptions(options, OF_CONVERT)];
  const plan = prepare("convert", asName(source), asName(target), parsed);
  return toBytes(plan, `${source} to ${target}`, bytes, parsed);
}

/** The kind of array that `type` and `out` ask for. It is null for text. */
function wantedKind({ type, out }: Parsed): Kind | null | undefined {
  const named = type === undefined ? undefined : kindOfType(type);
  if (out === undefined) return named;
  const kind = kindOfArray(out);
  if (kind && (named === undefined || named === kind)) return kind;
  throw new TypeError(`out must be a typed array of the result's type, not ${typeOf(out)}`);
}

function prepare(
  operation: "decode" | "print" | "encode" | "convert",
  source: string | null,
  target: string | undefined,
  { stride, per_record, passed }: Parsed,
): Conversion {
  const items = ["conversion", operation, source, target, stride, per_record, ...passed];
  const plan: Conversion = planFor(items);
  for (const note of plan.facts.notes) warn(note);
  return plan;
}

/** The part of `bytes` that is to be read, and the most bytes that the result may take. */
function measure({ module, id }: Conversion, bytes: Uint8Array, { offset = 0, count }: Parsed) {
  const [length, room] = module.measure(id, bytes.length, offset, count);
  return { input: length === bytes.length ? bytes : bytes.subarray(offset, offset + length), room };
}

/** Converts each block, and lets `take` fetch its result from the module. */
function run(plan: Conversion, input: Uint8Array, { count }: Parsed, take: () => void): Report {
  const done = new Report();
  forEachBlock(plan.facts, input, (block) => {
    plan.module.run(plan.id, block, done.values, count === undefined ? -1 : count - done.values);
    plan.module.addCountsTo(done);
    take();
  });
  return done;
}

function toText(plan: Conversion, job: string, bytes: Uint8Array, parsed: Parsed): string[] {
  const texts: string[] = [];
  const done = run(plan, measure(plan, bytes, parsed).input, parsed, () => {
    for (const text of plan.module.reply() as string[]) texts.push(text);
  });
  account(job, done, parsed.report);
  return texts;
}

function toBytes(plan: Conversion, job: string, bytes: Uint8Array, parsed: Parsed): Uint8Array {
  const { input, room } = measure(plan, bytes, parsed);
  const out = asOut(parsed.out);
  // Going through a copy keeps the data whole if a conversion in place fails.
  const isDirect = out !== undefined && out.length >= room && out.buffer !== input.buffer;
  const result = isDirect ? out : new Uint8Array(room);
  let end = 0;
  const done = run(plan, input, parsed, () => {
    const output = plan.module.output();
    result.set(output, end);
    end += output.length;
  });
  let written = end === result.length ? result : result.subarray(0, end);
  if (out && !isDirect) written = copyInto(out, written);
  else if (!out && end < room) written = written.slice();
  account(job, done, parsed.report);
  return written;
}

function fromItems(plan: Conversion, job: string, items: Item[], parsed: Parsed): Uint8Array {
  const [out, done, parts] = [asOut(parsed.out), new Report(), [] as Uint8Array[]];
  for (let first = 0; first < items.length; first += ITEMS) {
    plan.module.run(plan.id, request(items.slice(first, first + ITEMS)), first);
    plan.module.addCountsTo(done);
    parts.push(plan.module.output().slice());
  }
  const written = out ? copyInto(out, joined(parts)) : joined(parts);
  account(job, done, parsed.report);
  return written;
}

function asOut(out: unknown): Uint8Array | undefined {
  if (Array.isArray(out)) throw new TypeError("out must be a buffer or a view, not Array");
  return out === undefined ? undefined : asBytes(out as Bytes);
}

function copyInto(out: Uint8Array, result: Uint8Array): Uint8Array {
  if (result.length > out.length) {
    throw new RangeError(`out has ${out.length} bytes, and the result needs ${result.length}`);
  }
  out.set(result);
  return result.length === out.length ? out : out.subarray(0, result.length);
}
