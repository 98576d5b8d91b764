import { Problem } from "#shared/problem.ts";
import type { ReportBuilder } from "../../report.ts";
import { OWN_VALUE, addField, isFields, toJson, type Fields, type Value } from "../value.ts";

const looksLikeData = (cell: Value | undefined) =>
  typeof cell === "string"
    ? /^[-+]?\d[\d\s.,:/TZ+-]*$/.test(cell)
    : cell !== undefined && cell !== null;

/** `undefined` where two rows of plain text leave it open. */
function isHeader(first: Value[], second: Value[] | undefined): boolean | undefined {
  const names = first.filter((cell) => typeof cell === "string");
  if (!second || names.length < Math.max(1, first.length - 1)) return false;
  if (first.some((cell) => cell !== null && typeof cell !== "string")) return false;
  // A year heads a column of numbers, but is not a header above a string like itself.
  const isLikeBelow = (cell: Value, at: number) =>
    looksLikeData(cell) && typeof second[at] === "string";
  if (first.some(isLikeBelow)) return false;
  return second.some(looksLikeData) ? true : undefined;
}

/** Makes records of a list's items. Items that are arrays are rows, the first perhaps a header. */
export class ArrayRows {
  /** Held until the row after it shows what it is. */
  private first: Value[] | undefined;
  private rowCount = 0;

  constructor(
    private names: readonly string[] | undefined,
    private readonly headerLine: number | undefined,
    private readonly report: ReportBuilder,
  ) {}

  add(item: Value, records: Value[]): void {
    if (!Array.isArray(item)) {
      this.finish(records);
      records.push(item);
    } else if (item.length > 0 && item.every(isFields)) {
      // One page of records among several.
      for (const record of item) this.add(record, records);
    } else if (this.names) {
      records.push(this.named(item));
    } else if (this.first) {
      this.settle(this.first, item, records);
      records.push(this.named(item));
    } else if (++this.rowCount < (this.headerLine ?? 0)) {
      this.report.skip(this.rowCount, [toJson(item)], "It stands above the header.");
    } else {
      this.first = item;
    }
  }

  finish(records: Value[]): void {
    if (this.first) this.settle(this.first, undefined, records);
  }

  checkHeaderWasFound(): void {
    if (this.rowCount === 0 || this.names) return;
    const detail = `The header was chosen as row ${this.headerLine ?? 0}, but the list is shorter.`;
    throw new Problem(422, "header-not-found", `${detail} Choose another row.`);
  }

  private settle(first: Value[], second: Value[] | undefined, records: Value[]): void {
    const { headerLine, report } = this;
    const verdict = headerLine === undefined ? isHeader(first, second) : headerLine > 0;
    this.first = undefined;
    if (verdict === false) {
      report.decide(
        "header",
        "none",
        headerLine === 0 ? "It was chosen." : "The first row reads as data.",
      );
      this.names = [];
      records.push(this.named(first));
      return;
    }

    this.names = first.map((cell) =>
      typeof cell === "string" ? cell : cell === null ? "" : toJson(cell),
    );
    report.decide(
      "header",
      `row ${this.rowCount}`,
      headerLine ? "It was chosen." : "It holds only names.",
    );
    if (verdict === undefined) {
      const detail = "The first row was taken for the header, though it looks like the others.";
      report.warn("header-guessed", `${detail} If it is data, choose 0 as the header's line.`);
    }
  }

  private named(cells: Value[]): Fields {
    const record: Fields = new Map();
    const names = this.names ?? [];
    for (let at = 0; at < Math.max(cells.length, names.length); at++) {
      const name = names[at];
      addField(record, !name || name === OWN_VALUE ? `Column ${at + 1}` : name, cells[at] ?? null);
    }
    return record;
  }
}
