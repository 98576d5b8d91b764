// The panels that only dashboards have.
import type { CardDefinition, MeasureFigure, NameFigure } from "#shared/api/views/dashboard.ts";
import { Problem } from "#shared/problem.ts";
import { namingColumn } from "#shared/sheets/naming-column.ts";
import { measureFormatter, measureNames } from "#shared/values/measures.ts";
import { formatFigure } from "#shared/views/panels.ts";
import { quote } from "#shared/wording.ts";
import { nameLabel } from "../../../formulas/writing.ts";
import { aggregate } from "../../../queries/aggregating.ts";
import { Frame } from "../../../queries/frame.ts";
import { compileQuery } from "../../../queries/selection.ts";
import { requireSheet } from "../../../workbooks/state.ts";
import type { DocumentElement } from "../../layout/document.ts";
import { caption } from "../binder.ts";
import type { Context } from "../context.ts";
import { boundFilter } from "../filters.ts";
import { formatterOf } from "../formats.ts";
import { calculatorOf, formulaValue } from "../formulas.ts";
import { claimLines } from "../room.ts";
import { chooseRows } from "../rows.ts";
import { shownColumn } from "../variables.ts";

const keyFigure = (text: string, of: string): DocumentElement[] => [
  { kind: "text", role: "figure", text: text || "–", keepWithNext: true },
  caption(of),
];

export async function measureFigure(figure: MeasureFigure, context: Context) {
  const { measure } = figure;
  const sheet = requireSheet(context.workbook, figure.sheet);
  const filter = await boundFilter(figure, context);
  context.work.spend("scanned", sheet.rowCount);
  const { groups } = await Frame.query(sheet, (frame) =>
    aggregate(frame, compileQuery(frame, { filter }), {
      measure: measure ? `${measure.of}(${measure.column})` : "count",
    }),
  );
  const column = shownColumn(sheet, measure?.column ?? "_id");
  const text = measureFormatter(
    column,
    measure?.of ?? "count",
    context.region,
  )(groups[0]?.values[0]);
  return keyFigure(text, measure ? `${measureNames[measure.of]} of ${column.name}` : "Count");
}

export async function nameFigure({ name: id, format }: NameFigure, context: Context) {
  const { book } = await calculatorOf(context);
  const name = book.names.find((each) => each.id === id);
  if (!name) {
    const detail = `The workbook has no name ${quote(id)}. Choose another for this figure.`;
    throw new Problem(422, "name-not-found", detail);
  }
  const value = await formulaValue(`=${nameLabel(book, name)}`, { ...context, items: [] });
  const text =
    typeof value === "number"
      ? formatFigure(value, format, context.region.locale)
      : String(value ?? "");
  return keyFigure(text, name.comment ?? name.name);
}

/** The fields of the first row. */
export async function card(
  definition: CardDefinition,
  context: Context,
): Promise<DocumentElement[]> {
  const { frame, positions } = await chooseRows(definition, context);
  if (positions.length === 0) return [caption("No rows")];
  const { sheet } = frame;
  const textOf = async (id: string) => {
    const column = shownColumn(sheet, id);
    const [cell] = await frame.cellsAt(column, positions.subarray(0, 1));
    const text = formatterOf(column, undefined, context)(cell);
    context.work.spend("characters", text.length);
    return text;
  };

  const shown = sheet.columns.filter(({ id }) => !definition.hidden?.includes(id));
  const rows = await Promise.all(
    shown
      .slice(0, claimLines(shown.length, 2, context))
      .map(async ({ id, name }) => [{ text: name, style: { bold: true } }, await textOf(id)]),
  );
  const title = await textOf(definition.title ?? namingColumn(sheet)?.id ?? "_id");
  const count = positions.length.toLocaleString(context.region.locale);
  return [
    { kind: "heading", level: 4, listed: false, text: title },
    { kind: "table", columns: [{ align: "left" }, { align: "left" }], rows },
    ...(positions.length > 1 ? [caption(`1 of ${count}`)] : []),
  ];
}
