// floatcodec/medfloat shares no conversion with the Rust code, and must agree with it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { runInNewContext } from "node:vm";

import * as rust from "./support.js";

const { medfloat, hex, unhex } = rust;
const PATTERNS = new Uint8Array(Uint16Array.from({ length: 1 << 16 }, (_, bits) => bits).buffer);

/** Checks that both give the same result and the same report, and names the first difference. */
function agree(operation, input, format, options = {}) {
  const [[ours, ourReport], [theirs, theirReport]] = [medfloat, rust].map((entry) => {
    const report = new entry.Report();
    return [entry[operation](input, format, { ...options, report }), String(report)];
  });
  const at = theirs.findIndex((item, index) => !Object.is(item, ours[index]));
  const index = operation === "encode" ? Math.floor((at * input.length) / theirs.length) : at;
  const job = `${operation} ${format} ${JSON.stringify(options)}`;
  assert.equal(at, -1, `${job}: [${index}] ${input[index]} gave ${ours[at]}, not ${theirs[at]}`);
  assert.deepEqual([ours.length, ourReport], [theirs.length, theirReport], job);
}

test("every 16-bit pattern reads and writes as in Rust", () => {
  for (const format of ["medfloat16le", "medfloat16be"]) {
    agree("decode", PATTERNS, format);
    agree("decode", PATTERNS, format, { type: "string" });
  }
  const texts = medfloat.decode(PATTERNS, "medfloat16le", { type: "string" });
  assert.deepEqual(medfloat.encode(texts, "medfloat16le"), PATTERNS);
  const numbers = medfloat.decode(PATTERNS, "medfloat16le", { report: new medfloat.Report() });
  agree("encode", numbers, "medfloat16be");
});

/** The kit's cases, which `cargo xtask js` writes. */
const KIT = JSON.parse(readFileSync(new URL("../dist/kit.json", import.meta.url)));

for (const { from, to, options, inputs, expected } of KIT) {
  test(`the kit's cases from ${from} to ${to} with ${JSON.stringify(options)}`, () => {
    const [bytes, report] = [unhex(inputs), new medfloat.Report()];
    assert(bytes.length > 0);
    if (from.startsWith("medfloat")) {
      const doubles = new Float64Array(unhex(expected).buffer);
      assert.deepEqual([...medfloat.decode(bytes, from, { report })], [...doubles]);
      agree("decode", bytes, from);
      agree("decode", bytes, from, { type: "string" });
    } else {
      const values = new (from === "f32le" ? Float32Array : Float64Array)(bytes.buffer);
      const [ours, width] = [
        hex(medfloat.encode(values, to, { ...options, report })),
        expected.length / values.length,
      ];
      const cell = (text, at) => text.slice(at * width, (at + 1) * width);
      const at = values.findIndex((_, at) => cell(ours, at) !== cell(expected, at));
      assert.equal(at, -1, `${values[at]} gave ${cell(ours, at)}, not ${cell(expected, at)}`);
    }
  });
}

test("text and numbers round as in Rust, under every option", () => {
  const digits = "0 0.00 1 5 .5 15 25 1.00 2044.5 2045 2045.5 2046 2047 2047.5 2048 2048.5 2049";
  const more = "8388605 8388605.5 8388607 8388607.5 8388608.5 99999999 4.99999999999999999999999";
  const powers = [-140, -135, -129, -128, -12, -11, -9, -8, -3, -1, 0, 1, 7, 8, 10, 127, 128, 134];
  const texts = `${digits} ${more}`
    .split(" ")
    .flatMap((text) => powers.flatMap((power) => [`${text}e${power}`, `-${text}E${power}`]));
  const words = ["inf", "-Infinity", "nan", "NRes", "RFU", " +1.5D2 ", "1e99999999999", null, 12n];
  for (const format of ["medfloat16le", "medfloat32be"]) {
    for (const rounding of [undefined, "nearest-even", "toward-zero", "up", "down"]) {
      for (const exponent of [undefined, "finest", "keep", -8, -1, 0, 7]) {
        for (const saturate of [false, true]) {
          agree("encode", [...texts, ...words], format, { rounding, exponent, saturate });
          agree("encode", texts.map(Number), format, { rounding, exponent, saturate });
        }
      }
    }
  }
});

test("refuses what it cannot do", () => {
  assert.throws(() => medfloat.decode([0, 0, 0], "medfloat16le"), { index: 1 });
  assert.throws(() => medfloat.decode([0, 0], "medfloat16"), /both byte orders/);
  assert.throws(() => medfloat.decode([0, 0], "f16le"), /unknown format/);
  assert.throws(() => medfloat.decode([0, 0], "sfloatle", { absent: 0 }), /not absent/);
  assert.throws(() => medfloat.decode([0, 0], "sfloatle", { offset: 1, count: 1 }), /past the end/);
  assert.throws(() => medfloat.encode(["1", "1,5"], "sfloatle"), { index: 1 });
  assert.throws(() => medfloat.encode([1, 0.12345], "sfloatle", { strict: true }), { index: 1 });
  assert.throws(() => medfloat.encode([1], "sfloatle", { exponent: 8 }), /from -8 to 7/);
});

test("needs no WebAssembly, BigInt or anything of Node's", () => {
  const source = readFileSync(new URL("../dist/package/medfloat.js", import.meta.url), "utf8");
  const use = `module.exports.decode([0, 0x60, 0x0e, 0, 0xfe], "medfloat32le", { offset: 1, type: "string" })[0]`;
  const host = { module: {}, WebAssembly: undefined, BigInt: undefined };
  assert.equal(runInNewContext(`${source}; ${use}`, host), "36.80");
});
