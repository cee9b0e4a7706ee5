import { createRequire } from "node:module";

export * from "../dist/package/node.mjs";
export const medfloat = createRequire(import.meta.url)("../dist/package/medfloat.js");

export const unhex = (text) => new Uint8Array(Buffer.from(text.replaceAll(" ", ""), "hex"));
export const hex = (bytes) => Buffer.from(bytes).toString("hex");

/** The warnings that `work` gives. */
export function warningsOf(work) {
  const [warnings, original] = [[], console.warn];
  console.warn = (message) => warnings.push(message);
  try {
    work();
  } finally {
    console.warn = original;
  }
  return warnings;
}
