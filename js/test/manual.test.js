import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";

import * as exported from "./support.js";

test("each example in the manual gives what its comment says", () => {
  const page = readFileSync(new URL("../../docs/javascript.md", import.meta.url), "utf8");
  const blocks = [...page.matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code).join("");
  const script = blocks
    .replace(/^import .*$/gm, "")
    .replace(/^(.+); \/\/ (.+)$/gm, "assert.deepEqual($1, $2);");
  assert(script.split("assert.deepEqual").length > 10);
  new Function("assert", ...Object.keys(exported), script)(assert, ...Object.values(exported));
});
