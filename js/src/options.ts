import { asSize } from "./bytes.js";
import { typeOf } from "./errors.js";
import { asReport, type Report } from "./report.js";

export type Rounding = "nearest-even" | "nearest-away" | "toward-zero" | "up" | "down";

/** A number that stands for "no reading". A string such as `"0x8000"` is a bit pattern. */
export type Marker = number | bigint | string;

/** The options of every conversion. */
export interface Options {
  rounding?: Rounding;
  /** Clamp an overflow to the largest finite value. */
  saturate?: boolean;
  /** Make any loss an error, rounding included. */
  strict?: boolean;
  /** The number to write for a non-number, where the target has no non-number. */
  nan?: Marker;
  /** The stored number that stands for NaN. */
  absent?: Marker;
  /** The exponent of a decimal target. */
  exponent?: number | "finest" | "keep";
  /** The most significant digits that a decimal target gets. */
  digits?: number;
  /** Take a binary value into decimal or text exactly, and not as its shortest digits. */
  exact_value?: boolean;
  /** The same as `exact_value`. */
  exactValue?: boolean;
  /** Go through this format, as another program would. */
  via?: "f32" | "f64";
  /** Add this call's counts to a report, and give no warning about losses. */
  report?: Report;
}

/** Where the values or records are in the data. */
export interface Place {
  /** The bytes to skip at the start. */
  offset?: number;
  /** The bytes from the start of one record to the start of the next. */
  stride?: number;
  /** Take exactly this many values, or records of a `Frame`. The default is all. */
  count?: number;
}

export interface ValuePlace extends Place {
  /** How many values stand back to back at the start of each record. The default is 1. */
  per_record?: number;
  /** The same as `per_record`. */
  perRecord?: number;
}

/** The options that JavaScript handles itself, and the rest as names and values for the layer. */
export interface Parsed {
  offset?: number;
  stride?: number;
  count?: number;
  per_record?: number;
  type?: unknown;
  out?: unknown;
  report?: Report;
  passed: (string | number)[];
}

export type Own = Exclude<keyof Parsed, "passed" | "report">;

const SPELLINGS = new Map([
  ["exactValue", "exact_value"],
  ["perRecord", "per_record"],
]);

/** Sorts the options of a call that takes the `own` ones. The layer refuses any unknown name. */
export function parseOptions(options: unknown, own: readonly Own[]): Parsed {
  const parsed: Parsed = { passed: [] };
  if (options === undefined || options === null) return parsed;
  if (typeof options !== "object") {
    throw new TypeError(`options must be an object, not ${typeOf(options)}`);
  }
  for (const [key, value] of Object.entries(options) as [string, unknown][]) {
    if (value === undefined || value === null) continue;
    const name = SPELLINGS.get(key) ?? key;
    const known = own.find((each) => each === name);
    if (name === "report") parsed.report = asReport(value);
    else if (known === "type" || known === "out") parsed[known] = value;
    else if (known) parsed[known] = asSize(key, value);
    else parsed.passed.push(name, asOptionValue(key, value));
  }
  return parsed;
}

/** A float keeps its bits. Everything else goes as text, a whole number too. */
export function asOptionValue(name: string, value: unknown): string | number {
  if (typeof value === "number") {
    return Number.isSafeInteger(value) && !Object.is(value, -0) ? String(value) : value;
  }
  if (typeof value === "string" || typeof value === "boolean" || typeof value === "bigint") {
    return String(value);
  }
  throw new TypeError(`${name} must be a number, a string or a boolean, not ${typeOf(value)}`);
}

export function asName(format: unknown): string {
  if (typeof format === "string") return format;
  throw new TypeError(`a format is a name such as "ibm32", not ${typeOf(format)}`);
}
