import { tagOf, typeOf } from "./errors.js";

/** Stored values: a buffer, any view of one, or an array of bytes, which may be signed. */
export type Bytes = ArrayBufferLike | ArrayBufferView | readonly number[];

/** The bytes of `data`. Those of a buffer or a view are not copied. */
export function asBytes(data: Bytes): Uint8Array {
  if (data instanceof Uint8Array) return data;
  if (ArrayBuffer.isView(data)) {
    return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  }
  if (Array.isArray(data)) return Uint8Array.from(data, asByte);
  if (tagOf(data).endsWith("ArrayBuffer")) return new Uint8Array(data as ArrayBuffer);
  throw new TypeError(`data must be a buffer, a view or an array of bytes, not ${typeOf(data)}`);
}

function asByte(item: unknown, index: number): number {
  if (typeof item === "number" && Number.isInteger(item) && item >= -128 && item <= 255) {
    return item;
  }
  throw new TypeError(`data[${index}] is not a byte: a whole number from -128 to 255`);
}

/** Checks an option that is a number of bytes or values. */
export function asSize(name: string, value: unknown): number | undefined {
  if (value === undefined || value === null) return undefined;
  const size = typeof value === "bigint" ? Number(value) : value;
  if (typeof size === "number" && Number.isSafeInteger(size) && size >= 0) return size;
  const given = typeof size === "number" ? size : typeOf(size);
  throw new TypeError(`${name} must be a whole number from 0 up, not ${given}`);
}

/** @internal */
export function joined(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let end = 0;
  for (const part of parts) {
    whole.set(part, end);
    end += part.length;
  }
  return whole;
}
