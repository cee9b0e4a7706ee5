import { createRequire } from "node:module";

/** The WebAssembly module, which in Node is a file beside this one. */
export function binary(): Uint8Array<ArrayBuffer> {
  // Importing `node:fs` would load its streams and promises, which takes milliseconds.
  const { readFileSync } = createRequire(import.meta.url)("node:fs") as typeof import("node:fs");
  return readFileSync(new URL("floatcodec.wasm", import.meta.url));
}
