// Saving the sheet, and the code that does the same.

import { useState } from "preact/hooks";

import type { Rounding } from "../../src/index.js";
import { formatFacts } from "../data/engine.js";
import { exportSheet, type Output, outputName } from "../data/export.js";
import type { Sheet } from "../data/sheet.js";
import { counted } from "../data/source.js";
import { Code } from "./code.js";
import { attempt, useTask } from "./hooks.js";
import { Fault, FORMAT_LIST, Input, Notes, Panel, Progress, ROUNDINGS } from "./parts.js";
import { Segments, Select } from "./parts.js";

/** How long the browser has to start saving a blob. */
const BLOB_LIFE_MS = 60_000;

function save(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), BLOB_LIFE_MS);
}

export function Download({ sheet }: { sheet: Sheet }) {
  const [kind, setKind] = useState<"csv" | "binary">("csv");
  const [name, setName] = useState("f32le");
  const [rounding, setRounding] = useState<Rounding>();
  const [saturate, setSaturate] = useState(false);
  const [nan, setNan] = useState("");
  const target = attempt(() => (kind === "csv" ? undefined : formatFacts(name).name));
  const output: Output = {
    target: target.value,
    rules: { rounding, saturate, nan: nan.trim() || undefined },
  };

  const [order, setOrder] = useState<{ sheet: Sheet; output: Output }>();
  const saving = useTask(
    async (control) => {
      if (order?.sheet !== sheet) return undefined;
      const { blob, report } = await exportSheet(sheet, order.output, control);
      control.signal.throwIfAborted();
      const file = outputName(sheet, order.output);
      save(blob, file);
      return { file, report, size: blob.size };
    },
    [order, sheet],
  );
  const { value: saved } = saving;
  const kinds: [typeof kind, string][] = [
    ["csv", "CSV"],
    ["binary", "Another format"],
  ];
  return (
    <>
      <Panel
        title="Download"
        tools={<Segments label="Download as" options={kinds} value={kind} onInput={setKind} />}
      >
        {kind === "binary" && (
          <div class="row">
            <Input
              label="Write as"
              list={FORMAT_LIST}
              value={name}
              error={target.error}
              onInput={setName}
            />
            <Select
              label="Rounding"
              none="as usual"
              options={ROUNDINGS}
              value={rounding}
              onInput={setRounding}
            />
            <Input label="For NaN (nan)" placeholder="refuse" value={nan} onInput={setNan} />
            <label class="check">
              <input type="checkbox" checked={saturate} onChange={() => setSaturate(!saturate)} />
              Clamp values that are too large (saturate)
            </label>
          </div>
        )}
        {kind === "binary" && sheet.job.kind === "fields" && (
          <Notes notes={["The numbers of each record are written in turn. Text is left out."]} />
        )}
        <button
          class="primary"
          disabled={target.error !== undefined}
          onClick={() => setOrder({ sheet, output })}
        >
          Download {kind === "csv" ? "CSV" : target.value}
        </button>
        <Progress label="Converting" {...saving} />
        <Fault error={saving.error} />
        {saved && (
          <p role="status" class={saved.report.exact < saved.report.values ? "note" : "quiet"}>
            Saved {saved.file} ({counted(saved.size, "byte")}). {saved.report.toString()}
            {saved.report.exact === saved.report.values ? "; nothing was lost." : "."}
          </p>
        )}
      </Panel>
      <Code sheet={sheet} output={output} />
    </>
  );
}
