// JavaScript's arrays of numbers, and their names as formats.

import { tagOf, typeOf } from "./errors.js";
import type { Item } from "./request.js";

/** The array that each `type` gives. */
export interface Arrays {
  float64: Float64Array;
  float32: Float32Array;
  int8: Int8Array;
  uint8: Uint8Array;
  int16: Int16Array;
  uint16: Uint16Array;
  int32: Int32Array;
  uint32: Uint32Array;
  int64: BigInt64Array;
  uint64: BigUint64Array;
  string: string[];
}

export type Type = keyof Arrays;
export type NumberArray = Arrays[Exclude<Type, "string">];

/** A value to write. A string or a `bigint` never passes through a float. `null` is missing. */
export type Value = number | bigint | string | null;
export type Values = NumberArray | Uint8ClampedArray | readonly Value[];

/** A kind of typed array. */
export interface Kind {
  type: Type;
  /** The name of its items as a format, such as `f32`, and that name with the host's byte order. */
  bare: string;
  format: string;
  Array: { new (source: number | ArrayBuffer): NumberArray; BYTES_PER_ELEMENT: number };
}

const ORDER = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 ? "le" : "be";

const KINDS: Kind[] = (
  [
    ["float64", "f64", Float64Array],
    ["float32", "f32", Float32Array],
    ["int8", "i8", Int8Array],
    ["uint8", "u8", Uint8Array],
    ["int16", "i16", Int16Array],
    ["uint16", "u16", Uint16Array],
    ["int32", "i32", Int32Array],
    ["uint32", "u32", Uint32Array],
    ["int64", "i64", BigInt64Array],
    ["uint64", "u64", BigUint64Array],
  ] as const
).map(([type, bare, Array]) => ({ type, bare, format: bare + ORDER, Array }));

const BY_TYPE = new Map<unknown, Kind>(KINDS.map((kind) => [kind.type, kind]));
const BY_TAG = new Map(KINDS.map((kind) => [tagOf(new kind.Array(0)), kind]));
/** Arrays that can be encoded, but that no `type` gives. */
const OTHER_FORMATS = new Map([
  ["Uint8ClampedArray", "u8"],
  ["Float16Array", `f16${ORDER}`],
]);

/** The kind that a `type` asks for, or null for text. */
export function kindOfType(type: unknown): Kind | null {
  if (type === "string" || type === "text") return null;
  const kind = BY_TYPE.get(type);
  if (kind) return kind;
  const names = KINDS.map((each) => `"${each.type}"`).join(", ");
  const given = typeof type === "string" ? JSON.stringify(type) : typeOf(type);
  throw new TypeError(`type must be one of ${names} or "string", not ${given}`);
}

/** The kind that the module calls `bare`, or null if only text can hold the values. */
export function kindNamed(bare: string | null): Kind | null {
  return KINDS.find((kind) => kind.bare === bare) ?? null;
}

export function kindOfArray(array: unknown): Kind | undefined {
  return BY_TAG.get(tagOf(array));
}

/** Values to write: an array in some format, or else items that are written one by one. */
export type Source =
  | { format: string; bytes: Uint8Array; length: number }
  | { format: null; items: Item[]; length: number };

export function asSource(values: Values, name: string): Source {
  if (Array.isArray(values)) {
    // Unlike `map`, this visits the holes of a sparse array.
    const items = Array.from(values, (value, index) => asItem(value, name, index));
    const areFloats = items.every((item) => typeof item === "number");
    if (areFloats) return asSource(new Float64Array(items), name);
    return { format: null, items, length: items.length };
  }
  const format = kindOfArray(values)?.format ?? OTHER_FORMATS.get(tagOf(values));
  if (!format) {
    throw new TypeError(`${name} must be an array or a typed array, not ${typeOf(values)}`);
  }
  const { buffer, byteOffset, byteLength, length } = values as NumberArray;
  return { format, bytes: new Uint8Array(buffer, byteOffset, byteLength), length };
}

function asItem(value: unknown, name: string, index: number): Item {
  if (typeof value === "bigint") return value.toString();
  if (typeof value === "number" || typeof value === "string" || value === null) return value;
  throw new TypeError(
    `${name}[${index}] must be a number, a bigint, a string or null, not ${typeOf(value)}`,
  );
}
