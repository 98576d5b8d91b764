import type { ColumnType } from "#shared/values/cell.ts";
import type { ScalarSegment } from "../bases/segment.ts";
import { Frame } from "../queries/frame.ts";
import type { ColumnState, SheetState, WorkbookState } from "../workbooks/state.ts";
import { propertiesOf } from "./collections.ts";
import { collectionUrl } from "./links.ts";

const jsonTypes: Record<ColumnType, object> = {
  text: { type: "string" },
  integer: { type: "integer" },
  number: { type: "number" },
  boolean: { type: "boolean" },
  date: { type: "string", format: "date" },
  datetime: { type: "string", format: "date-time" },
  geometry: { type: "object" },
};

/** GDAL cuts an `integer` to 32 bits, whatever its format, so larger ones are called numbers. */
async function safeType(frame: Frame, column: ColumnState): Promise<ColumnType> {
  if (column.type !== "integer") return column.type;
  const overflows = await frame.eachGroup(async (group) => {
    const { values } = (await frame.segment(column, group)) as ScalarSegment;
    return values.some((value) => Math.abs(value) >= 2 ** 31);
  });
  return overflows.includes(true) ? "number" : "integer";
}

/** Without it, a client guesses the types from the first page, and misreads the later ones. */
export function featureJsonSchema(workbook: WorkbookState, sheet: SheetState): Promise<object> {
  return Frame.query(sheet, async (frame) => {
    const cells: Record<string, object> = {};
    for (const column of propertiesOf(sheet)) {
      cells[column.id] = { title: column.name, ...jsonTypes[await safeType(frame, column)] };
    }
    return {
      $schema: "https://json-schema.org/draft/2020-12/schema",
      $id: collectionUrl(workbook, sheet, "schema"),
      title: sheet.name,
      type: "object",
      properties: {
        type: { type: "string", enum: ["Feature"] },
        properties: { type: "object", properties: cells },
      },
    };
  });
}
