import type { GroupLevel } from "../api/views/grid.ts";
import type { Cell } from "../values/cell.ts";
import type { CellFormatter } from "../values/format-cell.ts";

/** Names the groups of one level by their keys, such as `2024-03` for a month. */
export function groupLabeller(
  period: GroupLevel["period"],
  formatCell: CellFormatter,
  locale?: string,
): (key: Cell) => string {
  const periods = new Intl.DateTimeFormat(locale, {
    ...(period === "month" ? { year: "numeric", month: "long" } : { dateStyle: "medium" }),
    timeZone: "UTC",
  });
  return (key) => {
    if (key === null) return "(Empty)";
    if (!period || typeof key !== "string") return formatCell(key);
    return period === "year" ? key : periods.format(new Date(key));
  };
}
