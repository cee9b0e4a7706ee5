/** A file or some pasted bytes. Only the parts that are shown are ever read. */
export interface Source {
  blob: Blob;
  /** The name of a file. */
  name?: string;
  /** The bytes themselves, if they were pasted. */
  pasted?: Uint8Array;
}

/** What long work is told, and what it tells. */
export interface Control {
  signal: AbortSignal;
  onProgress: (fraction: number) => void;
}

export async function read(source: Source, start: number, end: number): Promise<Uint8Array> {
  const { blob, pasted } = source;
  if (pasted) return pasted.slice(start, end);
  try {
    return new Uint8Array(await blob.slice(start, end).arrayBuffer());
  } catch (cause) {
    throw new Error("the file cannot be read; if it has changed, open it again", { cause });
  }
}

export function hex(bytes: Uint8Array, separator = ""): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join(separator);
}

/** A count with its noun, as in "1,024 values". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
