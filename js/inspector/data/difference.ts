// The rounding error of a typed number, by exact decimal arithmetic.

import { decode, encode } from "../../src/index.js";
import { parse } from "../../src/medfloat/decimal.js";
import type { Description } from "./engine.js";

/** `significand` × 10^`exponent`. */
interface Exact {
  significand: bigint;
  exponent: number;
}

/** No binary format has numbers that are further apart than this many decades. */
const MOST_DECADES = 40_000;
const RATIO_DIGITS = 3;

function exact(text: string): Exact | undefined {
  const number = parse(text);
  if (typeof number !== "object") return undefined;
  const magnitude = BigInt(number.digits);
  return { significand: number.isNegative ? -magnitude : magnitude, exponent: number.exponent };
}

/** A hexadecimal float is exact if a quadruple holds it. */
function typedNumber(text: string): Exact | undefined {
  try {
    const quadruple = () => encode([text], "f128be", { strict: true });
    return (
      exact(text) ??
      exact(decode(quadruple(), "f128be", { type: "string", exact_value: true })[0] ?? "")
    );
  } catch {
    return undefined;
  }
}

function minus(a?: Exact, b?: Exact): Exact | undefined {
  if (!a || !b || Math.abs(a.exponent - b.exponent) > MOST_DECADES) return undefined;
  const exponent = Math.min(a.exponent, b.exponent);
  const scaled = (x: Exact) => x.significand * 10n ** BigInt(x.exponent - exponent);
  return { significand: scaled(a) - scaled(b), exponent };
}

/** The digits of a magnitude with a point after the first, and the power of ten of that one. */
function scientific({ significand, exponent }: Exact): [digits: string, power: number] {
  const digits = String(significand).replace("-", "");
  const pointed = `${digits.slice(0, 1)}.${digits.slice(1)}`.replace(/\.?0*$/, "");
  return [pointed, exponent + digits.length - 1];
}

function ratio(a: Exact, b: Exact): string {
  const [[top, topPower], [bottom, bottomPower]] = [scientific(a), scientific(b)];
  const quotient = (Number(top) / Number(bottom)).toExponential(RATIO_DIGITS - 1);
  const [digits = "", shift] = quotient.split("e");
  const power = Number(shift) + topPower - bottomPower;
  return Math.abs(power) <= RATIO_DIGITS
    ? String(Number(`${digits}e${power}`))
    : `${digits}e${power}`;
}

/** What is stored less what was typed, and how that compares with the number and with one step. */
export function roundingError(text: string, { value, below, above }: Description) {
  const [typed, stored] = [typedNumber(text), exact(value.exact)];
  const error = minus(stored, typed);
  if (!error || !typed) return undefined;
  if (error.significand === 0n) return { error: "0", measures: [] };
  const isTooHigh = error.significand > 0n;
  const step = minus(stored, exact((isTooHigh ? below : above)?.exact ?? ""));
  const [digits, power] = scientific(error);
  const measures = typed.significand === 0n ? [] : [`${ratio(error, typed)} of the number`];
  if (step?.significand) measures.unshift(`${ratio(error, step)} of a step (ulp)`);
  return { error: `${isTooHigh ? "+" : "-"}${digits}e${power}`, measures };
}
