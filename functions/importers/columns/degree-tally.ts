import type { CoordinateName } from "./coordinate-names.ts";

const DEGREE_LIMITS = { latitude: 90, longitude: 180 };

/** The cells of a column that is named like a coordinate, by their size as angles. */
export class DegreeTally {
  count = 0;
  within90 = 0;
  within180 = 0;
  within360 = 0;
  /** Those written as angles, or with over two decimals. Counted only under a doubtful name. */
  precise = 0;

  constructor(readonly name: CoordinateName) {}

  /** `isAngle` says that the cell was written as one, such as `13°24'E`. */
  add(degrees: number, isAngle = false): void {
    const size = Math.abs(degrees);
    if (Number.isNaN(size)) return;

    this.count++;
    if (size <= DEGREE_LIMITS.latitude) this.within90++;
    if (size <= DEGREE_LIMITS.longitude) this.within180++;
    if (size <= 360) this.within360++;
    if (!this.name.certain && (isAngle || Math.round(size * 100) / 100 !== size)) this.precise++;
  }
}
