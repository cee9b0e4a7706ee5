import { render } from "preact";

import { ready } from "../src/index.js";
import { serveAsWorker, startWorker } from "./data/background.js";
import { messageOf } from "./data/settings.js";
import { App } from "./view/app.js";

if (typeof document === "undefined") {
  serveAsWorker();
} else {
  startWorker(document.currentScript?.textContent ?? "");
  const main = document.querySelector("main") ?? document.body;
  ready().then(
    () => render(<App />, main),
    (error: unknown) => {
      main.textContent = `The page needs WebAssembly with SIMD: ${messageOf(error)}`;
    },
  );
}
