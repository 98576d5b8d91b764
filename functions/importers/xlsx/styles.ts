import { builtInFormats } from "#shared/formulas/built-in-formats.ts";
import type { SourceFile } from "../importer.ts";
import {
  general,
  numberStyle,
  showsDay,
  type DateSystem,
  type NumberStyle,
} from "./number-formats.ts";
import { checkListLength, parse } from "./xml.ts";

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

const DAYS_FROM_1900_TO_1904 = 1_462;

/** What a cell's style says about its number. */
export interface CellStyle {
  /** Excel's code for it. Absent for General. */
  format: string | undefined;
  read: NumberStyle;
  /** What to add for the number that formulas see, whose dates always count from 1900. */
  shift: number;
}

export const plainStyle: CellStyle = { format: undefined, read: general, shift: 0 };

/** The cell styles, by their index. */
export async function readStyles(
  part: SourceFile | undefined,
  system: DateSystem,
): Promise<CellStyle[]> {
  if (!part) return [];

  const codes = new Map(BUILT_IN.flatMap(([code, ids]) => ids.map((id) => [id, code] as const)));
  const written = new Map(builtInFormats);
  const formatIds: number[] = [];
  // Conditional formats and named styles have elements of the same names.
  let section = "";
  await parse(part, {
    open(name, { numFmtId, formatCode = "General" }) {
      if (name === "numFmts" || name === "cellXfs") section = name;
      else if (name === "numFmt" && section === "numFmts") {
        codes.set(Number(numFmtId), formatCode);
        written.set(Number(numFmtId), formatCode);
      } else if (name === "xf" && section === "cellXfs") formatIds.push(Number(numFmtId));
      checkListLength(Math.max(codes.size, formatIds.length), part);
    },
    close(name) {
      if (name === section) section = "";
    },
  });

  const styles = new Map<string, NumberStyle>();
  return formatIds.map((id) => {
    const code = codes.get(id) ?? "General";
    if (!styles.has(code)) styles.set(code, numberStyle(code, system));
    const format = written.get(id) ?? code;
    return {
      format: format.toLowerCase() === "general" ? undefined : format,
      read: styles.get(code)!,
      shift: system === 1904 && showsDay(code) ? DAYS_FROM_1900_TO_1904 : 0,
    };
  });
}
