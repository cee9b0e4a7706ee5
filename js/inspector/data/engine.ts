// The operations of the module that only the inspector has. See `wasm/src/inspector/`.

import { loaded } from "../../src/module.js";
import type { Item } from "../../src/request.js";
import { askInBackground } from "./background.js";

export interface FormatFacts {
  /** Its standard spelling. */
  name: string;
  /** The bytes of a value or of a packed group, unless that varies. */
  width: number | null;
  group: number;
  note: string | null;
  facts: [label: string, fact: string][];
}

export interface Verdict {
  name: string | null;
  remark: string | null;
  rows: { format: string; evidence: string }[];
  twins: string | null;
}

export interface Identity {
  /** These two are for a container that the page cannot open. */
  extension: string | null;
  explanation: string | null;
  /** This is for one that it can. */
  kind: "segy" | "su" | null;
}

export interface DescribedNumber {
  text: string;
  exact: string;
  bytes: number[] | null;
}

export interface Description {
  fields: { part: string; digits: string }[];
  /** For each digit of the fields, which stored bit it is. It is null unless they are bits. */
  places: (number | null)[] | null;
  facts: [label: string, fact: string][];
  /** How many of the bytes the value takes. */
  length: number;
  value: DescribedNumber;
  below: DescribedNumber | null;
  above: DescribedNumber | null;
}

export interface TraceLayout {
  format: string;
  hasSwappedPairs: boolean;
  runs: { offset: number; traces: number; headerLength: number; samples: number; stride: number }[];
  notes: string[];
}

export interface ScanProgress {
  wanted: [start: number, end: number] | null;
  layout: TraceLayout | null;
  fault: string | null;
}

const ask = (...items: Item[]) => loaded().call(items, "inspect");

export function paste(text: string, notation?: string, format?: string) {
  const reply = ask("paste", text, notation, format) as { notes: string[]; format: string | null };
  return { ...reply, bytes: loaded().output().slice() };
}

export const notations = () => ask("notations") as string[];
export const formatFacts = (name: string) => ask("format", name) as FormatFacts;
export const endsOfValues = (format: string, bytes: Uint8Array) =>
  ask("ends", format, bytes) as number[];
export const describe = (format: string, bytes: Uint8Array, slot: number) =>
  ask("describe", format, bytes, slot) as Description;

export const identify = (start: Uint8Array, length: number) =>
  ask("container", start, length) as Identity;
export const judge = (sample: Uint8Array, signal: AbortSignal) =>
  askInBackground(["verdict", sample], signal) as Promise<Verdict>;
export const judgeValues = (samples: [width: number, bytes: Uint8Array][], signal: AbortSignal) =>
  askInBackground(["verdict of values", ...samples.flat()], signal) as Promise<Verdict>;
export const judgeTraces = (start: Uint8Array, length: number, signal: AbortSignal) =>
  askInBackground(["verdict of traces", start, length], signal) as Promise<Verdict | null>;
export const readings = (bytes: Uint8Array) => ask("readings", bytes) as string[];

/** The module holds one scan at a time, so this ends any other. */
export const startScan = (
  kind: string,
  length: number,
  start: Uint8Array,
  samples: string | undefined,
  isSpotCheck: boolean,
) => ask("scan", kind, length, start, samples, Number(isSpotCheck)) as ScanProgress;
export const feedScan = (offset: number, bytes: Uint8Array) =>
  ask("feed", offset, bytes) as ScanProgress;
export const tracesAreEven = (offset: number, bytes: Uint8Array) =>
  ask("check", offset, bytes) as boolean;
