// From what the user opened and typed, to the guesses and the sheet.

import { useMemo, useState } from "preact/hooks";

import { formatFacts, type Identity, paste } from "../data/engine.js";
import { guess, type Guesses, guessSamples, identityOf } from "../data/guess.js";
import { openRecords } from "../data/records.js";
import { openSeismic } from "../data/seismic.js";
import { isSeismic, type Kind, offsetOf, type Settings, sizeOf, textOf } from "../data/settings.js";
import type { Sheet } from "../data/sheet.js";
import { hex, type Source } from "../data/source.js";
import { openValues } from "../data/values.js";
import { attempt, type Task, useTask } from "./hooks.js";
import type { Opened } from "./opener.js";

/** The settings that the user has touched. The kind is the file's own until one is chosen. */
export type Choices = Omit<Settings, "kind"> & { kind?: Kind };

/** The most characters that may be pasted. */
const LONGEST_PASTE = 1 << 22;

/** The bytes that were opened. The format of the values helps to read pasted text. */
export function useSource({ file, text, notation }: Opened, choices: Choices) {
  const typed = (choices.kind ?? "values") === "values" ? choices.format.trim() : "";
  const pasted = useMemo(
    () =>
      attempt(() => {
        if (file?.size === 0) throw new Error("the file is empty");
        if (text.length > LONGEST_PASTE) throw new Error("that is too long to paste; open a file");
        const format = attempt(() => formatFacts(typed).name).value;
        return text.trim()
          ? { typed: format, ...paste(text, notation, format && typed) }
          : undefined;
      }),
    [file, text, notation, typed],
  );
  const { bytes, notes = [], format, typed: standard } = pasted.value ?? {};
  const source = useMemo((): Source | undefined => {
    if (bytes) return { blob: new Blob([bytes]), pasted: bytes };
    return file?.size ? { blob: file, name: file.name } : undefined;
  }, [file, bytes && hex(bytes)]);
  // A debugger's integer is read in the byte order of the format's own machine.
  const forced = format && format !== standard ? format : undefined;
  return { source, error: pasted.error, notes, forced };
}

export interface Reading {
  settings: Settings;
  identity?: Identity;
  guesses?: Guesses;
  isGuessing: boolean;
  likeliest?: string;
  opening: Task<Sheet>;
}

export function useReading(source: Source | undefined, choices: Choices): Reading {
  const found = useTask(async () => source && { source, ...(await identityOf(source)) }, [source]);
  const identity = found.value?.source === source ? found.value : undefined;
  const settings = { ...choices, kind: choices.kind ?? identity?.kind ?? "values" };
  const { kind, offset, stride, perRecord } = settings;

  const ofValues = useTask(
    async ({ signal }) => {
      if (!source || !identity || kind !== "values") return undefined;
      const [end, stride] = [source.blob.size, sizeOf(settings, "stride")];
      const perRecord = stride && sizeOf(settings, "perRecord");
      const region = { offset: offsetOf(settings, end), end, stride, perRecord };
      return { source, ...(await guess(source, region, signal)) };
    },
    [identity, kind, offset, stride, perRecord],
  );
  const guesses = ofValues.value?.source === source ? ofValues.value : undefined;
  // Noise from an archive should not be plotted as if it were data.
  const isDoubtful = !!identity?.extension && !guesses?.name && offset === "";
  const likeliest = isDoubtful ? undefined : guesses?.previews[0]?.format;
  const format = textOf(settings, "format") ?? likeliest;

  const [uneven, setUneven] = useState<Source>();
  const opening = useTask(
    (control) => {
      if (!source || !identity) return undefined;
      if (isSeismic(kind)) {
        const onUneven = uneven === source ? undefined : () => setUneven(source);
        return openSeismic(source, { ...settings, kind }, control, onUneven);
      }
      // The command reads a container's bytes as they are only if it is given an offset.
      const placed = {
        ...settings,
        offset: offset || ((identity.extension ?? identity.kind) ? "0" : ""),
      };
      if (kind === "fields") return placed.fields.trim() ? openRecords(source, placed) : undefined;
      return format === undefined ? undefined : openValues(source, { ...placed, format });
    },
    [identity, uneven, JSON.stringify({ ...settings, format })],
  );
  const sheet = opening.value?.source === source ? opening.value : undefined;

  const run =
    sheet && "runs" in sheet.job && !sheet.hasSwappedPairs ? sheet.job.runs[0] : undefined;
  const ofTraces = useTask(
    ({ signal }) =>
      source &&
      run &&
      guessSamples(source, { ...run, end: run.offset + run.rows * run.stride }, signal),
    [source, JSON.stringify(run)],
  );
  return {
    settings,
    identity,
    guesses: kind === "values" ? guesses : sheet && isSeismic(kind) ? ofTraces.value : undefined,
    isGuessing:
      kind === "values"
        ? !!source && !guesses && !ofValues.error
        : !!run && !ofTraces.value && !!identity?.kind,
    likeliest,
    opening: { ...opening, value: sheet, error: opening.error ?? found.error ?? ofValues.error },
  };
}
