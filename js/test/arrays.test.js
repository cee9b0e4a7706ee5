import assert from "node:assert/strict";
import test from "node:test";
import { runInNewContext } from "node:vm";

import { ConversionError, convert, decode, detect, encode, formats } from "./support.js";
import { hex, Report, unhex, warningsOf } from "./support.js";

const IBM = "42990000 c276a000";
const ramp = (length) => Float64Array.from({ length }, (_, at) => at % 1000);

test("takes every kind of buffer, and respects a view's offset", () => {
  const { buffer } = unhex(`ffffffffffffffff ${IBM} ffffffff`);
  const shared = new Uint8Array(new SharedArrayBuffer(8));
  shared.set(unhex(IBM));
  const all = [
    buffer.slice(8, 16),
    shared.buffer,
    new DataView(buffer, 8, 8),
    Buffer.from(buffer, 8, 8),
    new Int16Array(buffer, 8, 4),
    new BigInt64Array(buffer, 8, 1),
    [0x42, -103, 0, 0, 0xc2, 0x76, 0xa0, 0],
    runInNewContext("Uint8Array.of(0x42, 0x99, 0, 0, 0xc2, 0x76, 0xa0, 0).buffer"),
  ];
  for (const data of all) assert.deepEqual(decode(data, "ibm32"), Float64Array.of(153, -118.625));
});

test("gives the type that is asked for", () => {
  const bytes = unhex("42990000");
  assert.deepEqual(decode(bytes, "ibm32", { type: "float32" }), Float32Array.of(153));
  assert.deepEqual(decode(bytes, "ibm32", { type: "uint8" }), Uint8Array.of(153));
  assert.deepEqual(decode(bytes, "ibm32", { type: "int64" }), BigInt64Array.of(153n));
  assert.deepEqual(decode(bytes, "ibm32", { type: "string" }), ["153"]);
  assert.deepEqual(decode([], "ibm32"), new Float64Array());
});

test("64-bit integers are bigints, and never pass through a float", () => {
  const large = 2n ** 63n - 1n;
  assert.deepEqual(decode(encode([large, -1], "i64be"), "i64be"), BigInt64Array.of(large, -1n));
  assert.equal(decode(encode(BigUint64Array.of(2n * large), "u64le"), "u64le")[0], 2n * large);
  assert.deepEqual(decode(unhex("000000000001"), "i48be"), Float64Array.of(1));
});

test("encodes a typed array in its own format", () => {
  assert.equal(hex(encode(Float32Array.of(0, 36.6).subarray(1), "medfloat32be")), "fb37d8e0");
  assert.equal(hex(encode(Int16Array.of(-2), "ibm32")), "c1200000");
  assert.equal(hex(encode([1.5, ".R", null], "sas2")), "411852002e00");
  assert.equal(hex(encode([36.6], "medfloat16le", { exponent: -1 })), "6ef1");
});

test("finds values by offset, stride and count", () => {
  const bytes = unhex("ff 0102 ff 0304 ff 0506");
  const read = (options) => [...decode(bytes, "u8", { offset: 1, ...options })];
  assert.deepEqual(read({ count: 2 }), [1, 2]);
  assert.deepEqual(read({ stride: 3 }), [1, 3, 5]);
  assert.deepEqual(read({ stride: 3, per_record: 2 }), [1, 2, 3, 4, 5, 6]);
  assert.deepEqual(read({ stride: 3, perRecord: 2, count: 3, type: "string" }), ["1", "2", "3"]);
  assert.deepEqual(read({ offset: 9 }), []);
  assert.throws(() => read({ offset: 10 }), /offset 10 is past the end: there are 9 bytes/);
  assert.throws(() => read({ stride: 3, count: 4 }), /count 4 is past the end/);
  assert.throws(() => read({ stride: 1, per_record: 2 }), /stride: 1 is too short/);
  assert.throws(() => read({ per_record: 2 }), /needs stride/);
});

test("a count may end within a packed group, or among values of varying width", () => {
  assert.deepEqual(decode([0x21, 0x07], "e2m1x2", { count: 3 }), Float64Array.of(0.5, 1, 6));
  assert.equal(hex(convert([0x21, 0x77], "e2m1x2", "e2m1x2", { count: 3 })), "2107");
  const bytes = encode(["0.5083", "0", "7"], "compact");
  assert.deepEqual(decode(bytes, "compact", { count: 2, type: "string" }), ["0.5083", "0"]);
  assert.throws(() => decode(bytes, "compact", { count: 4 }), /count 4 is past the end/);
});

