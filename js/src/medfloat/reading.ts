// A medfloat is a mantissa times a power of ten. Both are two's complement, with the exponent in
// the top bits. At exponent 0, the five mantissas furthest from zero are special values.

import { InputError } from "../errors.js";

export interface Format {
  name: string;
  width: 2 | 4;
  isLittleEndian: boolean;
  mantissaBits: number;
  /** The largest mantissa. */
  top: number;
  leastExponent: number;
  mostExponent: number;
}

export interface Reading {
  mantissa: number;
  exponent: number;
}

export type Special = "inf" | "NaN" | "NRes" | "RFU" | "-inf";

/** The special values in the order of their bits, which start just below the largest mantissa. */
const SPECIALS: readonly Special[] = ["inf", "NaN", "NRes", "RFU", "-inf"];
/** A number whose first digit has a lower power of ten than this prints with an exponent. */
const LEAST_PLAIN = -7;

export function formatNamed(name: string): Format {
  const [, stem, order] = /^(medfloat16|sfloat|medfloat32)(le|be)?$/i.exec(name) ?? [];
  if (!stem) {
    const known = "medfloat16le, medfloat16be, medfloat32le and medfloat32be";
    throw new InputError("format", `unknown format '${name}'; floatcodec/medfloat has ${known}`);
  }
  const width = stem.endsWith("32") ? 4 : 2;
  const bare = `medfloat${8 * width}`;
  if (!order) {
    throw new InputError(
      "format",
      `${bare} comes in both byte orders; say '${bare}le' or '${bare}be'`,
    );
  }
  const [mantissaBits, exponentBits] = [6 * width, 2 * width];
  return {
    name: bare,
    width,
    isLittleEndian: order.toLowerCase() === "le",
    mantissaBits,
    top: 2 ** (mantissaBits - 1) - 1,
    leastExponent: -(2 ** (exponentBits - 1)),
    mostExponent: 2 ** (exponentBits - 1) - 1,
  };
}

/** The largest magnitude that a mantissa of this sign may have at an exponent. */
export function largest({ top }: Format, isNegative: boolean, exponent: number): number {
  return exponent === 0 ? top - 2 : top + Number(isNegative);
}

export function read(format: Format, view: DataView, at: number): Reading | Special {
  const { width, isLittleEndian, mantissaBits, top } = format;
  const bits = width === 2 ? view.getInt16(at, isLittleEndian) : view.getInt32(at, isLittleEndian);
  const unused = 32 - mantissaBits;
  const mantissa = (bits << unused) >> unused;
  return SPECIALS[bits - (top - 1)] ?? { mantissa, exponent: bits >> mantissaBits };
}

export function write(format: Format, view: DataView, at: number, value: Reading | Special): void {
  const { width, isLittleEndian, mantissaBits, top } = format;
  const bits =
    typeof value === "string"
      ? top - 1 + SPECIALS.indexOf(value)
      : (value.exponent << mantissaBits) | (value.mantissa & (2 * top + 1));
  if (width === 2) view.setInt16(at, bits, isLittleEndian);
  else view.setInt32(at, bits, isLittleEndian);
}

/** The nearest number. Parsing rounds once, where a product with a power of ten might not. */
export function toNumber(value: Reading | Special): number {
  if (typeof value !== "string") return Number(`${value.mantissa}e${value.exponent}`);
  return value === "inf" ? Infinity : value === "-inf" ? -Infinity : NaN;
}

/** Text with exactly the digits of the mantissa, which are the sensor's precision. */
export function toText(value: Reading | Special): string {
  if (typeof value === "string") return value;
  const { mantissa, exponent } = value;
  const digits = String(Math.abs(mantissa));
  if (exponent === 0) return String(mantissa);
  if (exponent > 0 || exponent + digits.length - 1 < LEAST_PLAIN) return `${mantissa}e${exponent}`;
  const padded = digits.padStart(1 - exponent, "0");
  return `${mantissa < 0 ? "-" : ""}${padded.slice(0, exponent)}.${padded.slice(exponent)}`;
}
