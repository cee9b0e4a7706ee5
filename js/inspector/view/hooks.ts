import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";

import type { Control } from "../data/source.js";

export interface Outcome<T> {
  value?: T;
  error?: unknown;
}

export interface Task<T> extends Outcome<T> {
  /** How far the work has got, if it is running and says so. */
  progress?: number;
  cancel: () => void;
}

/** Progress is shown only after this long, so that quick work does not flicker. */
const PATIENCE_MS = 150;

export function attempt<T>(work: () => T): Outcome<T> {
  try {
    return { value: work() };
  } catch (error) {
    return { error };
  }
}

/**
 * Runs `work` whenever its `inputs` change, and aborts the run before. The last result stays until
 * there is a new one, so a result must carry whatever is needed to label it.
 */
export function useTask<T>(
  work: (control: Control) => Promise<T> | T | undefined,
  inputs: unknown[],
): Task<T> {
  const [state, setState] = useState<Omit<Task<T>, "cancel">>({});
  const running = useRef<AbortController>(null);
  useLayoutEffect(() => {
    const { signal } = (running.current = new AbortController());
    const start = performance.now();
    const onProgress = (progress: number) => {
      if (!signal.aborted && performance.now() - start > PATIENCE_MS) setState({ progress });
    };
    const finish = (outcome: Outcome<T>) => {
      if (!signal.aborted) setState(outcome);
    };
    new Promise<T | undefined>((resolve) => resolve(work({ signal, onProgress }))).then(
      (value) => finish({ value }),
      (error: unknown) => finish({ error }),
    );
    return () => running.current?.abort();
  }, inputs);
  const cancel = () => {
    running.current?.abort();
    setState({ error: new Error("cancelled") });
  };
  return { ...state, cancel };
}

export function useMediaQuery(query: string): boolean {
  const [matches, setMatches] = useState(() => matchMedia(query).matches);
  useEffect(() => {
    const list = matchMedia(query);
    const update = () => setMatches(list.matches);
    list.addEventListener("change", update);
    return () => list.removeEventListener("change", update);
  }, [query]);
  return matches;
}

export const useIsDark = () => useMediaQuery("(prefers-color-scheme: dark)");

/** A ref to put on an element, and the element's width. */
export function useWidth<E extends HTMLElement>() {
  const [ref, [width, setWidth]] = [useRef<E>(null), useState(0)];
  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => setWidth(ref.current?.clientWidth ?? 0));
    if (ref.current) observer.observe(ref.current);
    return () => observer.disconnect();
  }, [ref]);
  return [ref, width] as const;
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}
