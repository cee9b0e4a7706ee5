// `formats` and `detect`.

import { asBytes, type Bytes, joined } from "./bytes.js";
import { loaded } from "./module.js";

/** The facts about a format. */
export interface FormatInfo {
  /** The bare name. */
  name: string;
  /** The name that the other functions take for each byte order, with the usual one first. */
  spellings: string[];
  aliases: string[];
  /** The length in bytes of a value or of a packed group, unless it varies. */
  width: number | null;
  radix: 2 | 10;
  /** The most digits that a significand has, in that radix. */
  digits: number;
  /** How many values share `width` bytes. It is more than 1 only in a packed format. */
  group: number;
}

/** One way to read some bytes. */
export interface Candidate {
  format: string;
  /** The evidence for and against it, in words. */
  evidence: string;
  /** A more common format that gives the same values, or those times a constant. */
  same_as: string | null;
}

/** What `detect` found. */
export interface Detection {
  /** A name that `decode` takes, if the evidence is strong. */
  format: string | null;
  /** Why no format is named. */
  doubt: string | null;
  /** If the bytes are a SEG-Y file or its start, the format that its header claims. */
  segy: string | null;
  /** If the bytes are a container and not bare values, its usual extension, such as `"gz"`. */
  container: string | null;
  /** Every reading, likeliest first. */
  candidates: Candidate[];
}

/** How much data is enough to judge it by, and the parts to take of more than that. */
export interface Sampling {
  most: number;
  widths: number[];
  ranges: [start: number, end: number][];
}

/** Every format, by its bare name. Scales and COBOL pictures make further names. */
export function formats(): Record<string, FormatInfo> {
  const all = loaded().call(["formats"]) as FormatInfo[];
  return Object.fromEntries(all.map((info) => [info.name, info]));
}

/**
 * Finds the format and byte order in which `data` looks like real measurements. It takes values
 * back to back, or a SEG-Y file, and reads only a sample of them.
 */
export function detect(data: Bytes): Detection {
  const bytes = asBytes(data);
  const judge = (part: Uint8Array) => loaded().call(["detect", part]) as Detection;
  const { most, ranges } = sampling(bytes.length);
  const byStart = judge(bytes.subarray(0, most));
  if (bytes.length <= most || byStart.segy || byStart.container) return byStart;
  // The first piece is moved to the start, so that no other bytes are taken for a signature.
  const pieces = ranges.map(([start, end], index) =>
    index === 0 ? bytes.subarray(0, end - start) : bytes.subarray(start, end),
  );
  return judge(joined(pieces));
}

export function sampling(length: number): Sampling {
  return loaded().call(["sampled", length]) as Sampling;
}
