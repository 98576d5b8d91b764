import type { ReportWarning } from "#shared/api/reports/requests.ts";

/** They travel in a header, so they are few and short. */
const MOST_WARNINGS = 12;
const MOST_OF_A_CODE = 3;
const LONGEST_WARNING = 500;

export class Warnings {
  readonly list: ReportWarning[] = [];

  constructor(first: readonly ReportWarning[] = []) {
    for (const { code, detail } of first) this.add(code, detail);
  }

  add(code: string, text: string): void {
    const detail = text.length > LONGEST_WARNING ? `${text.slice(0, LONGEST_WARNING)}…` : text;
    const alike = this.list.filter((warning) => warning.code === code);
    const isNew = alike.every((warning) => warning.detail !== detail);
    if (isNew && alike.length < MOST_OF_A_CODE && this.list.length < MOST_WARNINGS) {
      this.list.push({ code, detail });
    }
  }
}
