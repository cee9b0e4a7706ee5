import type { Cell, Sheet } from "../data/sheet.js";
import { hex, read, type Source } from "../data/source.js";
import { clamp, useTask, useWidth } from "./hooks.js";
import { Fault, Panel } from "./parts.js";
import { GoTo, Scroller, useTop, VISIBLE } from "./scroller.js";

/** The width in pixels from which a line has 16 bytes and not 8. */
const WIDE = 550;
const PRINTABLE = /[ -~]/;

/** The bytes. Without a sheet they are only shown. */
export function Hex(props: {
  source: Source;
  sheet?: Sheet;
  selection: Cell;
  onSelect: (cell: Cell) => void;
}) {
  const { source, sheet, selection, onSelect } = props;
  const [box, width] = useWidth<HTMLDivElement>();
  const [perLine, { size }] = [width >= WIDE ? 16 : 8, source.blob];
  const [rows, place] = [Math.ceil(size / perLine), sheet?.place(selection)];
  const [top, setTop] = useTop(rows, Math.floor((place?.start ?? 0) / perLine));
  const { value: lines, error } = useTask(async () => {
    const bytes = await read(source, top * perLine, (top + VISIBLE) * perLine);
    return Array.from({ length: Math.ceil(bytes.length / perLine) }, (_, line) => ({
      start: (top + line) * perLine,
      bytes: [...bytes.subarray(line * perLine, (line + 1) * perLine)],
    }));
  }, [source, top, perLine]);

  const select = (offset: number) => {
    const cell = sheet?.cellAt(offset);
    if (cell) onSelect(cell);
    return cell;
  };
  const classOf = (offset: number) => {
    if (place && offset >= place.start && offset < place.end) return "selected";
    const cell = sheet?.cellAt(offset);
    if (!cell) return sheet && "skipped";
    return (cell.row + cell.column) % 2 === 0 ? "even" : "odd";
  };
  const bytesOf = (start: number, bytes: number[], text: (byte: number) => string) =>
    bytes.map((byte, at) => (
      <span class={classOf(start + at)} onClick={() => select(start + at)}>
        {text(byte)}
      </span>
    ));
  const goTo = (offset: number) => {
    if (!select(offset)) setTop(clamp(Math.floor(offset / perLine), 0, rows));
  };
  const tools = (
    <>
      <span class="quiet">{place && `selection at byte ${place.start.toLocaleString("en")}`}</span>
      <GoTo label="Go to byte" onGo={goTo} />
    </>
  );
  const digits = Math.max(size.toString(16).length, 4);
  return (
    <Panel title="Hex" tools={tools}>
      <Fault error={error} />
      <div ref={box} class="hex" style={{ "--per-line": perLine, "--digits": digits }}>
        <Scroller {...{ rows, top }} onMove={setTop} role="region" aria-label="Bytes">
          <div class="line head" aria-hidden="true">
            <b />
            <div class="bytes">
              {Array.from({ length: perLine }, (_, at) => (
                <span>{at.toString(16)}</span>
              ))}
            </div>
          </div>
          {lines?.map(({ start, bytes }) => (
            <div class="line">
              <b>{start.toString(16).padStart(digits, "0")}</b>
              <div class="bytes">{bytesOf(start, bytes, (byte) => hex(Uint8Array.of(byte)))}</div>
              <div class="characters" aria-hidden="true">
                {bytesOf(
                  start,
                  bytes,
                  (byte) => PRINTABLE.exec(String.fromCharCode(byte))?.[0] ?? "·",
                )}
              </div>
            </div>
          ))}
        </Scroller>
      </div>
    </Panel>
  );
}
