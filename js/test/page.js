// The inspector in Chromium, opened from disk.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test, { after, before } from "node:test";

import { launch } from "./browser.js";

const PAGE = new URL("../dist/floatcodec.html", import.meta.url).href;
const PATIENCE_MS = 30_000;

let browser;
before(async () => (browser = await launch()));
after(() => browser.close());

/** A test on a fresh page. It fails too if the page throws, logs an error or makes a request. */
export function pageTest(name, work, options = {}) {
  test(name, async () => {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, ...options });
    const complaints = [];
    page.on("pageerror", (error) => complaints.push(error.stack));
    page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
    page.on(
      "request",
      (request) =>
        request.url() !== PAGE &&
        !request.url().startsWith("blob:") &&
        complaints.push(request.url()),
    );
    try {
      await page.goto(PAGE);
      await work(page);
      assert.deepEqual(complaints, []);
    } finally {
      await page.close();
    }
  });
}

/** Waits until the check passes. */
export async function eventually(check) {
  for (const start = performance.now(); ; await new Promise((wake) => setTimeout(wake, 20))) {
    try {
      return await check();
    } catch (error) {
      if (performance.now() - start > PATIENCE_MS) throw error;
    }
  }
}

/** Waits until the elements have these texts, or their joined text matches. */
export function shows(locator, expected) {
  return eventually(async () => {
    const texts = await locator.allTextContents();
    if (expected instanceof RegExp) assert.match(texts.join(" "), expected);
    else assert.deepEqual(texts, [expected].flat());
  });
}

export const panel = (page, name) => page.getByRole("region", { name, exact: true });
export const input = (page, label) => page.getByLabel(label, { exact: true });
export const fact = (page, label) => page.locator(`dt:text-is("${label}") + dd`);
export const selected = (page) => page.locator('td[aria-selected="true"]');
export const tryExample = (page, name) => page.getByRole("button", { name }).click();

export async function fill(page, values) {
  for (const [label, value] of Object.entries(values)) await input(page, label).fill(value);
}

export function open(page, name, bytes) {
  const file = { name, mimeType: "application/octet-stream", buffer: Buffer.from(bytes) };
  return page.locator("input[type=file]").setInputFiles(file);
}

export async function download(page) {
  const started = page.waitForEvent("download");
  await page.getByRole("button", { name: /^Download/ }).click();
  return readFileSync(await (await started).path());
}
