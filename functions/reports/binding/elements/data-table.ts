import { tableLookShape, type TableCell, type TableRow } from "#shared/api/reports/table.ts";
import type { GroupKey } from "#shared/api/views/grid.ts";
import type { Cell } from "#shared/values/cell.ts";
import { groupLabeller } from "#shared/views/group-labels.ts";
import { mapLimited, yieldToRequests } from "../../../runtime/concurrency.ts";
import type { DocumentElement } from "../../layout/document.ts";
import { boxOf, caption, membersOf, type Binder, type ElementOf } from "../binder.ts";
import { withMedia } from "../cell-media.ts";
import { at, type Context } from "../context.ts";
import { boundText } from "../fields.ts";
import { formatterOf } from "../formats.ts";
import { claimLines } from "../room.ts";
import { chooseRows, type Rows } from "../rows.ts";
import { COLUMNS_AT_ONCE, printedColumns, type PrintedColumn } from "../table-columns.ts";
import { checkForecast } from "../table-forecast.ts";
import {
  firstLines,
  linesOf,
  outlineOf,
  type Group,
  type Part,
  type Stretch,
} from "../table-outline.ts";
import { shownColumn } from "../variables.ts";

type DataTable = ElementOf<"dataTable">;
type Line = TableRow<DocumentElement>;

/** What a grid adds to a table. */
export interface GridState {
  expanded?: GroupKey[][] | undefined;
  /** Later lines are left out and counted in a note. Totals are still those of all rows. */
  mostLines?: number | undefined;
}

const BATCH_ROWS = 4_096;

/** The texts of the rows among some parts, in order. */
async function rowTexts(rows: Rows, parts: Part[], columns: PrintedColumn[], { work }: Context) {
  const positions = parts.flatMap(({ kind, start, end }) =>
    kind === "rows" ? Array.from(rows.positions.subarray(start, end)) : [],
  );
  const texts = positions.map(() => new Array<string>(columns.length));
  await mapLimited(columns, COLUMNS_AT_ONCE, async ({ source, format }, place) => {
    for (let start = 0; start < positions.length; start += BATCH_ROWS) {
      const cells = await rows.frame.cellsAt(source, positions.slice(start, start + BATCH_ROWS));
      let characters = 0;
      for (const [index, cell] of cells.entries()) {
        const text = format(cell);
        texts[start + index]![place] = text;
        characters += text.length;
      }
      work.spend("characters", characters);
      if (cells.length === BATCH_ROWS) await yieldToRequests();
    }
  });
  return texts;
}

/** Gives the cells of a line of totals. Its label spans the leading columns that have none. */
async function totalsWriter(
  { frame, positions }: Rows,
  columns: PrintedColumn[],
  context: Context,
) {
  const cells: Cell[][] = [];
  for (const { source, total } of columns) {
    if (total) context.work.spend("scanned", positions.length * 10);
    cells.push(total ? await frame.cellsAt(source, positions) : []);
  }
  const first = columns.findIndex(({ total }) => total);
  return (label: string, { start, end }: Stretch): TableCell<DocumentElement>[] => {
    if (first < 0) return [{ text: label, columnSpan: columns.length, align: "left" }];
    const texts = columns.map(({ total }, place) => total?.(cells[place]!.slice(start, end)) ?? "");
    if (first === 0) return texts.with(0, `${label}: ${texts[0]!}`);
    return [{ text: label, columnSpan: first, align: "left" }, ...texts.slice(first)];
  };
}

function groupNamer({ groupBy = [] }: DataTable, { frame }: Rows, context: Context) {
  const namers = context.memos.at(context, "groups", [frame.sheet.id, groupBy], () =>
    groupBy.map(({ column, period }) => {
      const formatCell = formatterOf(shownColumn(frame.sheet, column), undefined, context);
      return groupLabeller(period, formatCell, context.region.locale);
    }),
  );
  return ({ level, key }: Group) => namers[level]!(key);
}

export async function tableOf(
  element: DataTable,
  context: Context,
  { expanded, mostLines = Infinity }: GridState = {},
): Promise<DocumentElement[]> {
  const rows = await chooseRows(element, context);
  const { positions, frame } = rows;
  const columns = await printedColumns(frame.sheet, element.columns, at(context, "columns"));
  const textOf = (member: "emptyText" | "totalLabel", otherwise: string) =>
    boundText(element[member] ?? otherwise, at(context, member));
  if (columns.length === 0) return [caption(await textOf("emptyText", "No columns"))];

  const { work, room } = context;
  if (!expanded) work.checkPages(Math.min(positions.length, mostLines) * room.linePages);
  const hasTotals = columns.some(({ total }) => total);
  const outline = (await outlineOf(rows, expanded)).filter(
    ({ kind }) => hasTotals || kind !== "closing",
  );
  const lineCount = outline.reduce((sum, part) => sum + linesOf(part), 0);
  const look = { ...boxOf(element), ...membersOf(element, tableLookShape) };
  const rowCount = outline.reduce(
    (sum, part) => sum + (part.kind === "rows" ? linesOf(part) : 0),
    0,
  );
  await checkForecast(rows, Math.min(rowCount, mostLines), columns, look, context);
  const shown = claimLines(Math.min(lineCount, mostLines), columns.length, context);
  const parts = firstLines(outline, shown);

  const texts = await withMedia(await rowTexts(rows, parts, columns, context), context);
  const totals = await totalsWriter(rows, columns, context);
  const totalLabel = await textOf("totalLabel", "Total");
  const nameOf = groupNamer(element, rows, context);
  const count = formatterOf({ id: "", name: "", type: "number" }, undefined, context);

  let written = 0;
  const lines = parts.flatMap((part): Line[] => {
    if (part.kind === "rows") {
      const first = written;
      written += linesOf(part);
      return texts.slice(first, written);
    }
    const { level } = part;
    if (part.kind === "closing") {
      return [{ role: "subtotal", level, cells: totals(`${totalLabel} ${nameOf(part)}`, part) }];
    }
    const text = `${nameOf(part)} (${count(part.end - part.start)})`;
    if (part.kind === "closed") return [{ role: "subtotal", level, cells: totals(text, part) }];
    return [{ role: "group", level, cells: [{ text, columnSpan: columns.length, align: "left" }] }];
  });
  if (positions.length === 0) {
    const text = await textOf("emptyText", "No rows");
    lines.push([{ text, columnSpan: columns.length, align: "left", style: { italic: true } }]);
  } else if (hasTotals) {
    lines.push({ role: "total", cells: totals(totalLabel, { start: 0, end: positions.length }) });
  }

  const headings = [];
  for (const [index, { heading, source }] of columns.entries()) {
    const title =
      heading.title === source.name
        ? source.name
        : await boundText(heading.title ?? "", at(context, "columns", index, "title"));
    headings.push({ ...heading, title });
  }
  const table: DocumentElement = { ...look, kind: "table", columns: headings, rows: lines };
  if (lineCount <= mostLines) return [table];
  const noun = rows.levels.length > 0 ? "lines" : "rows";
  return [table, caption(`The first ${count(mostLines)} of ${count(lineCount)} ${noun}`)];
}

export const bindDataTable: Binder<"dataTable"> = (element, context) => tableOf(element, context);
