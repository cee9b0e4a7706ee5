// The settings that say how to read the bytes.

import { isSeismic, type Kind, type Setting, SettingError } from "../data/settings.js";
import type { Settings } from "../data/settings.js";
import type { Sheet } from "../data/sheet.js";
import type { Task } from "./hooks.js";
import { Fault, FORMAT_LIST, Input, Notes, Panel, Progress, Segments } from "./parts.js";

const KINDS: [Kind, string][] = [
  ["values", "Values"],
  ["fields", "Records"],
  ["segy", "SEG-Y"],
  ["su", "Seismic Unix"],
];

/** What to do while there is nothing to show. */
const HINTS: Partial<Record<Kind, string>> = {
  values: "To see the plot and the table, click a likely format above or type one here.",
  fields: "List the fields as name:format. [n] repeats a field, and :n skips n bytes.",
};

const GUESS = "This format is only a guess, so the values may be wrong. Compare the others above.";

export function Controls(props: {
  settings: Settings;
  /** The format that is used if none is typed. */
  likeliest?: string;
  /** Whether the evidence for that format is weak. */
  isUnsure: boolean;
  opening: Task<Sheet>;
  onChange: (change: Partial<Settings>) => void;
}) {
  const { settings, opening, onChange } = props;
  const { kind } = settings;
  const blamed = opening.error instanceof SettingError ? opening.error.setting : "kind";
  const input = (setting: Setting, label: string, placeholder: string | undefined, more = {}) => (
    <Input
      key={setting}
      label={label}
      placeholder={placeholder}
      value={settings[setting]}
      error={blamed === setting ? opening.error : undefined}
      onInput={(text) => onChange({ [setting]: text })}
      {...more}
    />
  );
  const isGuess = props.isUnsure && !!opening.value && kind === "values" && !settings.format.trim();
  const asFormat = { list: FORMAT_LIST, class: "wide" };
  const tools = (
    <Segments label="Read as" options={KINDS} value={kind} onInput={(kind) => onChange({ kind })} />
  );
  return (
    <Panel title="Read as" tools={tools}>
      <div class="row">
        {kind === "values" &&
          input("format", "Format", props.likeliest ?? "ibm32, i16le*0.01 …", asFormat)}
        {kind === "fields" &&
          input("fields", "Field list", "depth:i32be*0.1, :2, name:text[8], gamma:lis68[2]", {
            isMultiline: true,
            class: "whole",
          })}
        {isSeismic(kind)
          ? input("samples", "Format of the samples", "as the header says", asFormat)
          : [
              input("offset", "Offset", "0"),
              input("stride", "Stride", "none"),
              kind === "values" && input("perRecord", "Values per record", "1"),
              input("count", "Count", "all"),
            ]}
        {input("absent", "Absent value", "none")}
        {blamed === "kind" && <Fault error={opening.error} />}
      </div>
      <Progress label="Scanning the traces" {...opening} />
      {!opening.value && !opening.error && HINTS[kind] && <p class="quiet">{HINTS[kind]}</p>}
      <Notes notes={[isGuess ? GUESS : null, ...(opening.value?.notes ?? [])]} />
    </Panel>
  );
}
