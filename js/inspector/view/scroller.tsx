// A window onto more rows than a browser can lay out.

import type { ComponentChildren, HTMLAttributes } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

import { parseSize } from "../data/settings.js";
import { clamp } from "./hooks.js";

/** How many rows are in view. */
export const VISIBLE = 12;
/** The height of a row in pixels, which the style sheet gets as `--row`. */
const ROW = 22;
/** Browsers limit an element's height, so past this a pixel stands for several rows. */
const TALLEST = 4_000_000;

/** The first row in view, which moves to keep the `selected` one there. */
export function useTop(rows: number, selected: number) {
  const [wanted, setTop] = useState(0);
  useLayoutEffect(() => {
    setTop((top) => {
      const isNear = selected > top - VISIBLE && selected < top + 2 * VISIBLE;
      return isNear ? clamp(top, selected - VISIBLE + 1, selected) : selected - VISIBLE / 2;
    });
  }, [selected]);
  return [clamp(wanted, 0, rows - VISIBLE), setTop] as const;
}

export function Scroller(
  props: {
    rows: number;
    top: number;
    onMove: (top: number) => void;
    children: ComponentChildren;
  } & HTMLAttributes<HTMLDivElement>,
) {
  const { rows, top, onMove, children, ...attributes } = props;
  const [box, placed] = [useRef<HTMLDivElement>(null), useRef(0)];
  const hidden = Math.max(rows - VISIBLE, 0);
  const travel = Math.min(hidden * ROW, TALLEST);
  const rowAt = (pixel: number) => Math.round((pixel / travel) * hidden) || 0;
  useLayoutEffect(() => {
    if (!box.current) return;
    if (rowAt(box.current.scrollTop) !== top) box.current.scrollTop = (top / hidden) * travel;
    placed.current = box.current.scrollTop;
  }, [top, rows]);
  const onScroll = ({ currentTarget: { scrollTop } }: { currentTarget: HTMLElement }) => {
    if (scrollTop !== placed.current) onMove(rowAt(scrollTop));
  };
  const style = { "--row": `${ROW}px`, "--rows": clamp(rows, 1, VISIBLE) + 1 };
  return (
    <div class="scroller" tabIndex={0} ref={box} style={style} onScroll={onScroll} {...attributes}>
      <div class="view">{children}</div>
      <div style={{ height: `${travel}px` }} />
    </div>
  );
}

/** A box to type a row or an offset in. */
export function GoTo({ label, onGo }: { label: string; onGo: (place: number) => void }) {
  const onInput = ({ currentTarget }: { currentTarget: HTMLInputElement }) => {
    const place = parseSize(currentTarget.value);
    currentTarget.ariaInvalid = String(place === undefined && currentTarget.value !== "");
    if (place !== undefined) onGo(place);
  };
  return <input class="go" type="text" aria-label={label} placeholder={label} onInput={onInput} />;
}
