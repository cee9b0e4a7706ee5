import assert from "node:assert/strict";
import test from "node:test";

import { Frame, hex, unhex, warningsOf } from "./support.js";

const LIST = "depth:i32be*0.1, :1, well:text[3], gamma:lis68[2], id:u64le";
const COLUMNS = {
  depth: Float64Array.of(1500.1, 1500.2),
  well: ["A-7", "é"],
  gamma: Float64Array.of(41.5, 42, NaN, 40),
  id: BigUint64Array.of(2n ** 64n - 1n, 7n),
};

test("writes and reads mixed records", () => {
  const frame = new Frame(LIST, { absent: -999.25 });
  const bytes = frame.encode(COLUMNS);
  assert.equal(hex(bytes.subarray(24, 36)), "00003a9a00c3a920ba831800");
  assert.deepEqual(frame.decode(bytes), COLUMNS);
  assert.deepEqual(new Frame(LIST, -999.25).decode(bytes), COLUMNS);
  assert.deepEqual(frame.decode(bytes, { absent: 42, count: 1 }).gamma, Float64Array.of(41.5, NaN));
  assert.deepEqual([frame.byteLength, frame.fields[2].offset, frame.fields[2].count], [24, 8, 2]);
});

test("takes its fields as parts, each with its own absent value", () => {
  const frame = new Frame([["a", "i8", 2, -1], 1, ["b", "i8"]]);
  const expected = { a: Float64Array.of(NaN, 2), b: Float64Array.of(-1) };
  assert.deepEqual(frame.decode(unhex("ff02 00 ff")), expected);
  assert.throws(() => new Frame([["a", "u8", 2 ** 40]]), { kind: "layout" });
});

test("gives each field the type that is asked for", () => {
  const [frame, bytes] = [new Frame("a:i16be, b:s9(3)v99 comp-3, c:i64be"), unhex("0001 11860c")];
  const read = (type) => frame.decode([...bytes, ...Array(8).fill(0)], { type });
  const c = BigInt64Array.of(0n);
  assert.deepEqual(read("own"), { a: Int16Array.of(1), b: ["118.60"], c });
  assert.deepEqual(read("float32"), { a: Float32Array.of(1), b: Float32Array.of(118.6), c });
  assert.deepEqual(read({ a: "string" }), { a: ["1"], b: ["118.60"], c });
  assert.throws(() => read({ d: "string" }), /no field is named "d"/);
});

test("finds records by offset, stride and count, over many blocks", () => {
  const [frame, length] = [new Frame("n:u32le, name:text[5]"), 9000];
  const n = Float64Array.from({ length }, (_, at) => at);
  const bytes = frame.encode({ n, name: Array.from(n, String) }, { stride: 12 });
  assert.deepEqual(frame.decode(bytes.subarray(0, -3), { stride: 12 }).n, n);
  assert.deepEqual(frame.decode(bytes, { stride: 12, offset: 96_000, count: 1 }).name, ["8000"]);
  assert.throws(() => frame.decode(bytes, { stride: 12, count: 9001 }), /past the end/);
  assert.throws(() => frame.decode(bytes.subarray(0, -4), { stride: 12 }), { index: 8999 });
  n[8000] = -1;
  const failure = { index: 8000, message: /field 'n'/ };
  assert.throws(() => frame.encode({ n, name: Array(length).fill("") }), failure);
});

test("refuses a bad list, and columns that do not match it", () => {
  assert.throws(() => new Frame("a:u8, b:imb32"), { position: 8, message: /did you mean/ });
  const frame = new Frame("a:u8, b:u8[2]");
  assert.throws(() => frame.encode({ a: [1] }), /columns\["b"\] must be an array/);
  assert.throws(() => frame.encode({ a: [1], b: [1] }), /has 1 values, and 1 records have 2/);
});

test("a field's name is only a name", () => {
  assert.deepEqual(Object.keys(new Frame("__proto__:u8").decode([1])), ["__proto__"]);
});

test("warns when it rounds an integer", () => {
  const read = () => new Frame("id:u32be").decode(unhex("01000001"), { type: "float32" });
  assert.match(warningsOf(read).join(), /1 rounded/);
});
