import type { Column, Sheet } from "#shared/api/sheets.ts";
import type { Workbook } from "#shared/api/workbooks.ts";
import type { Cell, ColumnType } from "#shared/values/cell.ts";
import { isNumberType } from "#shared/values/scalars.ts";

/** What the examples of every language ask of one sheet. */
export interface Subject {
  /** The API's absolute address, without a closing slash. */
  api: string;
  workbook: string;
  sheet: string;
  /** Whether a visitor could not read all that the examples name. */
  needsKey: boolean;
  query: { select?: string; filter?: string; sort?: string };
  totals: { group?: string; measure: string };
  newRow: Record<string, Cell>;
}

const MOST_COLUMNS = 4;
/** A filter would read these as its own words. */
const FILTER_WORD = /^(null|true|false|not|and|or|in|eq|ne|gt|ge|lt|le)$/;

const EXAMPLE_CELLS: Record<ColumnType, Cell> = {
  text: "Example",
  integer: 1,
  number: 1.5,
  boolean: true,
  date: "2024-03-01",
  datetime: "2024-03-01T09:30:00Z",
  geometry: { type: "Point", coordinates: [4.9, 52.4] },
};

const exampleCell = ({ type, choices, min, max }: Column): Cell =>
  choices?.[0] ?? (type === "text" ? undefined : (min ?? max)) ?? EXAMPLE_CELLS[type];

const isHidden = (part: Pick<Column, "private" | "withheld">) =>
  Boolean(part.private) || Boolean(part.withheld);

export function subjectOf(api: string, workbook: Workbook, sheet: Sheet): Subject {
  const plain = sheet.columns.filter(
    ({ id, type }) => type !== "geometry" && !FILTER_WORD.test(id),
  );
  const placing: string[] = Object.values(sheet.geometry ?? {});
  const number = plain.findLast(({ id, type }) => isNumberType(type) && !placing.includes(id));
  // The first tends to name the row, and would make a group of each.
  const texts = plain.filter(({ type }) => type === "text");
  const text = texts[1] ?? texts[0];
  const tested = number ?? plain[0];
  const shown = plain.filter((column, index) => index < MOST_COLUMNS - 1 || column === tested);
  const typed = sheet.columns
    .filter(({ formula }) => formula === undefined)
    .filter(({ required }, index) => index < MOST_COLUMNS || required);

  return {
    api,
    workbook: workbook.id,
    sheet: sheet.id,
    needsKey: !workbook.public || [sheet, ...sheet.columns].some(isHidden),
    query: tested
      ? {
          select: shown.map(({ id }) => id).join(","),
          filter: `${tested.id} ${number ? "gt 0" : "ne null"}`,
          sort: number ? `-${number.id}` : tested.id,
        }
      : {},
    totals: {
      ...(text && { group: text.id }),
      measure: number ? `count,sum(${number.id})` : "count",
    },
    newRow: Object.fromEntries(typed.map((column) => [column.id, exampleCell(column)])),
  };
}
