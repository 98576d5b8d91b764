import { readDegrees, readPlainDegrees, type Axis } from "#shared/parsing/degrees.ts";
import type { TextRow } from "../text-row.ts";
import type { CoordinateName } from "./coordinate-names.ts";

export const DEGREE_LIMITS = { latitude: 90, longitude: 180 };

export function cellDegrees(row: TextRow, index: number, axis: Axis): number {
  const plain = readPlainDegrees(row.text, row.starts[index]!, row.ends[index]!);
  return Number.isNaN(plain) ? readDegrees(row.cell(index), axis) : plain;
}

/** The cells of a column that is named like a coordinate, by their size as angles. */
export class DegreeTally {
  count = 0;
  within90 = 0;
  within180 = 0;
  within360 = 0;
  /** Those with more than two decimals, as real positions have. */
  precise = 0;

  constructor(readonly name: CoordinateName) {}

  add(row: TextRow, index: number): void {
    const size = Math.abs(cellDegrees(row, index, this.name.axis));
    if (Number.isNaN(size)) return;

    this.count++;
    if (size <= DEGREE_LIMITS.latitude) this.within90++;
    if (size <= DEGREE_LIMITS.longitude) this.within180++;
    if (size <= 360) this.within360++;
    if (Math.round(size * 100) / 100 !== size) this.precise++;
  }
}
