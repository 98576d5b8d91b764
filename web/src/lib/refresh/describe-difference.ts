import type { Difference } from "#shared/api/refresh.ts";
import { countOf } from "../values/format-quantity.ts";

/** Without a key no row can be recognised, so all of them go and the file's take their place. */
export const replacesEveryRow = ({ mode, key, isNewSheet, rows }: Difference): boolean =>
  mode === "replace" && key === null && !isNewSheet && rows.changed + rows.unchanged === 0;

/** "2 rows added, 1 changed, 0 removed, 1 column removed". */
export function describeDifference(difference: Difference): string {
  const { rows, columns } = difference;
  const ofRows = replacesEveryRow(difference)
    ? [`${countOf(rows.removed, "row")} replaced by ${rows.added.toLocaleString()}`]
    : [
        `${countOf(rows.added, "row")} added`,
        `${rows.changed.toLocaleString()} changed`,
        `${rows.removed.toLocaleString()} removed`,
      ];
  const ofColumns = (["added", "removed", "retyped"] as const)
    .filter((change) => columns[change].length > 0)
    .map((change) => `${countOf(columns[change].length, "column")} ${change}`);
  return [...ofRows, ...ofColumns].join(", ");
}
