import { formatCount, quote } from "#shared/wording.ts";
import type { ReportBuilder } from "../report.ts";

/** A value that stands outside the records, such as an API's page number. */
export interface OutsideValue {
  name: string;
  text: string;
  line: number;
}

const NAMED = 5;

/** `"a", "b" and 12 more`. */
export function listNames(names: readonly string[]): string {
  const named = names.slice(0, NAMED).map(quote).join(", ");
  return names.length > NAMED ? `${named} and ${formatCount(names.length - NAMED)} more` : named;
}

export function reportOutside(values: readonly OutsideValue[], report: ReportBuilder): void {
  if (values.length === 0) return;
  for (const { name, text, line } of values) {
    report.skip(line, [`${name}: ${text}`], "It stands outside the records.");
  }
  report.warn(
    "outside-records",
    `What stands outside the records is in no sheet: ${listNames(values.map(({ name }) => name))}. ` +
      "To keep it, move it into the records.",
  );
}
