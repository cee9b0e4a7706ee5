// Writing requests for the WebAssembly module. `wasm/src/request.rs` reads them.

export type Item = string | number | Uint8Array | null | undefined;

const NULL = 0;
const FLOAT = 1;
const BYTES = 2;
/** The lengths of a tag and what always follows it. */
const FLOAT_LENGTH = 9;
const BYTES_HEAD = 5;
/** The most UTF-8 bytes for one UTF-16 code unit. */
const WIDEST_UNIT = 3;

const encoder = new TextEncoder();

export function request(items: readonly Item[]): Uint8Array {
  const bytes = new Uint8Array(items.reduce<number>((sum, item) => sum + mostBytes(item), 0));
  const view = new DataView(bytes.buffer);
  let end = 0;
  for (const item of items) {
    if (item === null || item === undefined) {
      bytes[end++] = NULL;
    } else if (typeof item === "number") {
      bytes[end] = FLOAT;
      view.setFloat64(end + 1, item, true);
      end += FLOAT_LENGTH;
    } else {
      let length = item.length;
      if (typeof item === "string") {
        length = encoder.encodeInto(item, bytes.subarray(end + BYTES_HEAD)).written;
      } else {
        bytes.set(item, end + BYTES_HEAD);
      }
      bytes[end] = BYTES;
      view.setUint32(end + 1, length, true);
      end += BYTES_HEAD + length;
    }
  }
  return bytes.subarray(0, end);
}

function mostBytes(item: Item): number {
  if (typeof item === "string") return BYTES_HEAD + WIDEST_UNIT * item.length;
  return item && typeof item === "object" ? BYTES_HEAD + item.length : FLOAT_LENGTH;
}
