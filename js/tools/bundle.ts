import { readFileSync } from "node:fs";
import { deflateRawSync } from "node:zlib";

import { type BuildOptions, buildSync } from "esbuild";

import { noticesFor } from "./licences.js";

/** Bundles one entry point into text, with the notices of its libraries at the end. */
export function bundle(entry: string, options: BuildOptions): string {
  const { outputFiles, metafile } = buildSync({
    target: "es2020",
    ...options,
    entryPoints: [entry],
    bundle: true,
    metafile: true,
    write: false,
  });
  return outputFiles.map((file) => file.text).join("") + noticesFor(metafile);
}

/** The options that put a WebAssembly module into a script. See `src/binary/embedded.ts`. */
export function embedding(path: string): BuildOptions {
  const text = deflateRawSync(readFileSync(path), { level: 9 }).toString("base64");
  return { platform: "browser", define: { EMBEDDED_MODULE: JSON.stringify(text) } };
}
