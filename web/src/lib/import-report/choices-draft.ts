import type { ColumnChoices, TableChoices } from "#shared/api/import-choices.ts";
import type { TableReading } from "./choices.ts";

/** A table's choices as a form holds them. An emptied number field gives null. */
export interface ChoicesDraft extends Omit<TableChoices, "headerLine" | "epsg" | "columns"> {
  headerLine?: number | null;
  epsg?: number | null;
  columns: { header: string; decided: ColumnChoices; chosen: ColumnChoices }[];
}

export function draftOf({ report, chosen }: TableReading): ChoicesDraft {
  const chosenColumns = new Map(Object.entries(chosen.columns ?? {}));
  const columns = Object.entries(report.decided?.columns ?? {}).map(([header, decided]) => ({
    header,
    decided,
    chosen: { ...chosenColumns.get(header) },
  }));
  return { ...chosen, columns };
}

/** What is left undefined drops out of the JSON, and so is left to the importer. */
export function choicesOf({ headerLine, epsg, columns, ...others }: ChoicesDraft): TableChoices {
  const changed = columns
    .filter(({ chosen }) => chosen.type ?? chosen.dateOrder ?? chosen.decimalMark)
    .map(({ header, chosen }) => [header, chosen] as const);
  return {
    ...others,
    headerLine: headerLine ?? undefined,
    epsg: epsg ?? undefined,
    columns: changed.length > 0 ? Object.fromEntries(changed) : undefined,
  };
}
