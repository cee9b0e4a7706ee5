// How to read the bytes, as the user typed it.

export type Kind = "values" | "fields" | "segy" | "su";

export interface Settings {
  kind: Kind;
  /** If it is empty, the likeliest format is used. */
  format: string;
  fields: string;
  /** What the samples of a seismic file are, whatever its header says. */
  samples: string;
  offset: string;
  stride: string;
  perRecord: string;
  count: string;
  absent: string;
}

export type Setting = keyof Settings;

export const NO_SETTINGS: Settings = {
  kind: "values",
  format: "",
  fields: "",
  samples: "",
  offset: "",
  stride: "",
  perRecord: "",
  count: "",
  absent: "",
};

export function isSeismic(kind: string | null | undefined): kind is "segy" | "su" {
  return kind === "segy" || kind === "su";
}

/** A mistake in one setting, to be shown beside it. */
export class SettingError extends Error {
  readonly setting: Setting;

  constructor(setting: Setting, message: string) {
    super(message);
    this.setting = setting;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Does some work whose failure can only be the fault of `setting`. */
export function blaming<T>(setting: Setting, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new SettingError(setting, messageOf(error));
  }
}

export function textOf(settings: Settings, setting: Setting): string | undefined {
  return settings[setting].trim() || undefined;
}

/** A whole number in decimal, or in hex as a dump shows offsets. */
export function parseSize(text: string): number | undefined {
  const size = /^(\d+|0x[\da-f]+)$/i.test(text.trim()) ? Number(text) : NaN;
  return Number.isSafeInteger(size) ? size : undefined;
}

export function sizeOf(settings: Settings, setting: Setting): number | undefined {
  const text = textOf(settings, setting);
  const size = text === undefined ? undefined : parseSize(text);
  if (text === undefined || size !== undefined) return size;
  throw new SettingError(setting, "type a whole number, such as 3600 or 0xe10");
}

/** The offset, which must leave some of `length` bytes. */
export function offsetOf(settings: Settings, length: number): number {
  const offset = sizeOf(settings, "offset") ?? 0;
  if (offset < length) return offset;
  throw new SettingError("offset", `offset ${offset} is past the end: there are ${length} bytes`);
}

/** The count, which may be at most the `available` values or records. */
export function countOf(settings: Settings, available: number): number {
  const count = sizeOf(settings, "count") ?? available;
  if (count <= available) return count;
  throw new SettingError("count", `count ${count} is past the end: there are ${available}`);
}
