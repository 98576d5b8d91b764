import type { ReportDefinition } from "../../api/reports/definition.ts";
import type { Sheet } from "../../api/sheets.ts";
import { withoutFields } from "../fields.ts";
import { ACCENT, isPrintable, printedColumn, runningTitles, titleBlocks } from "./page.ts";

export interface TableTemplate {
  /** Whose data it is, such as the workbook's name. */
  source: string;
  sheet: Sheet;
}

/** A sheet's rows under a title, with the sums of its amounts. */
export function tableReport({ source, sheet }: TableTemplate): ReportDefinition {
  const columns = sheet.columns.filter(isPrintable).map(printedColumn);
  return {
    properties: { title: withoutFields(sheet.name) },
    accent: ACCENT,
    sections: [
      {
        ...runningTitles(sheet.name, source),
        content: [
          ...titleBlocks(sheet.name, source),
          {
            kind: "dataTable",
            sheet: sheet.id,
            ...(columns.length > 0 && { columns }),
          },
        ],
      },
    ],
  };
}
