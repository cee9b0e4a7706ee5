// The table of cases that every front end runs.

import { readFileSync } from "node:fs";

const TABLE = new URL("../../crates/floatcodec/tests/cases/cases.tsv", import.meta.url);

export const cases = readFileSync(TABLE, "utf8")
  .split("\n")
  .filter((line) => line && !line.startsWith("#"))
  .slice(1)
  .map((line) => {
    const [operation, from, to, text, input, output, remark = ""] = line.split("\t");
    const pairs = text ? text.split(",").map((option) => option.split("=")) : [];
    const options = Object.fromEntries(pairs.map(([name, value = true]) => [name, value]));
    const error = output.startsWith("error: ") ? output.slice("error: ".length) : undefined;
    return { line, operation, from, to, options, input, output, error, remark };
  });
