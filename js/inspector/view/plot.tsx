import { useMemo, useState } from "preact/hooks";

import { type Direction, pathThrough, rangeOf, valuesAlong } from "../data/series.js";
import type { Sheet } from "../data/sheet.js";
import { counted } from "../data/source.js";
import { Chart } from "./chart.js";
import { useTask } from "./hooks.js";
import { Fault, Pager, Panel, Segments } from "./parts.js";
import type { Linked } from "./table.js";

/** The ways that a sheet can be plotted, the usual one first. */
function directionsOf({ rowNoun, rows, columns, job }: Sheet): [Direction, string][] {
  const [down, along]: [[Direction, string], [Direction, string]] = [
    ["column", "Column"],
    ["row", rowNoun === "trace" ? "Trace" : "Record"],
  ];
  if (columns === 1 || job.kind === "fields") return [down];
  if (rowNoun === "group") return [["all", "All"]];
  return [...(rowNoun === "trace" || rows < 3 ? [along, down] : [down, along]), ["all", "All"]];
}

export function Plot({ sheet, selection, onSelect }: Linked) {
  const [chosen, setChosen] = useState<Direction>();
  const [keepsOutliers, setKeepsOutliers] = useState(false);
  const directions = directionsOf(sheet);
  const [direction = "column"] = directions.find(([it]) => it === chosen) ?? directions[0] ?? [];
  const path = pathThrough(sheet, direction, selection);
  const index = path.indexOf(selection);
  const first = index - (index % path.window);
  const subject = {
    column: sheet.column(selection.column).heading,
    row: `${sheet.rowNoun} ${selection.row}`,
    all: "every value in order",
  }[direction];

  const { value: series, error } = useTask(
    async () => ({ first, subject, values: await valuesAlong(sheet, path, first) }),
    [sheet, direction, subject, first],
  );
  const [usual, whole] = useMemo(
    () => [false, true].map((keeps) => series && rangeOf(series.values, keeps)),
    [series],
  );
  const range = keepsOutliers ? whole : usual;
  if (path.length < 2) return null;
  const tools = (
    <>
      <span class="quiet subject">{series?.subject}</span>
      {!!usual?.outliers && (
        <label class="check">
          <input
            type="checkbox"
            checked={keepsOutliers}
            onChange={() => setKeepsOutliers(!keepsOutliers)}
          />
          Fit the {counted(usual.outliers, "outlier")} too
        </label>
      )}
      {directions.length > 1 && (
        <Segments label="Plot" options={directions} value={direction} onInput={setChosen} />
      )}
    </>
  );
  return (
    <Panel title="Plot" tools={tools}>
      <Fault error={error} />
      {series && range ? (
        <Chart
          {...series}
          range={range}
          selected={index}
          onSelect={(at) => onSelect(path.cell(at))}
        />
      ) : (
        <p class="empty">{series && "There are no finite numbers here to plot."}</p>
      )}
      <Pager
        label="Part of the data to plot"
        {...{ first, window: path.window, length: path.length }}
        onInput={(at) => onSelect(path.cell(at))}
      />
    </Panel>
  );
}
