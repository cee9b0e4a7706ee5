// The notices that bundled libraries ask to be kept.

import { readFileSync } from "node:fs";

import type { Metafile } from "esbuild";

/** The licence of each npm package that went into a bundle, as a comment that minifiers keep. */
export function noticesFor({ inputs }: Metafile): string {
  const names = Object.keys(inputs).flatMap(
    (path) => /node_modules\/([^/]+)/.exec(path)?.[1] ?? [],
  );
  const notice = (name: string) =>
    `/*! ${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8").trim()}\n*/\n`;
  return [...new Set(names)].sort().map(notice).join("");
}
