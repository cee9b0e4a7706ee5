import { inflateSync } from "fflate";

/** The build replaces this with the module, deflated and in base64. */
declare const EMBEDDED_MODULE: string;

/** The WebAssembly module. Because it is part of the script, a bundler needs no configuration. */
export function binary(): Uint8Array<ArrayBuffer> {
  const text = atob(EMBEDDED_MODULE);
  const deflated = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) deflated[at] = text.charCodeAt(at);
  return inflateSync(deflated);
}