test("every format survives a trip of many blocks", () => {
  const values = Float64Array.from({ length: 20_004 }, (_, at) => 2 ** (at % 3));
  for (const { spellings } of Object.values(formats())) {
    const bytes = encode(values, spellings.at(-1));
    assert.deepEqual(decode(bytes, spellings.at(-1), { type: "float64" }), values, spellings[0]);
  }
});

test("blocks agree with each other across strides, lists and packed targets", () => {
  const [values, stride] = [ramp(30_003), 14];
  const [dense, spaced] = [encode(values, "i16le"), new Uint8Array(10_001 * stride).fill(0xff)];
  for (let at = 0; at < 10_001; at++) spaced.set(dense.subarray(6 * at, 6 * at + 6), at * stride);
  const place = { stride, per_record: 3 };
  assert.deepEqual(decode(spaced, "i16le", place), values);
  assert.deepEqual(convert(spaced, "i16le", "segd8015", place), encode(values, "segd8015"));
  assert.deepEqual(encode(Array.from(values, String), "segd8015"), encode(values, "segd8015"));
});

test("writes into out, which may be the data", () => {
  const out = new Float32Array(3);
  assert.deepEqual(decode(unhex(IBM), "ibm32", { out }), Float32Array.of(153, -118.625));
  assert.deepEqual(out, Float32Array.of(153, -118.625, 0));
  assert.throws(() => decode(unhex(IBM), "ibm32", { out: new Float32Array(1) }), RangeError);

  const bytes = unhex(`${IBM} 7fffffff`);
  assert.throws(() => convert(bytes, "ibm32", "vaxf", { out: bytes }), ConversionError);
  convert(bytes, "ibm32", "f32be", { out: bytes, count: 2 });
  assert.equal(hex(bytes), "43190000c2ed40007fffffff");
});

test("an error has the index of its value, and the module works after it", () => {
  const values = ramp(100_000).fill(1e80, 70_001, 70_002);
  const message = "index 70001: ibm32: the value is too large; saturate: true would clamp it";
  assert.throws(() => encode(values, "ibm32"), { name: "ConversionError", index: 70_001, message });
  assert.throws(() => encode([...Array(5000).fill("1"), "x"], "ibm32"), { index: 5000 });
  assert.throws(() => decode(new Uint8Array(65_539), "ibm32"), { index: 16_384 });
  assert.throws(() => decode([0], "imb32"), { kind: "format", message: /did you mean 'ibm32'/ });
  assert.throws(() => decode([0], "f32"), /both byte orders/);
  assert.throws(() => decode([0], "u8", { saturated: true }), { kind: "option" });
  assert.equal(decode(unhex(IBM), "ibm32")[0], 153);
});

test("refuses arguments of the wrong type", () => {
  const calls = [
    () => decode("4299", "u8"),
    () => decode([256], "u8"),
    () => decode([0]),
    () => decode([0], "u8", "float32"),
    () => decode([0], "u8", { type: "double" }),
    () => decode([0], "u8", { offset: -1 }),
    () => decode([0], "u8", { offset: 0.5 }),
    () => decode([0], "u8", { report: {} }),
    () => decode([0], "u8", { type: "float32", out: new Float64Array(1) }),
    () => encode(1.5, "u8"),
    () => encode(new Array(2), "u8"),
    () => encode(new ArrayBuffer(8), "u8"),
  ];
  for (const call of calls) assert.throws(call, TypeError, String(call));
});

test("a serious loss is counted in a report, or else warned of once", () => {
  const [huge, report] = [unhex("7fffffff 4019999a"), new Report()];
  const read = (options) => () => decode(huge, "ibm32", { type: "float32", ...options });
  assert.deepEqual(warningsOf(read({ report })), []);
  assert.equal(String(report), "2 values: 1 overflowed");
  assert.match(warningsOf(read()).join(), /ibm32 to float32: 2 values: 1 overflowed/);
  assert.deepEqual(warningsOf(read()), []);
});

test("more names than are kept as plans all work", () => {
  for (let factor = 1; factor < 600; factor++) {
    assert.equal(decode([2], `u8*${factor}`)[0] + decode([1], "u8")[0], 2 * factor + 1);
  }
});

test("detect names a format, a container or its doubt", () => {
  const wave = (length) => Float64Array.from({ length }, (_, at) => Math.sin(at / 9) * (at % 2000));
  const short = encode(wave(2000), "ibm32le");
  assert.equal(detect(short).format, "ibm32le");
  assert.equal(detect(Buffer.concat(Array(1000).fill(short))).format, "ibm32le");
  assert.equal(detect(unhex("1f8b0800 00000000 0003")).container, "gz");
  assert.equal(detect(new Uint8Array(2000)).format, null);
  assert.equal(typeof detect([]).doubt, "string");
});
