import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { mkdirSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

import { download, eventually, fact, fill, input, open, pageTest, panel } from "./page.js";
import { selected, shows, tryExample } from "./page.js";
import { convert, decode, encode, Frame, unhex } from "./support.js";
import { cases } from "./table.js";

const folder = mkdtempSync(join(tmpdir(), "floatcodec-"));
after(() => rmSync(folder, { recursive: true }));

const wave = (length) => Float64Array.from({ length }, (_, at) => Math.sin(at / 9) * (at % 2000));
const VAX = encode(wave(100_000), "vaxf");
const TEXTS = decode(VAX, "vaxf", { type: "string" });
const choose = (page, name) => page.getByRole("radio", { name, exact: true }).check();

/** A SEG-Y file whose trace `n` has `lengths[n]` samples, each of them n. */
function segy(lengths) {
  const header = new Frame(":3220, samples:u16be, :2, code:u16be, :374");
  const trace = (length, n) =>
    new Frame(`:114, samples:u16be, :124, data:ibm32[${length}]`).encode({
      samples: [length],
      data: Array(length).fill(n),
    });
  return Buffer.concat([
    header.encode({ samples: [lengths[0]], code: [1] }),
    ...lengths.map(trace),
  ]);
}

pageTest("a dropped file is named and plotted, and downloads as its table", async (page) => {
  await page.getByText("makes no network request").waitFor();
  await page.getByText("Open a file").waitFor();
  await eventually(async () => {
    await page.evaluate((text) => {
      const dataTransfer = new DataTransfer();
      const bytes = Uint8Array.from(atob(text), (char) => char.charCodeAt(0));
      dataTransfer.items.add(new File([bytes], "run.dat"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }, Buffer.from(VAX).toString("base64"));
    await page.getByText("400,000 bytes").waitFor({ timeout: 1000 });
  });
  await shows(page.locator(".sure"), "vaxf");
  await shows(
    page.locator(".card").first().locator("code span"),
    TEXTS.slice(0, 6).map((it) => `${it} `),
  );
  assert((await page.locator(".card svg").count()) > 1);
  await panel(page, "Plot").locator("canvas").waitFor();
  assert.equal(String(await download(page)), `${TEXTS.join("\n")}\n`);
  await shows(panel(page, "Download").getByRole("status"), /100000 values; nothing was lost/);
});

pageTest("the table, the hex, the plot and the bits share one selection", async (page) => {
  await open(page, "run.dat", VAX);
  await page.locator("td").nth(3).click();
  await shows(
    page.locator(".bytes .selected"),
    Buffer.from(VAX.slice(12, 16)).toString("hex").match(/../g),
  );
  await page.locator(".line:not(.head) .bytes span").nth(22).click();
  await shows(selected(page), TEXTS[5]);
  await shows(fact(page, "value"), TEXTS[5]);
  await page.locator(".u-over").click();
  await eventually(async () => {
    const row = Number(await page.locator("tr:has([aria-selected=true]) th").textContent());
    assert(Math.abs(row - 50_000) < 500);
    assert.deepEqual(await fact(page, "value").allTextContents(), [TEXTS[row]]);
  });
});

pageTest("a download in another format states its losses, or its fault", async (page) => {
  await open(page, "run.dat", VAX);
  await choose(page, "Another format");
  await fill(page, { Offset: "0x10", Stride: "12", "Values per record": "2", Format: "vaxf" });
  await fill(page, { "Write as": "f16le" });
  await shows(page.locator(".code"), /vaxf f16le run.dat --offset 16 --stride 12 --per-record 2/);
  const place = { offset: 16, stride: 12, per_record: 2 };
  const expected = Buffer.from(convert(VAX, "vaxf", "f16le", place));
  assert(expected.equals(await download(page)));
  await shows(panel(page, "Download").getByRole("status"), /66664 values: \d+ rounded/);

  await choose(page, "JavaScript");
  mkdirSync(join(folder, "node_modules"));
  const built = fileURLToPath(new URL("../dist/package", import.meta.url));
  symlinkSync(built, join(folder, "node_modules/floatcodec"), "junction");
  writeFileSync(join(folder, "run.dat"), VAX);
  writeFileSync(join(folder, "copied.mjs"), await page.locator(".code").textContent());
  execFileSync(process.execPath, ["copied.mjs"], { cwd: folder });
  assert(expected.equals(readFileSync(join(folder, "run.dat.f16le"))));

  await fill(page, { "Write as": "i8" });
  await page.getByRole("button", { name: "Download i8" }).click();
  await shows(page.getByRole("alert"), /index \d+: i8: the value is too large/);
});

pageTest("a typed number is taken apart, and its bits flip", async (page) => {
  await shows(fact(page, "exact"), "0.100000001490116119384765625");
  await shows(fact(page, "error"), /^\+1.490116119384765625e-9.*0.2 of a step/);
  await shows(fact(page, "next above"), "0.10000001");
  await input(page, "Rounded").selectOption("down");
  await shows(fact(page, "value"), "0.099999994");
  await fill(page, { Number: "153", "In format": "vaxf" });
  assert.equal(await input(page, "Stored bytes").inputValue(), "19 44 00 00");
  await input(page, "sign bit 0").click();
  await input(page, "exponent bit 0").click();
  await shows(fact(page, "value"), "-306");
  await fill(page, { "In format": "s9(3)v9 comp-3" });
  assert.equal(await input(page, "Stored bytes").inputValue(), "03 06 0d");
  await fill(page, { Number: "1,5" });
  await shows(page.getByRole("alert"), /is not a number/);
});

pageTest("the pasted bytes of the table of cases", async (page) => {
  for (const row of cases.filter(({ operation }) => operation === "paste")) {
    await input(page, "Bytes written as").selectOption(row.options.bytes ?? "");
    await fill(page, { "Or paste bytes": row.input, Format: row.from });
    await eventually(async () => {
      const [faults, notes, cells] = await page.evaluate(() =>
        [".fault", ".opener .note", "td"].map((selector) =>
          [...document.querySelectorAll(selector)].map((it) => it.textContent).join(" "),
        ),
      );
      // The table spells options as the command does.
      const asCommand = (text) =>
        text.replace(/bytes: "(\w+)"/g, "--bytes $1").replace("integer: true", "--integer");
      if (row.error) return assert(asCommand(faults).includes(row.error), `${row.line}: ${faults}`);
      assert.equal(cells, row.output, `${row.line}: ${cells} ${faults}`);
      assert(
        row.remark === "none" ? !notes : asCommand(notes).includes(row.remark),
        `${row.line}: ${notes}`,
      );
    });
  }
});

pageTest("scales, pictures, packed groups and varying widths all show", async (page) => {
  const samples = {
    u32cdab: ["1", "65536"],
    "i16le*0.01": ["-1.25", "3"],
    "s9(3)v9 comp-3": ["-1.5", "2.0"],
    e2m1x2: ["0.5", "6", "1", "-2"],
    compact: ["0.5083", "0", "1e400"],
  };
  for (const [format, texts] of Object.entries(samples)) {
    await open(page, "values", encode(texts, format));
    await fill(page, { Format: format });
    await shows(page.locator("td"), texts);
    await page.locator("td").nth(1).click();
    await shows(fact(page, "value"), texts[1]);
    assert.equal(String(await download(page)), `${texts.join("\n")}\n`);
  }
});

pageTest("says when it is unsure, and what is wrong with an input", async (page) => {
  await open(page, "empty", []);
  await shows(panel(page, "Data").getByRole("alert"), "the file is empty");
  await open(page, "zeros", new Uint8Array(4001));
  await shows(page.locator(".verdict"), /Unsure because/);
  await fill(page, { Format: "ibm32" });
  await shows(
    panel(page, "Read as").locator(".note"),
    /^the data ends with 1 byte too few for a value/,
  );
  await fill(page, { Offset: "5000" });
  await shows(page.getByRole("alert"), /offset 5000 is past the end/);
  await open(page, "run.gz", gzipSync(VAX));
  await shows(panel(page, "Likely formats"), /container \(.gz\).*decompress it first/);
  await choose(page, "Records");
  await fill(page, { "Field list": "a:u8, b:imb32" });
  await shows(page.getByRole("alert"), /did you mean 'ibm32'.*\^/s);
  assert.equal(await input(page, "Field list").getAttribute("aria-invalid"), "true");
  await fill(page, { "Or paste bytes": "hello there!" });
  await shows(panel(page, "Data").getByRole("alert"), /is not hex/);
});

pageTest("names and text fields stay text in the page, the table and the command", async (page) => {
  const [markup, list] = ["<img src=x onerror=alert(1)>", "n:i8, note:text[28]"];
  await open(
    page,
    `-$(x)'${markup}`,
    new Frame(list).encode({ n: [-1, 2], note: [markup, '=1,"2"'] }),
  );
  await choose(page, "Records");
  await fill(page, { "Field list": list });
  await shows(page.locator("td"), ["-1", markup, "2", '=1,"2"']);
  assert.equal(await page.locator("img").count(), 0);
  assert((await page.locator(".code").textContent()).includes(` './-$(x)'\\''${markup}' `));
  assert.equal(String(await download(page)), `n,note\n-1,${markup}\n2,"'=1,""2"""\n`);
  await choose(page, "Another format");
  assert.deepEqual(new Uint8Array(await download(page)), unhex("000080bf 00000040"));
});

pageTest("a SEG-Y file is an image, even if its traces vary in length", async (page) => {
  // The odd traces cancel out, and lie where a spot check does not look.
  const lengths = Array.from({ length: 900 }, (_, n) => ({ 701: 499, 702: 501 })[n] ?? 500);
  await open(page, "line.sgy", segy(lengths));
  await shows(panel(page, "Read as").locator(".note"), /vary in length, from 499 to 501/);
  const image = page.getByRole("img", { name: "The traces side by side" });
  await image.click();
  await shows(selected(page), /^4(49|50)$/);
  const greens = await image.evaluate((canvas) =>
    [0, 899].map((x) => canvas.getContext("2d").getImageData(x, 0, 1, 1).data[1]),
  );
  assert.deepEqual(greens, [250, 30]);
  const rows = lengths.map((length, n) => `${Array(length).fill(n).join(",")}\n`);
  assert(String(await download(page)) === rows.join(""));
});

pageTest(
  "a file of 5 GB is read only where it is shown, and a download can be cancelled",
  async (page) => {
    const path = join(folder, "large");
    writeFileSync(path, VAX);
    truncateSync(path, 5e9);
    await page.evaluate(() => {
      const { arrayBuffer } = Blob.prototype;
      window.bytesRead = 0;
      Blob.prototype.arrayBuffer = function () {
        window.bytesRead += this.size;
        return arrayBuffer.call(this);
      };
    });
    await page.locator("input[type=file]").setInputFiles(path);
    await fill(page, { Format: "vaxf" });
    await shows(page.locator("td"), TEXTS.slice(0, 12));
    await page.getByRole("grid").press("End");
    await shows(page.locator("tr:has([aria-selected=true]) th"), "1249999999");
    assert((await page.evaluate(() => window.bytesRead)) < 20e6);

    await page.getByRole("button", { name: "Download CSV" }).click();
    await page.getByRole("progressbar").waitFor();
    await page.getByRole("button", { name: "Cancel" }).click();
    await shows(page.getByRole("alert"), "cancelled");
  },
);

pageTest("works with the keyboard alone", async (page) => {
  async function tabTo(selector) {
    for (let presses = 0; presses < 60; presses++) {
      await page.keyboard.press("Tab");
      if (await page.evaluate((it) => document.activeElement.matches(it), selector)) return;
    }
    assert.fail(`Tab does not reach ${selector}`);
  }
  await page.getByText("Open a file").waitFor();
  await tabTo("textarea");
  await page.keyboard.insertText("42990000 c276a000");
  await page.locator(".card").first().waitFor();
  await tabTo("input[list]");
  await page.keyboard.insertText("ibm32");
  await shows(selected(page), "153");
  await tabTo("[role=grid]");
  await page.keyboard.press("ArrowDown");
  await shows(fact(page, "value"), "-118.625");
  await tabTo(".bits button");
  for (const key of ["Space", "End", "Enter"]) await page.keyboard.press(key);
  await shows(fact(page, "value"), "118.62502");
  await tabTo(".primary");
  await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);
});

pageTest(
  "every example fits a phone, in the dark",
  async (page) => {
    const examples = {
      "Unknown file": "18.82887",
      "SEG-Y section": "37.5198",
      "Well log": /^\d+\.\d+$/,
      "COBOL records": /^-?\d+\.\d\d$/,
      "Bluetooth thermometer": "36.80",
      "Modbus registers": "230.4",
    };
    for (const [name, value] of Object.entries(examples)) {
      await tryExample(page, name);
      await shows(selected(page), value);
      await shows(fact(page, "value"), value);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, name);
    }
    const background = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    assert.equal(background, "rgb(13, 16, 21)");
  },
  { viewport: { width: 360, height: 740 }, colorScheme: "dark" },
);
