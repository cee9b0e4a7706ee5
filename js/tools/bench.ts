// Times the package beside JavaScript that does the same, and checks every answer.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";

const ENTRY = pathToFileURL("dist/package/node.mjs").href;
const { decode, encode } = (await import(ENTRY)) as typeof import("../src/index.js");

/** Each contestant gets many short rounds, so that some are not interrupted. */
const ROUND_MS = 1;
const RACE_MS = 5000;
const LOADS = 21;

/** The loop that most JavaScript readers of SEG-Y have. */
function usualIbm(bytes: Uint8Array): Float32Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const values = new Float32Array(bytes.length / 4);
  for (let at = 0; at < values.length; at++) {
    const word = view.getUint32(4 * at);
    const sign = word >>> 31 ? -1 : 1;
    values[at] =
      ((sign * (word & 0xffffff)) / 0x1000000) * Math.pow(16, ((word >>> 24) & 0x7f) - 64);
  }
  return values;
}

/** The signed unit of the fraction for each top byte. */
const UNITS = Float64Array.from({ length: 256 }, (_, top) => {
  return (top < 128 ? 1 : -1) * 16 ** ((top & 0x7f) - 70);
});

/** One look-up and one exact multiplication, with no branch. */
function tunedIbm(bytes: Uint8Array): Float32Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const values = new Float32Array(bytes.length / 4);
  for (let at = 0, count = values.length; at < count; at++) {
    const word = view.getInt32(4 * at);
    values[at] = (word & 0xffffff) * (UNITS[word >>> 24] as number);
  }
  return values;
}

/** Mixed signs, eight decades of magnitude and a tenth zeros. */
function samples(count: number): Uint8Array {
  let state = 1;
  const random = () => (state = (state * 48271) % 0x7fffffff) / 0x7fffffff;
  const value = () => (random() < 0.1 ? 0 : (random() - 0.5) * 10 ** (8 * random() - 4));
  return encode(Float64Array.from({ length: count }, value), "ibm32be");
}

/** The best CPU time of each contestant in nanoseconds. They take turns, and must agree. */
function race(contestants: (() => Float32Array)[]): number[] {
  const [expected, ...others] = contestants.map((run) => run());
  for (const answer of others) assert.deepEqual(answer, expected);
  const best = contestants.map(() => Infinity);
  for (const end = performance.now() + RACE_MS; performance.now() < end;) {
    contestants.forEach((run, index) => {
      const [start, before] = [performance.now(), process.cpuUsage()];
      let calls = 0;
      for (; performance.now() - start < ROUND_MS; calls++) run();
      const { user, system } = process.cpuUsage(before);
      best[index] = Math.min(best[index] ?? 0, ((user + system) * 1000) / calls);
    });
  }
  return best;
}

/** The best time and CPU time, in ms, for a new process to import the package and use it once. */
function loadTimes(): number[] {
  const script = `
    const [start, before] = [performance.now(), process.cpuUsage()];
    const { decode } = await import(${JSON.stringify(ENTRY)});
    const [value] = decode(Uint8Array.of(0x42, 0x99, 0, 0), "ibm32be");
    const [time, { user, system }] = [performance.now() - start, process.cpuUsage(before)];
    console.log(value, time, (user + system) / 1000);`;
  const runs = Array.from({ length: LOADS }, () => {
    const output = execFileSync(process.execPath, ["--input-type=module", "-e", script]);
    const [value, ...times] = String(output).split(" ").map(Number);
    assert.equal(value, 153);
    return times;
  });
  return [0, 1].map((at) => Math.min(...runs.map((times) => times[at] ?? NaN)));
}

console.log(
  "| IBM values to `Float32Array` | ns a value | times tuned JavaScript | times `Math.pow` |",
);
console.log("|--:|--:|--:|--:|");
for (const count of [1 << 10, 1 << 16, 1 << 20]) {
  const bytes = samples(count);
  const [ours = NaN, tuned = NaN, usual = NaN] = race([
    () => decode(bytes, "ibm32be", { type: "float32" }),
    () => tunedIbm(bytes),
    () => usualIbm(bytes),
  ]);
  const cells = [ours / count, tuned / ours, usual / ours].map((figure) => figure.toPrecision(3));
  console.log(`| ${count.toLocaleString("en")} | ${cells.join(" | ")} |`);
}
const loads = loadTimes().map((time) => time.toFixed(1));
console.log(`\nImporting and the first call: ${loads.join(" ms, with ")} ms of CPU time`);
for (const name of ["floatcodec.wasm", "browser.mjs", "medfloat.mjs"]) {
  const size = gzipSync(readFileSync(`dist/package/${name}`)).length;
  console.log(`${name}: ${(size / 1000).toFixed(1)} KB gzipped`);
}
