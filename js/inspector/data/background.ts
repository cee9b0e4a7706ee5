// Ranking the formats takes a good part of a second, so a worker does it while the page goes on.
// The worker runs the page's own script, which finds that it has no document.

import { loaded } from "../../src/module.js";
import type { Item } from "../../src/request.js";
import { messageOf } from "./settings.js";

type Answer = { reply: unknown } | { fault: string };

let worker: Worker | undefined;
/** The last question. Each waits for the one before, so that a stale one is never asked. */
let queue: Promise<unknown> = Promise.resolve();

export function startWorker(script: string): void {
  worker = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
  // A server's own security policy may forbid workers. The page then does the work itself.
  worker.onerror = () => (worker = undefined);
}

export function serveAsWorker(): void {
  loaded();
  onmessage = ({ data }: MessageEvent<Item[]>) => {
    try {
      postMessage({ reply: loaded().call(data, "inspect") } satisfies Answer);
    } catch (error) {
      postMessage({ fault: messageOf(error) } satisfies Answer);
    }
  };
}

export function askInBackground(items: Item[], signal: AbortSignal): Promise<unknown> {
  const ask = () =>
    new Promise((resolve, reject) => {
      signal.throwIfAborted();
      if (!worker) {
        resolve(loaded().call(items, "inspect"));
        return;
      }
      worker.onmessage = ({ data }: MessageEvent<Answer>) =>
        "fault" in data ? reject(new Error(data.fault)) : resolve(data.reply);
      worker.postMessage(items);
    });
  return (queue = queue.then(ask, ask));
}
