// Choosing the exponent and the mantissa for a number, by the rules in docs/rounding.md.

import { type Decimal, type MODES, roundAt } from "./decimal.js";
import { type Format, largest, type Reading, type Special } from "./reading.js";

export interface Rules {
  rounding: keyof typeof MODES;
  exponent: number | "finest" | "keep";
  saturate: boolean;
}

export interface Fitted {
  value: Reading | Special;
  loss?: "rounded" | "overflowed" | "underflowed";
}

export function fit(format: Format, number: Decimal, rules: Rules): Fitted {
  const { isNegative, digits } = number;
  const signed = (magnitude: number) => (isNegative ? -magnitude : magnitude);
  const [first, last] = exponentsFor(format, number, rules);
  for (let exponent = first; exponent <= last; exponent++) {
    const { magnitude, isExact } = roundAt(number, exponent, rules.rounding);
    if (magnitude > largest(format, isNegative, exponent)) continue;
    const value = { mantissa: signed(magnitude), exponent };
    if (isExact) return { value };
    // At an exponent that the caller fixed, zero is an ordinary reading.
    const isTiny = number.exponent + digits.length <= format.leastExponent;
    if (!isTiny || typeof rules.exponent === "number") return { value, loss: "rounded" };
    return { value: magnitude === 0 ? "NRes" : value, loss: "underflowed" };
  }
  const clamped = { mantissa: signed(largest(format, isNegative, last)), exponent: last };
  return { value: rules.saturate ? clamped : "NRes", loss: "overflowed" };
}

/** The first and last exponents to try. */
function exponentsFor(format: Format, number: Decimal, { exponent }: Rules): [number, number] {
  if (typeof exponent === "number") return [exponent, exponent];
  const { leastExponent, mostExponent, top } = format;
  const isZero = number.digits === "";
  const finest = number.exponent + number.digits.length - String(top).length;
  const first = exponent === "keep" ? Math.max(number.exponent, finest) : isZero ? 0 : finest;
  return [Math.min(Math.max(first, leastExponent), mostExponent), mostExponent];
}
