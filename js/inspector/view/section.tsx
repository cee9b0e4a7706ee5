// Traces side by side as an image, with time running down.

import { useLayoutEffect, useRef, useState } from "preact/hooks";

import { Report } from "../../src/index.js";
import { sortedSample } from "../data/series.js";
import type { Sheet } from "../data/sheet.js";
import { useIsDark, useTask } from "./hooks.js";
import { Fault, Pager, Panel } from "./parts.js";
import type { Linked } from "./table.js";

/** An image has at most so many traces, samples in all, and rows of pixels. */
const MOST = { traces: 1000, samples: 2_000_000, rows: 2048 };
/** At a gain of 1, this share of the samples have less than full colour. */
const UNCLIPPED = 0.98;
type Colour = [number, number, number];
/** The colours of negative, zero and positive samples. */
const PALETTES: Record<"light" | "dark", [Colour, Colour, Colour]> = {
  light: [[24, 70, 160], [250, 250, 248], [190, 30, 36]], // prettier-ignore
  dark: [[80, 170, 255], [14, 17, 22], [255, 130, 70]], // prettier-ignore
};

/** The samples of some traces as pixels, row by row. */
async function readImage(sheet: Sheet, first: number, window: number) {
  const [width, height] = [
    Math.min(window, sheet.rows - first),
    Math.min(sheet.columns, MOST.rows),
  ];
  const pixels = new Float32Array(width * height);
  let trace = first;
  for await (const chunk of sheet.chunks(first, first + width)) {
    const bytes = chunk.convert("f32le", { saturate: true, report: new Report() });
    const samples = new Float32Array(bytes.buffer);
    const length = samples.length / (chunk.end - trace);
    for (let start = 0; trace < chunk.end; trace++, start += length) {
      for (let y = 0; y < height; y++) {
        const sample = Math.floor((y * sheet.columns) / height);
        if (sample < length) pixels[y * width + trace - first] = samples[start + sample] ?? 0;
      }
    }
  }
  const sizes = sortedSample(pixels).map(Math.abs).filter(Boolean).sort();
  return { first, width, height, pixels, clip: sizes[Math.floor(UNCLIPPED * sizes.length)] ?? 1 };
}

function paint(canvas: HTMLCanvasElement, pixels: Float32Array, clip: number, isDark: boolean) {
  const [negative, zero, positive] = PALETTES[isDark ? "dark" : "light"];
  const image = new ImageData(canvas.width, canvas.height);
  pixels.forEach((sample, at) => {
    const [end, share] = [
      sample < 0 ? negative : positive,
      Math.min(Math.abs(sample) / clip, 1) || 0,
    ];
    for (const channel of [0, 1, 2] as const) {
      image.data[4 * at + channel] = zero[channel] + share * (end[channel] - zero[channel]);
    }
    image.data[4 * at + 3] = 255;
  });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
}

export function Section({ sheet, selection, onSelect }: Linked) {
  const window = Math.min(Math.ceil(MOST.samples / sheet.columns), MOST.traces);
  const first = selection.row - (selection.row % window);
  const { value: image, error } = useTask(() => readImage(sheet, first, window), [sheet, first]);
  const [decibels, setDecibels] = useState(0);
  const [canvas, isDark] = [useRef<HTMLCanvasElement>(null), useIsDark()];
  const clip = (image?.clip ?? 1) / 10 ** (decibels / 20);
  useLayoutEffect(() => {
    if (image && canvas.current) paint(canvas.current, image.pixels, clip, isDark);
  }, [image, clip, isDark]);

  const onClick = ({ offsetX, offsetY }: MouseEvent) => {
    if (!image || !canvas.current) return;
    onSelect({
      row: image.first + Math.floor((offsetX / canvas.current.clientWidth) * image.width),
      column: Math.floor((offsetY / canvas.current.clientHeight) * sheet.columns),
    });
  };
  const tools = (
    <>
      <span class="quiet subject">full colour at ±{Number(clip.toPrecision(3))}</span>
      <label class="check">
        Gain
        <input
          type="range"
          min={-24}
          max={48}
          value={decibels}
          onInput={(event) => setDecibels(event.currentTarget.valueAsNumber)}
        />
      </label>
    </>
  );
  const percent = (index: number, length: number) => `${(100 * (index + 0.5)) / length}%`;
  return (
    <Panel title="Seismic image" tools={tools}>
      <Fault error={error} />
      {image && (
        <div class="section">
          <Ticks class="across" first={image.first} length={image.width} noun="trace" />
          <Ticks class="down" first={0} length={sheet.columns} noun="sample" />
          <div class="image">
            <canvas
              {...{ onClick, ref: canvas, width: image.width, height: image.height }}
              role="img"
              aria-label="The traces side by side"
            />
            <i
              style={{
                left: percent(selection.row - image.first, image.width),
                top: percent(selection.column, sheet.columns),
              }}
            />
          </div>
        </div>
      )}
      <Pager
        label="Traces to show"
        {...{ first, window, length: sheet.rows }}
        onInput={(row) => onSelect({ ...selection, row })}
      />
    </Panel>
  );
}

function Ticks(props: { class: string; first: number; length: number; noun: string }) {
  const { first, length } = props;
  const shares = length < 4 ? [0] : [0, 0.25, 0.5, 0.75];
  return (
    <div class={props.class} aria-hidden="true">
      {shares.map((share) => (
        <span>{`${share === 0 ? `${props.noun} ` : ""}${first + Math.floor(share * length)}`}</span>
      ))}
    </div>
  );
}
