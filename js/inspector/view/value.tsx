// One value taken apart: that of the selected cell, or a typed number.

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";

import type { Rounding } from "../../src/index.js";
import { roundingError } from "../data/difference.js";
import { describe, type DescribedNumber, type Description, formatFacts } from "../data/engine.js";
import { SettingError } from "../data/settings.js";
import { bytesAt, type Cell, type Sheet } from "../data/sheet.js";
import { hex } from "../data/source.js";
import { type Origin, specimenOf } from "../data/specimen.js";
import { Bits } from "./bits.js";
import { attempt, useTask } from "./hooks.js";
import { FORMAT_LIST, Input, Panel, ROUNDINGS, Select } from "./parts.js";

const COMMON = ["f16be", "bf16be", "f32be", "f64be", "e4m3fn", "ibm32", "vaxf", "medfloat16le"];

async function originAt(sheet: Sheet, cell: Cell): Promise<Origin | undefined> {
  const [place, { format, isText }] = [sheet.place(cell), sheet.column(cell.column)];
  const [bytes] = place && !isText ? await bytesAt(sheet, [place]) : [];
  if (!place || !bytes) return undefined;
  return {
    bytes,
    format,
    slot: place.slot,
    caption: `at byte ${place.start.toLocaleString("en")}`,
  };
}

export function Value({ sheet, selection }: { sheet?: Sheet; selection: Cell }) {
  const [origin, setOrigin] = useState<Origin>({ number: "0.1" });
  const [name, setName] = useState("f32be");
  const [rounding, setRounding] = useState<Rounding>();
  const { value: selected } = useTask(
    () => sheet && originAt(sheet, selection),
    [sheet, selection],
  );
  useLayoutEffect(() => {
    if (!selected || !("bytes" in selected)) return;
    setOrigin(selected);
    setName(selected.format);
  }, [selected]);

  const { value: specimen, error: failure } = attempt(() => specimenOf(origin, name, rounding));
  const described = attempt(
    () => specimen && describe(specimen.format, specimen.bytes, specimen.slot),
  );
  const [description, error] = [described.value, failure ?? described.error];
  const blamed = error instanceof SettingError ? "format" : "number" in origin ? "number" : "hex";
  const errorOf = (input: string) => (input === blamed ? error : undefined);
  const store = (bytes: Uint8Array) => {
    if (specimen) setOrigin({ bytes, format: specimen.format, slot: specimen.slot });
  };
  const rename = (next: string) => {
    if ("hex" in origin && specimen) store(specimen.bytes);
    setName(next);
  };
  const isInFile = "caption" in origin && specimen?.bytes === origin.bytes;
  const caption = isInFile ? origin.caption : sheet && "a copy; the data is not changed";
  return (
    <Panel title="Value" tools={<span class="quiet subject">{caption}</span>}>
      <div class="row">
        <Input
          label="Number"
          class="whole large"
          placeholder="Type a number"
          value={"number" in origin ? origin.number : (description?.value.text ?? "")}
          error={"number" in origin && origin.number.trim() === "" ? undefined : errorOf("number")}
          onInput={(number) => setOrigin({ number })}
        />
        <Input
          label="In format"
          list={FORMAT_LIST}
          value={name}
          error={errorOf("format")}
          onInput={rename}
        />
        <Input
          label="Stored bytes"
          class="wide"
          value={"hex" in origin ? origin.hex : specimen ? hex(specimen.bytes, " ") : ""}
          error={errorOf("hex")}
          onInput={(hex) => setOrigin({ hex })}
        />
        {specimen?.status && (
          <Select
            label="Rounded"
            none="as usual"
            options={ROUNDINGS}
            value={rounding}
            onInput={setRounding}
          />
        )}
      </div>
      <div class="chips" role="group" aria-label="Common formats">
        {COMMON.map((format) => (
          <button aria-pressed={format === specimen?.format} onClick={() => rename(format)}>
            {format}
          </button>
        ))}
      </div>
      {specimen && <Bits bytes={specimen.bytes} description={description} onChange={store} />}
      {specimen && description && (
        <>
          <Facts {...{ description, origin, status: specimen.status, onStep: store }} />
          <About format={specimen.format} />
        </>
      )}
    </Panel>
  );
}

function Facts(props: {
  description: Description;
  origin: Origin;
  status?: string;
  onStep: (bytes: Uint8Array) => void;
}) {
  const { description, origin, status } = props;
  const { places, fields, facts, below, above } = description;
  const parts = places ? [] : fields.map(({ part, digits }) => [part, digits]);
  const plain = facts.filter(([label]) => label !== "below" && label !== "above");
  const source = attempt(() => {
    if ("bytes" in origin) return describe(origin.format, origin.bytes, origin.slot).value.exact;
    return "number" in origin ? origin.number : undefined;
  }).value;
  const rounded = status && source ? roundingError(source, description) : undefined;
  const neighbour = (label: string, number: DescribedNumber | null) => {
    const bytes = number?.bytes;
    const step = bytes && (
      <button
        class="link"
        aria-label={`${label}: ${number.text}`}
        onClick={() => props.onStep(Uint8Array.from(bytes))}
      >
        {number.text}
      </button>
    );
    return <Fact label={label}>{step ?? number?.text ?? "none"}</Fact>;
  };
  return (
    <dl>
      {[...plain, ...parts].map(([label = "", fact]) => (
        <Fact label={label}>{fact}</Fact>
      ))}
      {status && <Fact label="status">{status}</Fact>}
      {rounded && (
        <Fact label="error">
          {rounded.error}
          <small>{rounded.measures.join(", ")}</small>
        </Fact>
      )}
      {neighbour("next below", below)}
      {neighbour("next above", above)}
    </dl>
  );
}

function About({ format }: { format: string }) {
  const { facts } = formatFacts(format);
  if (facts.length === 0) return null;
  return (
    <details>
      <summary>About {format}</summary>
      <dl>{facts.map(([label, fact]) => fact && <Fact label={label}>{fact}</Fact>)}</dl>
    </details>
  );
}

function Fact({ label, children }: { label: string; children: ComponentChildren }) {
  return (
    <>
      <dt>{label}</dt>
      <dd>{children}</dd>
    </>
  );
}
