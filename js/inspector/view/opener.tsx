// Where the data comes in: a file, pasted text or an example.

import { useEffect, useMemo, useRef, useState } from "preact/hooks";

import { notations } from "../data/engine.js";
import { type Example, EXAMPLES } from "../data/examples.js";
import { counted } from "../data/source.js";
import { Fault, Input, Notes, Select } from "./parts.js";

export interface Opened {
  file?: File;
  text: string;
  notation?: string;
}

export function Opener(props: {
  opened: Opened;
  error: unknown;
  notes: string[];
  onOpen: (opened: Opened) => void;
  onExample: (example: Example) => void;
}) {
  const { opened, error, onOpen } = props;
  const { file, notation } = opened;
  const picker = useRef<HTMLInputElement>(null);
  const take = (files?: FileList | null) => {
    if (files?.[0]) onOpen({ file: files[0], text: "" });
  };
  const isDragging = useDrop(take);
  return (
    <section class="panel opener" aria-label="Data">
      <div class="row">
        <button class="drop" data-active={isDragging} onClick={() => picker.current?.click()}>
          <strong>{file ? file.name : "Open a file"}</strong>
          <span>{file ? counted(file.size, "byte") : "or drop one anywhere on the page"}</span>
        </button>
        <input
          type="file"
          hidden
          ref={picker}
          onChange={({ currentTarget }) => {
            take(currentTarget.files);
            currentTarget.value = "";
          }}
        />
        <Input
          label="Or paste bytes"
          class="widest"
          isMultiline
          placeholder="C2 76 A0 00, [194, 118, 160, 0], b'\xc2v\xa0\x00' …"
          value={opened.text}
          error={file ? undefined : error}
          onInput={(text) => onOpen({ text, notation })}
        />
        <Select
          label="Bytes written as"
          none="as it looks"
          options={useMemo(notations, [])}
          value={notation}
          onInput={(notation) => onOpen({ ...opened, notation })}
        />
        {file && <Fault error={error} />}
      </div>
      <Notes notes={props.notes} />
      <div class="examples" role="group" aria-label="Examples">
        <span>Try</span>
        {EXAMPLES.map((example) => (
          <button onClick={() => props.onExample(example)}>{example.label}</button>
        ))}
      </div>
    </section>
  );
}

/** Takes files that are dropped anywhere, and says whether one is being held over the page. */
function useDrop(take: (files?: FileList) => void): boolean {
  const [isDragging, setIsDragging] = useState(false);
  useEffect(() => {
    const onDrag = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setIsDragging(event.type === "dragover");
      if (event.type === "drop") take(event.dataTransfer.files);
    };
    const listening = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      addEventListener(type, onDrag, { signal: listening.signal });
    }
    return () => listening.abort();
  }, [take]);
  return isDragging;
}
