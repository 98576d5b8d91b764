import { limits } from "#shared/limits.ts";
import { Problem } from "#shared/problem.ts";
import { formatCount } from "#shared/wording.ts";

export function checkSheetSize(rows: number, columns: number): void {
  const sizes = [
    ["rows", rows, limits.sheetRows],
    ["columns", columns, limits.sheetColumns],
    ["cells", rows * columns, limits.sheetCells],
  ] as const;
  for (const [noun, count, limit] of sizes) {
    if (count <= limit) continue;
    const detail = `A sheet holds at most ${formatCount(limit)} ${noun}. Split the data over sheets.`;
    throw new Problem(422, `too-many-${noun}`, detail);
  }
}
