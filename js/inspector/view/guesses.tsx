// The likely formats, each with its first values and a small plot.

import { useState } from "preact/hooks";

import type { Identity } from "../data/engine.js";
import type { Guesses, Preview } from "../data/guess.js";
import { rangeOf } from "../data/series.js";
import { Notes, Panel } from "./parts.js";

/** How many of a long list are shown at first. */
const SHOWN = 8;
/** Fewer values than this make no curve. */
const FEWEST_PLOTTED = 6;

export function GuessList(props: {
  guesses: Guesses;
  container?: Identity;
  chosen?: string;
  onChoose: (format: string) => void;
}) {
  const { name, remark, twins, previews } = props.guesses;
  const [isExpanded, setIsExpanded] = useState(false);
  const verdict = (
    <p class="verdict" role="status">
      <strong class={name ? "sure" : "unsure"}>{name ?? "Unsure"}</strong> {remark}
      {name && !remark && "fits far better than any other reading"}
    </p>
  );
  return (
    <Panel title="Likely formats" tools={verdict}>
      {props.container?.explanation && (
        <p class="note" role="status">
          <strong>This is a container (.{props.container.extension}):</strong>{" "}
          {props.container.explanation}. Below, its bytes are taken as they are, and any headers
          among them look like values.
        </p>
      )}
      <div class="cards">
        {previews.slice(0, isExpanded ? undefined : SHOWN).map((preview) => (
          <button
            class="card"
            aria-pressed={preview.format === props.chosen}
            onClick={() => props.onChoose(preview.format)}
          >
            <strong>{preview.format}</strong>
            <Sparkline values={preview.middle} />
            <code>
              {preview.first.map((text) => (
                <span>{text} </span>
              ))}
            </code>
            {preview.evidence && <small>{preview.evidence}</small>}
          </button>
        ))}
      </div>
      {previews.length > SHOWN && (
        <button class="link" aria-expanded={isExpanded} onClick={() => setIsExpanded(!isExpanded)}>
          {isExpanded ? "Show fewer" : `Show all ${previews.length} formats that fit these bytes`}
        </button>
      )}
      {twins && <p class="quiet">{twins}</p>}
      <Notes notes={[previews.length === 0 && !remark ? "No format fits these bytes." : null]} />
    </Panel>
  );
}

function Sparkline({ values }: { values: Preview["middle"] }) {
  const range = rangeOf(values, true);
  if (!range || values.length < FEWEST_PLOTTED) return null;
  // Halving keeps the span of the largest doubles finite.
  const height = (value: number) =>
    range.high === range.low
      ? 0.5
      : (range.high / 2 - value / 2) / (range.high / 2 - range.low / 2);
  const steps = Array.from(values, (value, at) => {
    const move = Number.isFinite(values[at - 1]) ? "L" : "M";
    return Number.isFinite(value) ? `${move}${at} ${height(value).toFixed(3)}` : "";
  });
  return (
    <svg viewBox={`0 0 ${values.length - 1} 1`} preserveAspectRatio="none" aria-hidden="true">
      <path d={steps.join("")} />
    </svg>
  );
}
