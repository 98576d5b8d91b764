import type { FormulaResult } from "#shared/api/names.ts";
import type { MeasureFigure, NameFigure } from "#shared/api/views/dashboard.ts";
import type { Workbook } from "#shared/api/workbooks.ts";
import { allOf } from "#shared/filters/write.ts";
import { Problem } from "#shared/problem.ts";
import { measureFormatter, measureNames } from "#shared/values/measures.ts";
import { formatFigure } from "#shared/views/panels.ts";
import { fetchAggregate } from "#client/aggregates.ts";
import { workbookPath, type ApiClient } from "#client/client.ts";
import { listNames } from "#client/names.ts";
import { partsOf } from "../../detail/workbook-parts.ts";

export interface Figure {
  text: string;
  /** What it is a figure of. */
  caption: string;
}

const NO_VALUE = "–";

export async function measureFigure(
  api: ApiClient,
  workbook: Workbook,
  { sheet, filter, measure }: MeasureFigure,
  scope: string | undefined,
  signal: AbortSignal,
): Promise<Figure> {
  const query = {
    filter: allOf(filter, scope),
    measure: measure ? `${measure.of}(${measure.column})` : "count",
  };
  const [{ columns }, { groups }] = await Promise.all([
    partsOf(api, workbook).sheet(sheet),
    fetchAggregate(api, { workbook: workbook.id, sheet }, query, signal),
  ]);
  const value = groups[0]?.values[0];
  const column = columns.find(({ id }) => id === measure?.column);
  if (!measure || !column) return { text: Number(value ?? 0).toLocaleString(), caption: "Count" };
  return {
    text: measureFormatter(column, measure.of)(value) || NO_VALUE,
    caption: `${measureNames[measure.of]} of ${column.name}`,
  };
}

export async function nameFigure(
  api: ApiClient,
  workbook: Workbook,
  { name: id, format }: NameFigure,
  signal: AbortSignal,
): Promise<Figure> {
  const name = (await listNames(api, workbook.id, { signal })).find((each) => each.id === id);
  if (!name) {
    const detail = "This figure's name no longer exists. An editor can choose another.";
    throw new Problem(404, "name-not-found", detail);
  }
  const { value, problem } = await api.json<FormulaResult>(
    `${workbookPath(workbook.id)}/evaluate`,
    {
      query: { formula: `=${name.text}` },
      signal,
    },
  );
  if (Array.isArray(value)) {
    const detail = `${name.text} covers several cells. A figure needs one value, such as their sum.`;
    throw new Problem(422, "not-one-value", detail);
  }
  return {
    text: typeof value === "number" ? formatFigure(value, format) : String(value ?? NO_VALUE),
    caption: problem?.detail ?? name.comment ?? name.name,
  };
}
