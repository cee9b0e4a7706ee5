// The one value that is taken apart.

import { ConversionError, convert, encode, Report, type Rounding } from "../../src/index.js";
import { formatFacts, paste } from "./engine.js";
import { blaming, messageOf } from "./settings.js";

/** What the user last gave: a number in text, bytes in hex, or stored bytes of some format. */
export type Origin =
  | { number: string }
  | { hex: string }
  | { bytes: Uint8Array; format: string; slot: number; caption?: string };

export interface Specimen {
  format: string;
  bytes: Uint8Array;
  slot: number;
  /** What became of the value on its way into the format, unless it was there already. */
  status?: string;
}

/** The value in the format `name`. An error is a `SettingError` only if the name is at fault. */
export function specimenOf(origin: Origin, name: string, rounding?: Rounding): Specimen {
  const { name: format, width, group } = blaming("format", () => formatFacts(name));
  if ("hex" in origin) {
    const { bytes } = paste(origin.hex, "hex");
    if (width === null || bytes.length === width) return { format, bytes, slot: 0 };
    throw new Error(`${format} takes ${width} bytes, not ${bytes.length}`);
  }
  if ("bytes" in origin && origin.format === format) return origin;
  const options = { rounding, report: new Report() };
  try {
    const bytes =
      "number" in origin
        ? encode([origin.number], format, options)
        : convert(origin.bytes, origin.format, format, { ...options, count: origin.slot + 1 });
    const slot = "slot" in origin ? origin.slot : 0;
    const start = width === null ? 0 : Math.floor(slot / group) * width;
    // The counts would be those of several values of a packed group.
    const status = slot === 0 ? statusOf(options.report) : undefined;
    return { format, bytes: bytes.subarray(start), slot: slot % group, status };
  } catch (error) {
    const reason = error instanceof ConversionError ? error.reason : messageOf(error);
    // Advice on the options of a call does not apply here.
    throw new Error(reason.replace(/;[^;]* would (clamp|write|round).*/, ""), { cause: error });
  }
}

function statusOf(report: Report): string {
  const losses = ["rounded", "overflowed", "underflowed", "changed"] as const;
  const loss = losses.find((status) => report[status] > 0);
  return loss === "changed" ? "changed kind" : (loss ?? "exact");
}
