import { useRef, useState } from "preact/hooks";

import type { Output } from "../data/export.js";
import type { Sheet } from "../data/sheet.js";
import { c } from "../snippets/c.js";
import { command } from "../snippets/command.js";
import { taskOf } from "../snippets/common.js";
import { javascript } from "../snippets/javascript.js";
import { python } from "../snippets/python.js";
import { rust } from "../snippets/rust.js";
import { attempt } from "./hooks.js";
import { Fault, Notes, Panel, Segments } from "./parts.js";

const WRITERS = { Command: command, Python: python, Rust: rust, C: c, JavaScript: javascript };
type Language = keyof typeof WRITERS;
const LANGUAGES = (Object.keys(WRITERS) as Language[]).map((name) => [name, name] as const);

export function Code({ sheet, output }: { sheet: Sheet; output: Output }) {
  const [language, setLanguage] = useState<Language>("Command");
  const [copied, setCopied] = useState<string>();
  const block = useRef<HTMLPreElement>(null);
  const { value: code = "", error } = attempt(() => {
    if (sheet.hasSwappedPairs && language === "JavaScript") {
      throw new Error(
        "the JavaScript package cannot read samples whose pairs of bytes are swapped",
      );
    }
    return WRITERS[language](taskOf(sheet, output));
  });
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(code);
      setCopied(code);
    } catch {
      // Where the browser refuses, the user can still press the keys.
      if (block.current) getSelection()?.selectAllChildren(block.current);
    }
  };
  const tools = <button onClick={() => void copy()}>{copied === code ? "Copied" : "Copy"}</button>;
  const isRefused = sheet.job.kind === "fields" && output.target !== undefined;
  return (
    <Panel title="Do the same in code" tools={tools}>
      <Segments label="Language" options={LANGUAGES} value={language} onInput={setLanguage} />
      <Notes notes={[isRefused ? "This code only reads the records." : null]} />
      <Fault error={error} />
      <pre class={`code ${language}`} tabIndex={0} ref={block}>
        {language === "Command" ? code.split(/(\s+)/).map(unbroken) : code}
      </pre>
    </Panel>
  );
}

/** Keeps a line from breaking after the hyphens of an option. */
function unbroken(word: string) {
  return word.startsWith("-") ? <span>{word}</span> : word;
}
