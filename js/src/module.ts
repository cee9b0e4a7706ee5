// The WebAssembly module. `wasm/src/boundary.rs` is the other side.

import { binary } from "#binary";
import { ConversionError, type ErrorKind, InputError } from "./errors.js";
import type { Report } from "./report.js";
import { type Item, request } from "./request.js";

interface Exports {
  memory: WebAssembly.Memory;
  input(length: number): number;
  call(): number;
  /** Only the inspector's module has this. */
  inspect(): number;
  measure(plan: number, length: number, offset: number, count: number): number;
  run(plan: number, count: number): number;
}

interface Failure {
  kind: ErrorKind;
  message: string;
  position: number | null;
}

/** The place of each field in the module's `Outcome`, which is all `f64`. */
const HAS_FAILED = 0;
const REPLY = 1;
const OUTPUT = 3;
const INPUT_LENGTH = 5;
const COUNTS = 6;

const decoder = new TextDecoder();

/**
 * An instance of the module. The results of a call are valid until the next one.
 *
 * @internal
 */
export class Module {
  private readonly exports: Exports;
  private bytes = new Uint8Array();
  private floats = new Float64Array();
  /** The index in `floats` of the last call's outcome. */
  private outcome = 0;

  constructor(instance: WebAssembly.Instance) {
    this.exports = instance.exports as unknown as Exports;
  }

  call(items: readonly Item[], entry: "call" | "inspect" = "call"): unknown {
    this.put(request(items));
    this.enter(() => this.exports[entry](), 0);
    return this.reply();
  }

  /** How many of `length` bytes a plan reads after `offset`, and the most that it writes. */
  measure(plan: number, length: number, offset: number, count = -1): [number, number] {
    this.enter(() => this.exports.measure(plan, length, offset, count), 0);
    return [this.field(INPUT_LENGTH), this.field(OUTPUT + 1)];
  }

  /** Runs a plan on a block, whose first value or record has the index `first`. */
  run(plan: number, block: Uint8Array, first: number, count = -1): void {
    this.put(block);
    this.enter(() => this.exports.run(plan, count), first);
  }

  output(): Uint8Array {
    return this.span(OUTPUT);
  }

  reply(): unknown {
    const text = this.span(REPLY);
    return text.length > 0 ? JSON.parse(decoder.decode(text)) : undefined;
  }

  addCountsTo(report: Report): void {
    report.values += this.field(COUNTS);
    report.rounded += this.field(COUNTS + 1);
    report.overflowed += this.field(COUNTS + 2);
    report.underflowed += this.field(COUNTS + 3);
    report.changed += this.field(COUNTS + 4);
    report.non_numbers += this.field(COUNTS + 5);
  }

  private put(input: Uint8Array): void {
    const address = this.exports.input(input.length);
    if (address === 0) {
      throw new RangeError(`WebAssembly has no room for ${input.length} bytes at once`);
    }
    this.renewViews();
    this.bytes.set(input, address);
  }

  private enter(call: () => number, first: number): void {
    try {
      this.outcome = call() / Float64Array.BYTES_PER_ELEMENT;
    } catch (trap) {
      // Running out of memory leaves the instance in the middle of a call, so it is replaced.
      current = undefined;
      throw trap;
    }
    this.renewViews();
    if (this.field(HAS_FAILED) === 0) return;
    const { kind, message, position } = this.reply() as Failure;
    if (kind === "data" && position !== null) throw new ConversionError(message, first + position);
    throw new InputError(kind, message, position ?? undefined);
  }

  /** Growing the memory empties every view of it. */
  private renewViews(): void {
    if (this.bytes.length > 0) return;
    this.bytes = new Uint8Array(this.exports.memory.buffer);
    this.floats = new Float64Array(this.exports.memory.buffer);
  }

  private field(index: number): number {
    return this.floats[this.outcome + index] ?? 0;
  }

  private span(index: number): Uint8Array {
    const start = this.field(index);
    return this.bytes.subarray(start, start + this.field(index + 1));
  }
}

let compiled: WebAssembly.Module | undefined;
let current: Module | undefined;

/**
 * The module, which is compiled on first use.
 *
 * @internal
 */
export function loaded(): Module {
  if (current) return current;
  if (typeof WebAssembly === "undefined") {
    throw new Error('this host has no WebAssembly; "floatcodec/medfloat" works without it');
  }
  try {
    compiled ??= new WebAssembly.Module(binary());
    return (current = new Module(new WebAssembly.Instance(compiled)));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new Error(`${error.message}; call \`await ready()\` first`, { cause: error });
  }
}

/**
 * Compiles the module in the background. It is optional, except in a browser that refuses to
 * compile synchronously on its main thread, as Chrome did before version 115.
 */
export async function ready(): Promise<void> {
  if (compiled) return;
  const { module, instance } = await WebAssembly.instantiate(binary());
  compiled = module;
  // A call may have loaded it in the meantime, and plans belong to that instance.
  current ??= new Module(instance);
}
