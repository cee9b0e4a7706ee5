// Puts the inspector's script, styles and WebAssembly module into one HTML file.

import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";

import { bundle, embedding } from "./bundle.js";

/** The first browsers with WebAssembly SIMD and CSS `color-mix`. */
const BROWSERS = ["chrome111", "firefox120", "safari16.4"];

export function buildPage(module: string): void {
  const options = { minify: true, target: BROWSERS };
  const script = bundle("inspector/main.tsx", { ...options, format: "iife", ...embedding(module) });
  const parts: Record<string, string> = {
    // The page's security policy lets this script run, and nothing else run or load.
    HASH: `sha256-${createHash("sha256").update(script).digest("base64")}`,
    SCRIPT: `<script>${script}</script>`,
    STYLE: `<style>${bundle("inspector/style/index.css", options)}</style>`,
  };
  const template = readFileSync("inspector/page.html", "utf8");
  const page = template.replace(/@([A-Z]+)@/g, (mark, name: string) => parts[name] ?? mark);
  writeFileSync("dist/floatcodec.html", page);
}
