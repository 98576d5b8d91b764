import type { Column, Sheet } from "#shared/api/sheets.ts";
import type { ChartDefinition } from "#shared/api/views/chart.ts";
import type { ColorScheme } from "#shared/scales/palettes.ts";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import type { ApiClient, SheetAddress } from "#client/client.ts";
import type { ColorTurns } from "./color-turns.ts";

/** What decides a chart's data. */
export interface ChartQuestion {
  sheet: Sheet;
  definition: ChartDefinition;
  /** The definition's filter, with the parent's on top. */
  filter: string;
}

/** All that a type of chart needs to fetch its data and make a picture of it. */
export interface ChartRequest extends ChartQuestion {
  api: Pick<ApiClient, "json">;
  address: SheetAddress;
  scheme: ColorScheme;
  turns: ColorTurns;
  signal: AbortSignal;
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
