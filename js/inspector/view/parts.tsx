// Small pieces that every panel uses.

import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";

import { messageOf } from "../data/settings.js";

/** The id of the list of format names. */
export const FORMAT_LIST = "formats";
export const ROUNDINGS = ["nearest-even", "nearest-away", "toward-zero", "up", "down"] as const;

export function Panel(props: {
  title: string;
  tools?: ComponentChildren;
  children: ComponentChildren;
}) {
  const id = useId();
  return (
    <section class="panel" aria-labelledby={id}>
      <header>
        <h2 id={id}>{props.title}</h2>
        {props.tools}
      </header>
      {props.children}
    </section>
  );
}

/** The layer's messages are clauses, and some have a caret under a line of input. */
export function Fault({ error, id }: { error: unknown; id?: string }) {
  if (error === undefined) return null;
  const [message, ...pointer] = messageOf(error).split("\n");
  return (
    <div class="fault" role="alert" id={id}>
      {message}
      {pointer.length > 0 && <pre>{pointer.join("\n")}</pre>}
    </div>
  );
}

export function Notes({ notes }: { notes: (string | null | undefined)[] }) {
  return <>{notes.map((note) => note && <p class="note">{note}</p>)}</>;
}

export function Input(props: {
  label: string;
  value: string;
  onInput: (value: string) => void;
  placeholder?: string;
  error?: unknown;
  list?: string;
  isMultiline?: boolean;
  class?: string;
}) {
  const { label, value, placeholder, error } = props;
  const id = useId();
  const shared = {
    id,
    value,
    placeholder,
    spellcheck: false,
    autocomplete: "off",
    autocapitalize: "off" as const,
    "aria-invalid": error !== undefined,
    "aria-describedby": error === undefined ? undefined : `${id}-fault`,
    onInput: (event: { currentTarget: { value: string } }) =>
      props.onInput(event.currentTarget.value),
  };
  return (
    <>
      <div class={`field ${props.class ?? ""}`}>
        <label for={id}>{label}</label>
        {props.isMultiline ? (
          <textarea {...shared} rows={1} />
        ) : (
          <input {...shared} type="text" list={props.list} />
        )}
      </div>
      <Fault error={error} id={`${id}-fault`} />
    </>
  );
}

/** A choice among `options`, or of none of them. */
export function Select<T extends string>(props: {
  label: string;
  none: string;
  options: readonly T[];
  value: T | undefined;
  onInput: (value: T | undefined) => void;
}) {
  const { options, onInput } = props;
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{props.label}</label>
      <select
        id={id}
        value={props.value ?? ""}
        onInput={(event) => onInput(options[event.currentTarget.selectedIndex - 1])}
      >
        <option value="">{props.none}</option>
        {options.map((option) => (
          <option>{option}</option>
        ))}
      </select>
    </div>
  );
}

/** A row of radio buttons that looks like tabs. */
export function Segments<T extends string>(props: {
  label: string;
  options: (readonly [value: T, label: string])[];
  value: T;
  onInput: (value: T) => void;
}) {
  const name = useId();
  return (
    <div class="segments" role="radiogroup" aria-label={props.label}>
      {props.options.map(([value, label]) => (
        <label>
          <input
            type="radio"
            name={name}
            checked={value === props.value}
            onChange={() => props.onInput(value)}
          />
          <span>{label}</span>
        </label>
      ))}
    </div>
  );
}

export function Progress(props: { label: string; progress?: number; cancel: () => void }) {
  if (props.progress === undefined) return null;
  return (
    <div class="progress">
      <progress aria-label={props.label} value={props.progress} />
      <span>{Math.floor(100 * props.progress)}%</span>
      <button onClick={props.cancel}>Cancel</button>
    </div>
  );
}

/** Moves through more items than are shown at once, a `window` at a time. */
export function Pager(props: {
  label: string;
  first: number;
  window: number;
  length: number;
  onInput: (first: number) => void;
}) {
  const { first, window, length } = props;
  if (length <= window) return null;
  const shown = [first, Math.min(first + window, length) - 1].map((at) => at.toLocaleString("en"));
  return (
    <div class="pager">
      <input
        type="range"
        aria-label={props.label}
        max={Math.ceil(length / window) - 1}
        value={first / window}
        onInput={(event) => props.onInput(event.currentTarget.valueAsNumber * window)}
      />
      <span>
        {shown.join(" to ")} of {length.toLocaleString("en")}
      </span>
    </div>
  );
}
