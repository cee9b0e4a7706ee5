// A sheet of the traces of a SEG-Y or Seismic Unix file.

import { decode } from "../../src/index.js";
import { feedScan, formatFacts, startScan, type TraceLayout, tracesAreEven } from "./engine.js";
import { sheetOfRuns } from "./runs.js";
import { blaming, SettingError, type Settings, textOf } from "./settings.js";
import { type Sheet, swapPairs } from "./sheet.js";
import { type Control, read, type Source } from "./source.js";

/** The least that is read at a time, since a scan of every header makes many small requests. */
const READ = 1 << 20;

/**
 * Finds the traces. With `onUneven` it looks at only a few of them if it can, and calls that if
 * a trace that is read later has another length.
 */
export async function openSeismic(
  source: Source,
  settings: Settings & { kind: "segy" | "su" },
  control: Control,
  onUneven?: () => void,
): Promise<Sheet> {
  const [layout, fault] = await scan(source, settings, control, onUneven !== undefined);
  const [format, absent] = [formatFacts(layout.format), textOf(settings, "absent")];
  blaming("absent", () => decode([], format.name, { absent }));
  const runs = layout.runs.map(({ offset, traces, headerLength, samples, stride }) => {
    return { offset: offset + headerLength, rows: traces, stride, perRecord: samples };
  });
  const width = format.width ?? 1;
  const samples = textOf(settings, "samples");
  return {
    source,
    job: { kind: settings.kind, samples, format: format.name, runs, absent },
    rowNoun: "trace",
    notes: fault ? [fault, ...layout.notes] : layout.notes,
    hasSwappedPairs: layout.hasSwappedPairs,
    ...sheetOfRuns({
      runs,
      format: { ...format, width },
      absent,
      missing: 0,
      read: async (start, end, { stride, perRecord }) => {
        const header = stride - perRecord * width;
        const bytes = await read(source, start - header, end);
        // The module's scan is this one only as long as the sheet is wanted.
        control.signal.throwIfAborted();
        if (onUneven && !tracesAreEven(start - header, bytes)) {
          onUneven();
          throw new Error("the traces vary in length, so the file is being scanned again");
        }
        return layout.hasSwappedPairs ? swapPairs(bytes.subarray(header)) : bytes.subarray(header);
      },
    }),
  };
}

async function scan(
  source: Source,
  settings: Settings,
  { signal, onProgress }: Control,
  isSpotCheck: boolean,
): Promise<[TraceLayout, fault: string | null]> {
  const [{ size }, samples] = [source.blob, textOf(settings, "samples")];
  const first = await read(source, 0, READ);
  signal.throwIfAborted();
  let progress = blaming(samples ? "samples" : "kind", () =>
    startScan(settings.kind, size, first, samples, isSpotCheck),
  );
  for (let reads = 0; progress.wanted; reads++) {
    const [start, end] = progress.wanted;
    const bytes = await read(source, start, Math.max(end, start + READ));
    signal.throwIfAborted();
    progress = feedScan(start, bytes);
    onProgress(Math.min(start, reads * READ) / size);
  }
  const { layout, fault } = progress;
  if (layout?.runs.length) return [layout, fault];
  throw new SettingError("kind", fault ?? "the file has no traces");
}
