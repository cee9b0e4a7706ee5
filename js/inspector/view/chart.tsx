// A line chart, drawn by uPlot. Dragging zooms in, a double click zooms out and a click selects.

import { useLayoutEffect, useRef } from "preact/hooks";
import uPlot from "uplot";

import { clamp, useIsDark, useWidth } from "./hooks.js";

const HEIGHT = 210;
/** The magnitudes that uPlot's axes are good for. Others are scaled by a power of ten. */
const PLAIN = { least: 1e-4, most: 1e7 };
/** A range that is narrower than this share of its values is drawn as flat. */
const FLAT = 1e-9;
/** The pointer may move this many pixels in a click. */
const CLICK = 4;

export function Chart(props: {
  /** The index of the first value. */
  first: number;
  values: Float64Array;
  range: { low: number; high: number };
  selected: number;
  onSelect: (index: number) => void;
}) {
  const { first, values, range } = props;
  const [box, width] = useWidth<HTMLDivElement>();
  const [isDark, latest, chart] = [useIsDark(), useRef(props), useRef<uPlot>(null)];
  latest.current = props;

  useLayoutEffect(() => {
    if (!box.current || width === 0) return;
    const style = getComputedStyle(box.current);
    const colour = (name: string) => style.getPropertyValue(`--${name}`);
    const { power, low, high, scale } = scaled(range);
    const axis = {
      stroke: colour("quiet"),
      font: `11px ${style.fontFamily}`,
      grid: { stroke: colour("faint"), width: 1 },
      ticks: { show: false },
    };
    const label = (value: number) =>
      `${Number(value.toPrecision(12))}${power && value ? `e${power}` : ""}`;
    const longest = (labels: string[] | null) =>
      Math.max(3, ...(labels ?? []).map((it) => it.length));
    const options: uPlot.Options = {
      width,
      height: HEIGHT,
      legend: { show: false },
      padding: [8, 24, 0, 0],
      cursor: { y: false, drag: { dist: CLICK } },
      scales: { x: { time: false }, y: { range: [low, high] } },
      axes: [
        { ...axis, size: 26, space: 90, filter: (_, all) => all.map((it) => (it % 1 ? null : it)) },
        { ...axis, values: (_, all) => all.map(label), size: (_, all) => 7 * longest(all) + 18 },
      ],
      series: [{}, { stroke: colour("accent"), width: 1.25 }],
      hooks: { draw: [(plot) => mark(plot, latest.current.selected, colour("mark"))] },
    };
    const xs = Array.from(values, (_, at) => first + at);
    const plot = (chart.current = new uPlot(options, [xs, Array.from(values, scale)], box.current));
    plot.over.addEventListener("click", () => {
      const index = plot.cursor.idx;
      if (typeof index === "number") latest.current.onSelect(first + index);
    });
    return () => plot.destroy();
  }, [values, first, range.low, range.high, width, isDark]);
  useLayoutEffect(() => chart.current?.redraw(false), [props.selected]);

  return <div class="chart" ref={box} style={{ height: `${HEIGHT}px` }} />;
}

/** The axis for a range, and what to draw for each value. Outliers leave the chart steeply. */
function scaled(range: { low: number; high: number }) {
  const size = Math.max(Math.abs(range.low), Math.abs(range.high));
  const isPlain = size === 0 || (size >= PLAIN.least && size < PLAIN.most);
  const power = isPlain ? 0 : Math.max(Math.floor(Math.log10(size)), -300);
  const [low, high] = [range.low / 10 ** power, range.high / 10 ** power];
  const isFlat = high - low <= FLAT * Math.abs(high);
  const margin = (isFlat ? Math.abs(high) || 1 : high - low) / 20;
  const scale = (value: number) =>
    Number.isFinite(value)
      ? clamp(value / 10 ** power, low - 99 * margin, high + 99 * margin)
      : null;
  return { power, low: low - margin, high: high + margin, scale };
}

function mark(plot: uPlot, index: number, colour: string): void {
  const { ctx, bbox, data } = plot;
  const x = plot.valToPos(index, "x", true);
  if (!(x >= bbox.left - 1 && x <= bbox.left + bbox.width + 1)) return;
  const value = data[1]?.[index - (data[0][0] ?? 0)];
  ctx.save();
  ctx.fillStyle = colour;
  ctx.fillRect(x - uPlot.pxRatio / 2, bbox.top, uPlot.pxRatio, bbox.height);
  if (typeof value === "number") {
    const y = clamp(plot.valToPos(value, "y", true), bbox.top, bbox.top + bbox.height);
    ctx.beginPath();
    ctx.arc(x, y, 4 * uPlot.pxRatio, 0, 2 * Math.PI);
    ctx.fill();
  }
  ctx.restore();
}
