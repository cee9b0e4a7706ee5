// Jobs whose names and options the module has resolved, kept for the next call like them.

import { loaded, type Module } from "./module.js";
import type { Item } from "./request.js";

export interface Facts {
  /** How many bytes to convert at a time. It is null if the values vary in width. */
  block: number | null;
  /** The bytes after the values in each record. */
  gap: number;
  /** Cautions about names and options. */
  notes: string[];
}

export interface Plan<F extends Facts> {
  module: Module;
  id: number;
  facts: F;
}

const MOST_PLANS = 256;
const plans = new Map<string, Plan<Facts>>();

export function planFor<F extends Facts>(items: readonly Exclude<Item, Uint8Array>[]): Plan<F> {
  const module = loaded();
  let key = "";
  for (const item of items) {
    key += typeof item === "string" ? `${item.length}:${item}` : `${item ?? ""},`;
  }
  let plan = plans.get(key);
  if (plan?.module !== module) {
    if (plans.size >= MOST_PLANS) {
      plans.clear();
      module.call(["forget"]);
    }
    plan = { module, ...(module.call(items) as { id: number; facts: Facts }) };
    plans.set(key, plan);
  }
  return plan as Plan<F>;
}

/** Calls `run` on each block of `bytes`. */
export function forEachBlock(facts: Facts, bytes: Uint8Array, run: (block: Uint8Array) => void) {
  const step = facts.block ?? bytes.length;
  for (let start = 0; start < bytes.length; start += step) {
    run(bytes.subarray(start, start + step - facts.gap));
  }
}
