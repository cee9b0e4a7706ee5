import { useLayoutEffect, useRef } from "preact/hooks";

import { bytesAt, type Cell, type Sheet, show, type Shown } from "../data/sheet.js";
import { counted } from "../data/source.js";
import { clamp, useTask } from "./hooks.js";
import { Fault, Pager, Panel } from "./parts.js";
import { GoTo, Scroller, useTop, VISIBLE } from "./scroller.js";

/** A sheet, and the selection that links its views. */
export interface Linked {
  sheet: Sheet;
  selection: Cell;
  onSelect: (cell: Cell) => void;
}

/** How many columns are laid out at a time. */
const COLUMNS = 50;
const SELECTED_ID = "selected-cell";

async function readWindow(sheet: Sheet, top: number, left: number) {
  const run = (first: number, end: number) =>
    Array.from({ length: end - first }, (_, at) => first + at);
  const columns = run(left, Math.min(left + COLUMNS, sheet.columns));
  const rows = run(top, Math.min(top + VISIBLE, sheet.rows)).map(async (row) => {
    const places = columns.flatMap((column) => sheet.place({ row, column }) ?? []);
    const cells = (await bytesAt(sheet, places)).map((bytes, at): Shown => {
      return show(sheet.column(left + at), bytes, places[at]?.slot ?? 0);
    });
    return { row, cells };
  });
  const headings = columns.map((column) => sheet.column(column));
  return { left, headings, rows: await Promise.all(rows) };
}

export function Table({ sheet, selection, onSelect }: Linked) {
  const [top, setTop] = useTop(sheet.rows, selection.row);
  const left = selection.column - (selection.column % COLUMNS);
  const { value: shown, error } = useTask(() => readWindow(sheet, top, left), [sheet, top, left]);
  const selected = useRef<HTMLTableCellElement>(null);
  useLayoutEffect(() => revealSideways(selected.current), [selection, shown]);

  const onKeyDown = (event: KeyboardEvent) => {
    const moves: Record<string, [rows: number, columns: number] | undefined> = {
      ArrowUp: [-1, 0],
      ArrowDown: [1, 0],
      ArrowLeft: [0, -1],
      ArrowRight: [0, 1],
      PageUp: [-VISIBLE, 0],
      PageDown: [VISIBLE, 0],
      Home: [-sheet.rows, 0],
      End: [sheet.rows, 0],
    };
    const move = moves[event.key];
    if (!move || event.altKey) return;
    event.preventDefault();
    onSelect({ row: selection.row + move[0], column: selection.column + move[1] });
  };
  const tools = (
    <>
      <span class="quiet">{counted(sheet.rows, sheet.rowNoun)}</span>
      <GoTo label="Go to row" onGo={(row) => onSelect({ ...selection, row })} />
    </>
  );
  return (
    <Panel title="Table" tools={tools}>
      <Fault error={error} />
      <Scroller
        {...{ top, onKeyDown, rows: sheet.rows, onMove: setTop }}
        role="grid"
        aria-label="Values"
        aria-rowcount={sheet.rows + 1}
        aria-activedescendant={SELECTED_ID}
      >
        <table role="presentation">
          <tr role="row" aria-rowindex={1}>
            <th role="columnheader">{sheet.rowNoun === "value" ? "index" : sheet.rowNoun}</th>
            {shown?.headings.map(({ heading, format, isText }) => (
              <th role="columnheader" title={format} class={isText ? "text" : undefined}>
                {heading}
              </th>
            ))}
          </tr>
          {shown?.rows.map(({ row, cells }) => (
            <tr role="row" aria-rowindex={row + 2}>
              <th role="rowheader">{row}</th>
              {cells.map(({ text, fault }, at) => {
                const column = shown.left + at;
                const isSelected = row === selection.row && column === selection.column;
                return (
                  <td
                    role="gridcell"
                    class={fault ? "invalid" : shown.headings[at]?.isText ? "text" : undefined}
                    title={fault}
                    aria-selected={isSelected}
                    id={isSelected ? SELECTED_ID : undefined}
                    ref={isSelected ? selected : undefined}
                    onClick={() => onSelect({ row, column })}
                  >
                    {text}
                  </td>
                );
              })}
            </tr>
          ))}
        </table>
      </Scroller>
      <Pager
        label="Columns"
        first={left}
        window={COLUMNS}
        length={sheet.columns}
        onInput={(column) => onSelect({ ...selection, column })}
      />
    </Panel>
  );
}

/** Unlike `scrollIntoView`, this never moves the page. */
function revealSideways(cell: HTMLElement | null): void {
  const [box, header] = [cell?.closest(".scroller"), cell?.parentElement?.firstElementChild];
  if (!cell || !box || !header) return;
  const least = cell.offsetLeft + cell.offsetWidth - box.clientWidth;
  box.scrollLeft = clamp(box.scrollLeft, least, cell.offsetLeft - header.clientWidth);
}
