// Builds everything in dist/ from the WebAssembly modules that `cargo xtask js` left there.

import { buildPackage } from "./package.js";
import { buildPage } from "./page.js";

buildPackage("dist/wasm/package.wasm");
buildPage("dist/wasm/inspector.wasm");
