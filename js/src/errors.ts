/** What an error is about: a format's name, a field list or stride, an option, or the data. */
export type ErrorKind = "format" | "layout" | "option" | "data";

/** A name, a field list, an option or the data was refused. */
export class InputError extends Error {
  override name = "InputError";
  readonly kind: ErrorKind;
  /** In a name or a field list, the offset in UTF-8 bytes of the bad character. */
  readonly position: number | undefined;

  constructor(kind: ErrorKind, message: string, position?: number) {
    super(message);
    this.kind = kind;
    this.position = position;
  }
}

/** A value is cut off or malformed, or the target has nothing to write for it. */
export class ConversionError extends InputError {
  override name = "ConversionError";
  /** The message without the index. */
  readonly reason: string;
  /** The place of the value among all the values. In a `Frame` it is that of the record. */
  readonly index: number;

  constructor(reason: string, index: number) {
    super("data", `index ${index}: ${reason}`);
    this.reason = reason;
    this.index = index;
  }
}

/** Names a value's type for a message. */
export function typeOf(value: unknown): string {
  if (value === null) return "null";
  return typeof value === "object" ? tagOf(value) : typeof value;
}

/** The class of a built-in object. Unlike `instanceof`, it holds across realms, as in Node-RED. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}
