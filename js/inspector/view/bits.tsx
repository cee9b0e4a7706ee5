// A value's bits, as buttons that flip them.

import { useState } from "preact/hooks";

import type { Description } from "../data/engine.js";
import { clamp } from "./hooks.js";

interface Group {
  part: string;
  caption: string;
  /** Each digit, and which stored bit it is, if it is stored. */
  bits: { digit: string; place: number | null }[];
}

/** The fields, or else the bytes if the fields are not runs of bits. */
function groupsOf(bytes: Uint8Array, description?: Description): Group[] {
  const places = description?.places?.slice();
  if (description && places) {
    return description.fields.map(({ part, digits }) => ({
      part,
      caption: digits.length > 1 && part !== "unused" ? `${part} ${BigInt(`0b${digits}`)}` : part,
      bits: Array.from(digits, (digit) => ({ digit, place: places.shift() ?? null })),
    }));
  }
  return Array.from(bytes, (byte, at) => ({
    part: "byte",
    caption: `byte ${at}`,
    bits: [7, 6, 5, 4, 3, 2, 1, 0].map((bit) => {
      return { digit: String((byte >> bit) & 1), place: 8 * at + bit };
    }),
  }));
}

export function Bits(props: {
  bytes: Uint8Array;
  description?: Description;
  onChange: (bytes: Uint8Array) => void;
}) {
  const { bytes, description } = props;
  const groups = groupsOf(bytes, description);
  const places = groups.flatMap(({ bits }) => bits.flatMap(({ place }) => place ?? []));
  // The bits are one stop for the Tab key, and the arrow keys move among them.
  const [focused, setFocused] = useState<number>();
  const stop = places.find((place) => place === focused) ?? places[0];
  const onKeyDown = (event: KeyboardEvent & { currentTarget: HTMLElement }) => {
    const step = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity }[event.key];
    if (step === undefined || event.altKey) return;
    event.preventDefault();
    const next = clamp(places.indexOf(stop ?? 0) + step, 0, places.length - 1);
    event.currentTarget.querySelectorAll<HTMLElement>("button:enabled")[next]?.focus();
  };
  const flip = (place: number) =>
    props.onChange(bytes.map((byte, at) => (at === place >> 3 ? byte ^ (1 << (place & 7)) : byte)));
  return (
    <div class="bits" role="toolbar" aria-label="Bits" onKeyDown={onKeyDown}>
      {groups.map(({ part, caption, bits }) => (
        <div class={`part ${part}`}>
          <small>{caption}</small>
          <div>
            {bits.map(({ digit, place }, at) => (
              <button
                aria-label={`${part === "byte" ? caption : part} bit ${bits.length - 1 - at}`}
                aria-pressed={digit === "1"}
                disabled={place === null}
                tabIndex={place === stop ? 0 : -1}
                onFocus={() => setFocused(place ?? undefined)}
                onClick={() => flip(place ?? 0)}
              >
                {digit}
              </button>
            ))}
          </div>
        </div>
      ))}
    </div>
  );
}
