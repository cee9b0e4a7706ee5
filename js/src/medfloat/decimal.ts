// Exact decimal numbers as strings of digits, since some hosts have no BigInt.

import type { Special } from "./reading.js";

/** `digits` × 10^`exponent`. The digits have no leading zeros, so zero has none. */
export interface Decimal {
  isNegative: boolean;
  digits: string;
  exponent: number;
}

const NUMERAL = /^([+\u2212-]?)(?=\.?\d)(\d*)\.?(\d*)(?:[ed]([+\u2212-]?)(\d+))?$/i;
const WORDS = new Map<string, Special>([
  ["inf", "inf"],
  ["infinity", "inf"],
  ["nan", "NaN"],
  ["nres", "NRes"],
  ["rfu", "RFU"],
]);
/** An exponent beyond this is as good as infinite, and this one is still exact in arithmetic. */
const FURTHEST = 2 ** 40;
/** This many digits tell any two float32 values apart. */
const FLOAT32_DIGITS = 9;

/** A number in decimal, or the name of a special value. It is undefined for other text. */
export function parse(text: string): Decimal | Special | undefined {
  const isMinus = (sign = "") => sign !== "" && sign !== "+";
  const match = NUMERAL.exec(text.trim());
  if (!match) {
    const [, sign, word = ""] = /^([+\u2212-]?)(\w+)$/.exec(text.trim()) ?? [];
    const special = WORDS.get(word.toLowerCase());
    return special === "inf" && isMinus(sign) ? "-inf" : special;
  }
  const [, sign, whole = "", fraction = "", powerSign, power = "0"] = match;
  const exponent = Math.min(Number(power), FURTHEST) * (isMinus(powerSign) ? -1 : 1);
  const digits = (whole + fraction).replace(/^0+/, "");
  return { isNegative: isMinus(sign), digits, exponent: exponent - fraction.length };
}

/** The fewest digits that read back as this float, with any zeros before its point. */
export function ofFloat(value: number, isFloat32: boolean): Decimal | Special {
  let shortest = value;
  for (let count = FLOAT32_DIGITS; isFloat32 && count > 0; count--) {
    const [digits = "", power = ""] = value.toExponential(count - 1).split("e");
    const nearest = Number(digits.replace(".", ""));
    // Above a power of two the floats are further apart, so digits that are further may read back.
    const candidates = [nearest, nearest + Math.sign(value)].map((whole) =>
      Number(`${whole}e${Number(power) - count + 1}`),
    );
    shortest = candidates.find((candidate) => Math.fround(candidate) === value) ?? shortest;
  }
  const parsed = parse(String(shortest)) ?? "NaN";
  if (typeof parsed === "string" || parsed.exponent <= 0) return parsed;
  return { ...parsed, digits: parsed.digits + "0".repeat(parsed.exponent), exponent: 0 };
}

/** For each mode, whether an inexact magnitude goes up. `rest` is the dropped digits. */
export const MODES = {
  "nearest-even": (rest: string, kept: number) => (rest === "5" ? kept % 2 === 1 : rest > "5"),
  "nearest-away": (rest: string) => rest >= "5",
  "toward-zero": () => false,
  up: (_rest: string, _kept: number, isNegative: boolean) => !isNegative,
  down: (_rest: string, _kept: number, isNegative: boolean) => isNegative,
};

/** The magnitude of a number in units of 10^`exponent`. One that is far too large is inexact. */
export function roundAt(number: Decimal, exponent: number, mode: keyof typeof MODES) {
  const { digits, isNegative } = number;
  const dropped = exponent - number.exponent;
  if (digits === "" || dropped <= 0) {
    return { magnitude: digits === "" ? 0 : Number(`${digits}e${-dropped}`), isExact: true };
  }
  const point = digits.length - dropped;
  const kept = Number(digits.slice(0, Math.max(point, 0)));
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  // One leading zero says as much about the rest as any number of them.
  const rest = point < 0 ? `0${digits.slice(0, end)}` : digits.slice(point, end);
  const goesUp = rest !== "" && MODES[mode](rest, kept, isNegative);
  return { magnitude: kept + Number(goesUp), isExact: rest === "" };
}
