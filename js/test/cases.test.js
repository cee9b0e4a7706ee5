import assert from "node:assert/strict";
import test from "node:test";

import { convert, decode, encode, Frame, hex, InputError, Report } from "./support.js";
import { unhex, warningsOf } from "./support.js";
import { cases } from "./table.js";

function read(list, input, options) {
  const frame = new Frame(list);
  const columns = frame.decode(unhex(input), { ...options, type: "string" });
  const row = (at) =>
    frame.fields.flatMap(({ name, count }) => columns[name].slice(at * count, (at + 1) * count));
  const length = unhex(input).length / frame.byteLength;
  return Array.from({ length }, (_, at) => row(at).join(",")).join(" ");
}

function write(list, input, options) {
  const [frame, rows] = [new Frame(list), input.split(" ").map((row) => row.split(","))];
  const column = ({ name, count }) => [name, rows.flatMap((row) => row.splice(0, count))];
  return hex(frame.encode(Object.fromEntries(frame.fields.map(column)), options));
}

const OPERATIONS = {
  encode: ({ to, input }, options) => hex(encode(input.split(" "), to, options)),
  decode: ({ from, input }, options) =>
    decode(unhex(input), from, { ...options, type: "string" }).join(" "),
  convert: ({ from, to, input }, options) => hex(convert(unhex(input), from, to, options)),
  read: ({ from, input }, options) => read(from, input, options),
  write: ({ to, input }, options) => write(to, input, options),
};

// Only the inspector takes pasted text, so its tests run those rows.
for (const row of cases.filter(({ operation }) => operation !== "paste")) {
  test(row.line, () => {
    const report = new Report();
    let output;
    const run = () =>
      warningsOf(() => (output = OPERATIONS[row.operation](row, { ...row.options, report })));
    if (row.error) {
      assert.throws(
        run,
        (error) => error instanceof InputError && error.message.includes(row.error),
      );
      return;
    }
    run();
    if (output !== row.output) assert.equal(output, row.output.replaceAll(" ", ""));
    const losses = report.exact === report.values ? "" : String(report);
    assert(row.remark === "none" ? losses === "" : losses.includes(row.remark), losses);
  });
}
