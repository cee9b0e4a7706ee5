// Lays out the npm package in dist/package, and packs it.

import { execSync } from "node:child_process";
import { cpSync, rmSync, writeFileSync } from "node:fs";

import type { BuildOptions } from "esbuild";

import { bundle, embedding } from "./bundle.js";

const FOLDER = "dist/package";

export function buildPackage(module: string): void {
  rmSync(FOLDER, { recursive: true, force: true });
  cpSync("packaging", FOLDER, { recursive: true });
  cpSync(module, `${FOLDER}/floatcodec.wasm`);
  for (const name of ["LICENSE-MIT", "LICENSE-APACHE"]) cpSync(`../${name}`, `${FOLDER}/${name}`);

  const write = (name: string, entry: string, options: BuildOptions) => {
    writeFileSync(`${FOLDER}/${name}`, bundle(`src/${entry}`, options));
  };
  write("node.mjs", "index.ts", { platform: "node", format: "esm" });
  write("node.cjs", "index.ts", {
    platform: "node",
    format: "cjs",
    banner: {
      js: '"use strict";\nconst moduleUrl = require("node:url").pathToFileURL(__filename);',
    },
    define: { "import.meta.url": "moduleUrl" },
  });
  write("browser.mjs", "index.ts", {
    format: "esm",
    minify: true,
    keepNames: true,
    ...embedding(module),
  });
  // Some hosts without WebAssembly have old engines too.
  write("medfloat.mjs", "medfloat/index.ts", { format: "esm", target: "es2017" });
  write("medfloat.js", "medfloat/index.ts", { format: "cjs", target: "es2017", platform: "node" });

  execSync("tsc --project tools/tsconfig.types.json", { stdio: "inherit" });
  for (const unused of ["binary", "plans.d.ts"])
    rmSync(`${FOLDER}/types/${unused}`, { recursive: true });
  execSync("npm pack --silent --pack-destination ..", { cwd: FOLDER, stdio: "inherit" });
}
