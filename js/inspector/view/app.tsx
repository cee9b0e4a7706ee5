import { useMemo, useState } from "preact/hooks";

import { formats } from "../../src/index.js";
import type { Example } from "../data/examples.js";
import { isSeismic, NO_SETTINGS } from "../data/settings.js";
import type { Cell, Sheet } from "../data/sheet.js";
import { Controls } from "./controls.js";
import { Download } from "./download.js";
import { GuessList } from "./guesses.js";
import { Hex } from "./hex.js";
import { clamp } from "./hooks.js";
import { type Opened, Opener } from "./opener.js";
import { FORMAT_LIST, Panel } from "./parts.js";
import { Plot } from "./plot.js";
import { type Choices, useReading, useSource } from "./reading.js";
import { Section } from "./section.js";
import { Table } from "./table.js";
import { Value } from "./value.js";

const NO_CHOICES: Choices = { ...NO_SETTINGS, kind: undefined };
const FIRST_CELL: Cell = { row: 0, column: 0 };

/** The cell of a sheet that is nearest to `cell`. */
function within(sheet: Sheet, cell: Cell): Cell {
  const row = clamp(cell.row, 0, sheet.rows - 1);
  let column = clamp(cell.column, 0, sheet.columns - 1);
  while (column > 0 && !sheet.place({ row, column })) column--;
  return { row, column };
}

export function App() {
  const [opened, setOpened] = useState<Opened>({ text: "" });
  const [choices, setChoices] = useState(NO_CHOICES);
  const [wanted, onSelect] = useState(FIRST_CELL);
  const { source, error, notes, forced } = useSource(opened, choices);
  const reading = useReading(source, { ...choices, format: forced ?? choices.format });
  const { settings, guesses, identity, likeliest, opening } = reading;
  const sheet = opening.value;
  const selection = useMemo(() => (sheet ? within(sheet, wanted) : wanted), [sheet, wanted]);

  const onChange = (change: Partial<Choices>) => setChoices((now) => ({ ...now, ...change }));
  const onOpen = (next: Opened) => {
    // Settings outlast an edit of the pasted text, but not a change of file.
    if (next.file !== opened.file) {
      setChoices(NO_CHOICES);
      onSelect(FIRST_CELL);
    }
    setOpened(next);
  };
  const onExample = ({ make, notation, settings, selection }: Example) => {
    const made = make();
    setOpened(typeof made === "string" ? { text: made, notation } : { file: made, text: "" });
    setChoices({ ...NO_CHOICES, ...settings });
    onSelect(selection ?? FIRST_CELL);
  };
  const hasInput = source !== undefined || opened.text.trim() !== "";
  const linked = sheet && { sheet, selection, onSelect };
  return (
    <>
      <Opener {...{ opened, error, notes, onOpen, onExample }} />
      {guesses && (
        <GuessList
          guesses={guesses}
          container={identity}
          chosen={sheet?.column(0).format}
          onChoose={(format) =>
            onChange({ [isSeismic(settings.kind) ? "samples" : "format"]: format })
          }
        />
      )}
      {reading.isGuessing && (
        <Panel title="Likely formats">
          <p class="empty waiting" role="status">
            Ranking the formats…
          </p>
        </Panel>
      )}
      <div class="workspace">
        <div class="stack">
          {hasInput ? (
            <Controls
              settings={{ ...settings, format: choices.format }}
              isUnsure={!guesses?.name}
              {...{ likeliest, opening, onChange }}
            />
          ) : (
            <Welcome />
          )}
          {linked && sheet.rowNoun === "trace" && <Section {...linked} />}
          {linked && <Plot {...linked} />}
          <div class="pair" data-columns={sheet?.columns}>
            {linked && <Table {...linked} />}
            {source && <Hex {...{ source, sheet, selection, onSelect }} />}
          </div>
        </div>
        <div class="stack">
          <Value sheet={sheet} selection={selection} />
          {sheet && <Download sheet={sheet} />}
        </div>
      </div>
      <FormatNames />
    </>
  );
}

function Welcome() {
  return (
    <section class="panel welcome">
      <h2>See what the numbers are</h2>
      <p>
        Drop a file or paste some bytes. The page ranks the formats that they could be in, plots
        each one, and lets you take any value apart bit by bit.
      </p>
      <ul>
        <li>
          <b>Floats</b> IEEE, IBM, VAX, Cray, SAS, Microsoft Binary, 8-bit and decimal
        </li>
        <li>
          <b>Subsurface</b> SEG-Y, Seismic Unix, SEG-D, and the codes of LIS and DLIS
        </li>
        <li>
          <b>Devices</b> Bluetooth medical floats, Modbus, KNX, PMBus, scaled integers
        </li>
        <li>
          <b>Records</b> mixed fields, COBOL pictures such as <code>s9(7)v99 comp-3</code>, EBCDIC
        </li>
      </ul>
      <p class="quiet">Large files open at once, because only the part on screen is read.</p>
    </section>
  );
}

function FormatNames() {
  const options = useMemo(() => {
    return Object.values(formats()).flatMap(({ spellings, aliases }) => {
      return spellings.map((name) => <option value={name}>{aliases.join(", ")}</option>);
    });
  }, []);
  return <datalist id={FORMAT_LIST}>{options}</datalist>;
}
