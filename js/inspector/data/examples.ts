// Made-up data to try the page on.

import { joined } from "../../src/bytes.js";
import { encode, Frame } from "../../src/index.js";
import type { Settings } from "./settings.js";
import type { Cell } from "./sheet.js";

export interface Example {
  label: string;
  /** A file, or text to paste. */
  make: () => File | string;
  notation?: string;
  settings?: Partial<Settings>;
  selection?: Cell;
}

const WELL_LOG = "depth:i32be*0.1, gamma:lis68, density:lis68, caliper:fshort";
const ACCOUNTS = "account:9(6) display, name:ebcdic[12], balance:s9(7)v99 comp-3";

export const EXAMPLES: Example[] = [
  { label: "Unknown file", make: pressureRecord, selection: { row: 1186, column: 0 } },
  { label: "SEG-Y section", make: seismicSection, selection: { row: 96, column: 118 } },
  {
    label: "Well log",
    make: wellLog,
    settings: { kind: "fields", fields: WELL_LOG, absent: "-999.25" },
    selection: { row: 0, column: 1 },
  },
  {
    label: "COBOL records",
    make: accounts,
    settings: { kind: "fields", fields: ACCOUNTS },
    selection: { row: 0, column: 2 },
  },
  {
    label: "Bluetooth thermometer",
    make: () => "(0x) 00-60-0E-00-FE",
    settings: { kind: "fields", fields: "flags:u8, celsius:medfloat32le" },
    selection: { row: 0, column: 1 },
  },
  {
    label: "Modbus registers",
    make: () => "[26214, 17254, 62915, 16967, 52429, 16716]",
    notation: "registers",
    settings: { format: "f32cdab" },
  },
];

/** Noise from -0.5 to 0.5 that is the same every time. */
function noise(): () => number {
  let state = 20_261;
  return () => (state = (state * 48_271) % 0x7fffffff) / 0x7fffffff - 0.5;
}

function series(length: number, value: (index: number) => number): Float64Array {
  return Float64Array.from({ length }, (_, index) => value(index));
}

function file(name: string, ...parts: Uint8Array[]): File {
  return new File([joined(parts)], name);
}

function pressureRecord(): File {
  const random = noise();
  const ringing = (time: number) => (time < 0 ? 0 : Math.exp(-time / 260) * Math.sin(time / 17));
  const pressure = (at: number) =>
    2.5 * Math.sin(at / 310) + 38 * ringing(at - 420) + 21 * ringing(at - 1160) + 1.2 * random();
  return file("RUN047.DAT", encode(series(2400, pressure), "ibm32le"));
}

/** Layers that are folded over a dome and cut by a fault. */
function seismicSection(): File {
  const [traces, samples, random] = [240, 320, noise()];
  const layers = Array.from({ length: 34 }, (_, at) => ({
    depth: 22 + 10 * at + 7 * random(),
    strength: 2000 * random(),
  }));
  const ricker = (time: number) => (1 - (2 * time ** 2) / 9) * Math.exp(-(time ** 2) / 9);
  const amplitude = (trace: number, sample: number) => {
    const dome = Math.exp(-(((trace - 95) / 48) ** 2));
    const slip = trace > 160 + sample / 9 ? 11 : 0;
    const echoes = layers.map(({ depth, strength }) => {
      return strength * ricker(sample - depth * (1 - 0.2 * dome) - slip - trace / 30);
    });
    return echoes.reduce((sum, echo) => sum + echo) + 90 * random();
  };
  const header = new Frame(
    "text:ebcdic[3200], :16, interval:u16be, :2, samples:u16be, :2, code:u16be, :374",
  ).encode({ text: ["C 1 SYNTHETIC SECTION"], interval: [4000], samples: [samples], code: [1] });
  const body = new Frame(`number:i32be, :110, samples:u16be, :124, data:ibm32[${samples}]`).encode({
    number: series(traces, (trace) => trace + 1),
    samples: series(traces, () => samples),
    data: series(traces * samples, (at) => amplitude(Math.floor(at / samples), at % samples)),
  });
  return file("dome.segy", header, body);
}

function wellLog(): File {
  const [length, random] = [1500, noise()];
  const shale = (at: number) => Math.tanh(4 * Math.sin(at / 47) + 3 * Math.sin(at / 19 + 1));
  const isWashedOut = (at: number) => at >= 610 && at < 680;
  const columns = {
    depth: series(length, (at) => (18_000 + at) / 10),
    gamma: series(length, (at) => (isWashedOut(at) ? NaN : 75 + 42 * shale(at) + 14 * random())),
    density: series(length, (at) => 2.38 + 0.13 * shale(at) + 0.04 * random()),
    caliper: series(length, (at) => (isWashedOut(at) ? 11 : 8.5) + 0.2 * random()),
  };
  return file("well-a7.frames", new Frame(WELL_LOG, { absent: -999.25 }).encode(columns));
}

function accounts(): File {
  const [length, random] = [60, noise()];
  const names = ["OPERATING", "PAYROLL", "RESERVE", "ESCROW", "PETTY CASH"];
  const columns = {
    account: series(length, (at) => 400_100 + 7 * at),
    name: Array.from({ length }, (_, at) => names[at % names.length] ?? ""),
    balance: series(length, () => Math.round(4e6 * (random() + 0.35)) / 100),
  };
  return file("LEDGER.EXTRACT", new Frame(ACCOUNTS).encode(columns));
}
