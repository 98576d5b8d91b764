import type { Points, PointsQuery, Series, SeriesQuery } from "../api/charts.ts";
import type { Column, Sheet } from "../api/sheets.ts";
import type { ChartDefinition } from "../api/views/chart.ts";
import type { ColorScaleDefinition } from "../api/views/scales.ts";
import type { Domain } from "../scales/domain.ts";
import type { ColorScheme } from "../scales/palettes.ts";
import { Problem } from "../problem.ts";
import { quote } from "../wording.ts";
import type { ColorTurns } from "./color-turns.ts";

/** What decides a chart's data. */
export interface ChartQuestion {
  sheet: Sheet;
  definition: ChartDefinition;
  /** The definition's filter, with the parent's on top. */
  filter: string;
}

/** Answers as the sheet's routes do: over HTTP on the site, and directly in a report. */
export interface ChartSource {
  series(query: Partial<SeriesQuery>): Promise<Series>;
  points(query: Partial<PointsQuery>): Promise<Points>;
  domain(column: string, filter: string | undefined, scale?: ColorScaleDefinition): Promise<Domain>;
}

/** All that a type of chart needs to fetch its data and make a picture of it. */
export interface ChartRequest extends ChartQuestion {
  source: ChartSource;
  scheme: ColorScheme;
  turns: ColorTurns;
  /** Of numbers and dates. By default, the reader's own. */
  locale?: string;
  /** On paper, so its notes invite no zoom. */
  isPrinted?: boolean;
}

const ROW_ID: Column = { id: "_id", name: "Row", type: "integer" };

/** The definition cannot be drawn as it stands, so trying again is of no use. */
export class Unfinished extends Problem {
  constructor(detail: string) {
    super(422, "unfinished-chart", detail);
  }
}

/** `role` completes "Choose a column for …". */
export function columnFor(sheet: Sheet, id: string | undefined, role: string): Column {
  const column = [...sheet.columns, ROW_ID].find((candidate) => candidate.id === id);
  if (column) return column;
  const cause = id === undefined ? "" : `${sheet.name} has no column ${quote(id)}. `;
  throw new Unfinished(`${cause}Choose a column for ${role} in the settings.`);
}
