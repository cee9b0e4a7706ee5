// The packed tarball, as a user installs it outside the checkout.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import test, { after, before } from "node:test";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

import { buildSync } from "esbuild";

import { launch } from "./browser.js";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const { version } = JSON.parse(readFileSync(here("../packaging/package.json")));
const project = mkdtempSync(join(tmpdir(), "floatcodec-"));
const installed = (name) => readFileSync(join(project, "node_modules/floatcodec", name));
const run = (program, ...args) => execFileSync(program, args, { cwd: project, encoding: "utf8" });

const ANSWER = `decode([0x42, 0x99, 0, 0], "ibm32")[0] + " " + medfloat.decode([0x6e, 0xf1], "sfloatle")[0]`;
const imports = (main, small) =>
  `import { decode } from "${main}"; import * as medfloat from "${small}";`;
const IMPORTS = imports("floatcodec", "floatcodec/medfloat");

before(() => {
  writeFileSync(join(project, "package.json"), "{}");
  run("npm", "install", "--offline", "--silent", here(`../dist/floatcodec-${version}.tgz`));
});
after(() => rmSync(project, { recursive: true }));

test("works through import and require", () => {
  const requires = `const { decode } = require("floatcodec"), medfloat = require("floatcodec/medfloat");`;
  for (const [type, head] of Object.entries({ module: IMPORTS, commonjs: requires })) {
    const script = `${head} console.log(${ANSWER})`;
    assert.equal(run(process.execPath, `--input-type=${type}`, "-e", script), "153 36.6\n");
  }
});

test("has the Rust library's version, and is under 450 KB gzipped", () => {
  assert(readFileSync(here("../../Cargo.toml"), "utf8").includes(`\nversion = "${version}"`));
  for (const name of ["floatcodec.wasm", "browser.mjs"]) {
    const { length } = gzipSync(installed(name));
    assert(length < 450_000, `${name} takes ${length} bytes`);
  }
});

test("has types for both kinds of module", () => {
  const source = `${IMPORTS}
    const floats: Float32Array = decode([], "ibm32", { type: "float32" });
    const wide: BigInt64Array = decode([], "i64le");
    const texts: string[] = medfloat.decode([], "sfloatle", { type: "string" });
    // @ts-expect-error
    decode([], "ibm32", { rounding: "sideways" });`;
  for (const name of ["use.mts", "use.cts"]) writeFileSync(join(project, name), source);
  const flags = "--strict --noEmit --module node16 --lib es2020 --skipDefaultLibCheck".split(" ");
  run(process.execPath, here("../node_modules/typescript/bin/tsc"), ...flags, "use.mts", "use.cts");
});

test("works in a browser, with and without a bundler", async (context) => {
  const show = `document.title = ${ANSWER}`;
  const stdin = { contents: IMPORTS + show, resolveDir: project };
  const files = {
    "/bundled": '<script src="bundle.js"></script>',
    "/bundle.js": buildSync({ stdin, bundle: true, write: false }).outputFiles[0].text,
    "/plain": `<script type="module">${imports("./browser.js", "./medfloat.js")}${show}</script>`,
    "/browser.js": installed("browser.mjs"),
    "/medfloat.js": installed("medfloat.mjs"),
  };
  const server = createServer(({ url }, response) => {
    response.setHeader("content-type", url.endsWith(".js") ? "text/javascript" : "text/html");
    response.end(files[url]);
  }).listen(0, "127.0.0.1");
  context.after(() => server.close());
  await once(server, "listening");
  const browser = await launch();
  try {
    const page = await browser.newPage();
    for (const path of ["/bundled", "/plain"]) {
      await page.goto(`http://127.0.0.1:${server.address().port}${path}`);
      assert.equal(await page.title(), "153 36.6");
    }
  } finally {
    await browser.close();
  }
});
