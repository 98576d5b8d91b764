import { Problem } from "#shared/problem.ts";
import { formatCount, plural, quote } from "#shared/wording.ts";
import type { Exporter, ExportTable } from "../exporter.ts";

/** Excel has 1,048,576 rows, and the header takes one. */
const MAX_ROWS = 1_048_575;

function checkRows({ name, rowCount }: ExportTable): void {
  if (rowCount <= MAX_ROWS) return;
  throw new Problem(
    422,
    "too-many-rows-for-xlsx",
    `This export of ${quote(name)} has ${plural(rowCount, "row")}, and an Excel sheet holds ` +
      `${formatCount(MAX_ROWS)} below its header. Filter the rows, or export as CSV.`,
  );
}

export const xlsx: Exporter = {
  mediaType: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  check: (tables) => tables.forEach(checkRows),
  async *write(tables, { logic }) {
    const { writePackage } = await import("../xlsx/package.ts");
    yield* writePackage(tables, logic);
  },
};
