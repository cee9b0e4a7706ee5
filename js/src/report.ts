/** Counts of what happened to the values. A call that is given one as `report` adds to it. */
export class Report {
  /** Each value is exact, rounded, overflowed, underflowed or changed in kind. */
  values = 0;
  rounded = 0;
  overflowed = 0;
  underflowed = 0;
  changed = 0;
  /** The inputs that were non-numbers or absent, whether or not they kept their kind. */
  non_numbers = 0;

  /** How many values lost nothing. */
  get exact(): number {
    return this.values - this.rounded - this.overflowed - this.underflowed - this.changed;
  }

  toString(): string {
    const counts = {
      rounded: this.rounded,
      overflowed: this.overflowed,
      underflowed: this.underflowed,
      "changed kind": this.changed,
      "not a number": this.non_numbers,
    };
    const parts = Object.entries(counts).filter(([, count]) => count > 0);
    const details = parts.map(([status, count]) => `${count} ${status}`).join(", ");
    return `${this.values} value${this.values === 1 ? "" : "s"}${details && `: ${details}`}`;
  }
}

export function addTo(report: Report, part: Report): void {
  report.values += part.values;
  report.rounded += part.rounded;
  report.overflowed += part.overflowed;
  report.underflowed += part.underflowed;
  report.changed += part.changed;
  report.non_numbers += part.non_numbers;
}

/** `instanceof` would refuse a report that came through `require` in a call through `import`. */
function isReport(value: unknown): value is Report {
  return typeof (value as Partial<Report>).non_numbers === "number";
}

export function asReport(value: unknown): Report | undefined {
  if (value === undefined || value === null) return undefined;
  if (isReport(value)) return value;
  throw new TypeError("report must be a Report");
}

const warned = new Set<string>();
/** A program that makes up names without end must not fill the memory. */
const MOST_REMEMBERED = 1000;

/** Warns once for each `topic`, since a gateway may meet the same thing in every packet. */
export function warn(message: string, topic = message): void {
  if (warned.has(topic)) return;
  if (warned.size >= MOST_REMEMBERED) warned.clear();
  warned.add(topic);
  console.warn(`floatcodec: ${message}`);
}

/** Ends a call: adds to the caller's report, or else warns of any loss worse than rounding. */
export function account(job: string, done: Report, report?: Report, isSerious = false): void {
  if (report) {
    addTo(report, done);
  } else if (isSerious || done.overflowed + done.underflowed + done.changed > 0) {
    const topic = [job, done.overflowed > 0, done.underflowed > 0, done.changed > 0].join();
    warn(
      `${job}: ${done.toString()}. Pass a report to count such losses without a warning.`,
      topic,
    );
  }
}
