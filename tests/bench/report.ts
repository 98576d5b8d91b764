import type { Measured } from "./timing.ts";

interface Line {
  work: string;
  ours: Measured;
  /** What it is held against. */
  against: string;
  theirs: Measured;
  /** The most that ours may be, as a share of theirs. */
  most: number;
  unit?: string;
}

const figure = (value: number): string =>
  value.toLocaleString("en", { maximumSignificantDigits: value < 1_000 ? 3 : 4 });

/** Prints a Markdown table, a line at a time. */
export class Report {
  misses = 0;

  constructor() {
    console.log("| Work | Cartable | Against | Ratio | Target | Met | Transactions |");
    console.log("| --- | --: | --- | --: | --: | --- | --: |");
  }

  add({ work, ours, against, theirs, most, unit = "ms" }: Line): void {
    const ratio = ours.value / theirs.value;
    const isMet = ratio <= most;
    if (!isMet) this.misses++;
    const cells = [
      work,
      `${figure(ours.value)} ${unit}`,
      `${against}, ${figure(theirs.value)} ${unit}`,
      figure(ratio),
      `≤ ${figure(most)}`,
      isMet ? "yes" : "no",
      ours.transactions ?? "",
    ];
    console.log(`| ${cells.join(" | ")} |`);
  }
}
