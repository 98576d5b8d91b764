import type { SourceFile } from "../importer.ts";
import { numberStyle, type DateSystem, type NumberStyle } from "./number-formats.ts";
import { parse } from "./xml.ts";

/** The formats that a workbook names by number alone, as far as their meaning differs. */
const BUILT_IN: readonly [string, number[]][] = [
  ["0", [1]],
  ["0.00", [2]],
  ["#,##0", [3, 5, 6, 37, 38, 41, 42]],
  ["#,##0.00", [4, 7, 8, 39, 40, 43, 44]],
  ["0%", [9]],
  ["0.00%", [10]],
  ["yyyy-mm-dd", [14, 15, 16, 17, 22]],
  ["hh:mm:ss", [18, 19, 20, 21, 45, 47]],
  ["[h]:mm:ss", [46]],
  // East Asian and Thai editions have more.
  ["yyyy-mm-dd", [27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58, 71, 72, 73, 74, 77, 81]],
  ["hh:mm:ss", [32, 33, 34, 35, 52, 53, 55, 56, 75, 76, 78, 79, 80]],
];

/** The number style of each cell style, by its index. */
export async function readStyles(
  part: SourceFile | undefined,
  system: DateSystem,
): Promise<NumberStyle[]> {
  if (!part) return [];

  const codes = new Map(BUILT_IN.flatMap(([code, ids]) => ids.map((id) => [id, code] as const)));
  const formatIds: number[] = [];
  // Conditional formats and named styles have elements of the same names.
  let section = "";
  await parse(part, {
    open(name, { numFmtId, formatCode = "General" }) {
      if (name === "numFmts" || name === "cellXfs") section = name;
      else if (name === "numFmt" && section === "numFmts") codes.set(Number(numFmtId), formatCode);
      else if (name === "xf" && section === "cellXfs") formatIds.push(Number(numFmtId));
    },
    close(name) {
      if (name === section) section = "";
    },
  });

  const styles = new Map<string, NumberStyle>();
  return formatIds.map((id) => {
    const code = codes.get(id) ?? "General";
    if (!styles.has(code)) styles.set(code, numberStyle(code, system));
    return styles.get(code)!;
  });
}
