// The two medical formats of ISO/IEEE 11073 in plain JavaScript, for hosts with no WebAssembly.

import { asBytes, asSize, type Bytes } from "../bytes.js";
import { ConversionError, InputError, tagOf, typeOf } from "../errors.js";
import type { Options as AllOptions, Place } from "../options.js";
import { account, asReport, Report } from "../report.js";
import { MODES, ofFloat, parse } from "./decimal.js";
import { fit, type Fitted, type Rules } from "./fit.js";
import { type Format, formatNamed, read, toNumber, toText, write } from "./reading.js";

export { ConversionError, InputError, Report };
export type { Bytes };

export interface DecodeOptions extends Pick<Place, "offset" | "count">, Pick<AllOptions, "report"> {
  /** `"string"` keeps each value's precision, and tells NaN, NRes and RFU apart. */
  type?: "float64" | "string";
}

export type EncodeOptions = Pick<
  AllOptions,
  "rounding" | "exponent" | "saturate" | "strict" | "report"
>;

/**
 * Reads medfloats as numbers or as text.
 *
 * @param format `"medfloat16le"` or `"medfloat32le"`, as Bluetooth sends them, or either with `be`.
 * @throws {ConversionError} If the last value is cut off.
 */
export function decode(
  data: Bytes,
  format: string,
  options: DecodeOptions & { type: "string" },
): string[];
export function decode(data: Bytes, format: string, options?: DecodeOptions): Float64Array;
export function decode(
  data: Bytes,
  name: string,
  options: DecodeOptions = {},
): Float64Array | string[] {
  checkNames(options, ["type", "offset", "count", "report"]);
  const [bytes, format] = [asBytes(data), formatNamed(name)];
  const type = oneOf("type", options.type ?? "float64", ["float64", "string"]);
  const offset = asSize("offset", options.offset) ?? 0;
  const count = countOf(format, bytes.length, offset, asSize("count", options.count));
  const view = new DataView(bytes.buffer, bytes.byteOffset + offset, count * format.width);

  const done = Object.assign(new Report(), { values: count });
  const values = Array.from({ length: count }, (_, at) => read(format, view, at * format.width));
  for (const value of values) {
    if (value === "NaN" || value === "NRes" || value === "RFU") done.non_numbers++;
    if (type === "string") continue;
    if (value === "NRes" || value === "RFU") done.changed++;
    if (typeof value !== "string" && !isDouble(value.mantissa, value.exponent)) done.rounded++;
  }
  account(`${name} to ${type}`, done, asReport(options.report));
  return type === "string" ? values.map(toText) : Float64Array.from(values, toNumber);
}

/**
 * Writes numbers as medfloats, each rounded once. Unless `exponent` is given, a string keeps its
 * precision and a number gets the finest exponent that fits. `null` is written as NaN.
 *
 * @throws {ConversionError} If a string is not a number, or `strict` is set and a value is inexact.
 */
export function encode(
  values: ArrayLike<number | bigint | string | null>,
  format: string,
  options: EncodeOptions = {},
): Uint8Array {
  checkNames(options, ["rounding", "exponent", "saturate", "strict", "report"]);
  if (!Array.isArray(values) && !(ArrayBuffer.isView(values) && tagOf(values) !== "DataView")) {
    throw new TypeError(`values must be an array or a typed array, not ${typeOf(values)}`);
  }
  const target = formatNamed(format);
  const fitted = fitter(target, options, tagOf(values));
  const isStrict = oneOf("strict", options.strict ?? false, [true, false]);
  const bytes = new Uint8Array(values.length * target.width);
  const [view, done] = [new DataView(bytes.buffer), new Report()];
  for (; done.values < values.length; done.values++) {
    const { value, loss } = fitted(values[done.values], done.values);
    if (loss && isStrict) {
      const reason = `${target.name}: the value would be ${loss}; without strict: true it would pass`;
      throw new ConversionError(reason, done.values);
    }
    if (loss) done[loss]++;
    else if (value === "NaN" || value === "NRes" || value === "RFU") done.non_numbers++;
    write(target, view, done.values * target.width, value);
  }
  account(`numbers to ${format}`, done, asReport(options.report));
  return bytes;
}

/** A function that fits each value of an array of the class `tag`. */
function fitter(format: Format, options: EncodeOptions, tag: string) {
  const modes = Object.keys(MODES) as Rules["rounding"][];
  const rounding = oneOf("rounding", options.rounding ?? "nearest-away", modes);
  const saturate = oneOf("saturate", options.saturate ?? false, [true, false]);
  const chosen = exponentOf(format, options.exponent ?? undefined);
  return (value: unknown, index: number): Fitted => {
    if (value === null) return { value: "NaN" };
    if (typeof value !== "number" && typeof value !== "string" && typeof value !== "bigint") {
      const wanted = "a number, a bigint, a string or null";
      throw new TypeError(`values[${index}] must be ${wanted}, not ${typeOf(value)}`);
    }
    const isFloat = typeof value === "number";
    const number = isFloat ? ofFloat(value, tag === "Float32Array") : parse(String(value));
    if (number === undefined) {
      throw new ConversionError(`${JSON.stringify(value)} is not a number`, index);
    }
    if (typeof number === "string") return { value: number };
    const exponent = chosen ?? (isFloat || tag !== "Array" ? "finest" : "keep");
    return fit(format, number, { rounding, exponent, saturate });
  };
}

function exponentOf(format: Format, given: EncodeOptions["exponent"]) {
  const { name, leastExponent: least, mostExponent: most } = format;
  if (given === undefined || given === "finest" || given === "keep") return given;
  if (Number.isInteger(given) && given >= least && given <= most) return given;
  const wanted = `"finest", "keep" or an integer from ${least} to ${most}`;
  throw new InputError("option", `exponent must be ${wanted} for ${name}`);
}

function countOf({ name, width }: Format, length: number, offset: number, count?: number): number {
  const whole = Math.floor((length - offset) / width);
  if (offset > length || (count ?? 0) > whole) {
    const given = offset > length ? `offset ${offset}` : `count ${count ?? 0}`;
    throw new InputError("layout", `${given} is past the end: there are ${length} bytes`);
  }
  const rest = count === undefined ? (length - offset) % width : 0;
  if (rest === 0) return count ?? whole;
  throw new ConversionError(
    `${name}: the value is cut off: it has ${rest} of ${width} bytes`,
    whole,
  );
}

/** Whether a double holds mantissa × 10^exponent, which is mantissa × 5^exponent × 2^exponent. */
function isDouble(mantissa: number, exponent: number): boolean {
  let odd = Math.abs(mantissa);
  while (odd !== 0 && odd % 2 === 0) odd /= 2;
  for (let power = exponent; power > 0; power--) odd *= 5;
  for (let power = exponent; power < 0 && Number.isInteger(odd); power++) odd /= 5;
  return Number.isSafeInteger(odd);
}

function checkNames(options: object, known: string[]): void {
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined) oneOf("an option of floatcodec/medfloat", name, known);
  }
}

function oneOf<T>(name: string, given: unknown, known: readonly T[]): T {
  if (known.includes(given as T)) return given as T;
  throw new InputError(
    "option",
    `${name} must be one of ${known.join(", ")}, not ${String(given)}`,
  );
}
