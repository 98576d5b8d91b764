import type { Geometry } from "geojson";
import { isGeometry } from "#shared/geometry/validate.ts";
import { limits } from "#shared/limits.ts";
import { formatCount } from "#shared/wording.ts";
import type { Guidance } from "../importer.ts";
import { projectionFromEpsg, reprojectGeometry, type Projection } from "../projection/index.ts";
import { Placed, type Value } from "../records/value.ts";
import { share, type ReportBuilder } from "../report.ts";
import { exceedsBytes } from "../too-large.ts";

/** The coordinate system of a file's positions. */
export interface System {
  /** Absent where they are taken to be degrees. */
  projection?: Projection;
  reason: string;
  /** Nothing says so but the size of the numbers. */
  isAssumed?: boolean;
  /** For positions that cannot be degrees: the system of the sheet's last file. */
  remembered?: Projection;
}

/**
 * The owner's choice, or else what the file states, or else `unstated`.
 * @param stated Called only where nothing was chosen, so that a choice gets past a faulty statement.
 */
export async function chooseSystem(
  { choices, hints }: Guidance,
  stated: () => Promise<System | undefined> | undefined,
  unstated: System,
): Promise<System> {
  if (choices.epsg)
    return { projection: await projectionFromEpsg(choices.epsg), reason: "It was chosen." };
  const system = await stated();
  if (system) return system;
  return hints.epsg ? { ...unstated, remembered: await projectionFromEpsg(hints.epsg) } : unstated;
}

export const DEGREES_BY_DEFINITION: System = { reason: "The format has its positions in degrees." };
export const DEGREES_ASSUMED: System = { reason: "The file names no system.", isAssumed: true };

/** Rounding leaves the poles of a world map a hair past 90 degrees. */
const POLE_SLACK = 1e-6;
const clampedToPoles: Projection = {
  name: "WGS 84",
  toWgs84: (position) =>
    position.map((value, axis) => {
      const excess = Math.abs(value) - 90;
      return axis === 1 && excess > 0 && excess < POLE_SLACK ? 90 * Math.sign(value) : value;
    }),
};

const valid = (geometry: Geometry) => (isGeometry(geometry) ? geometry : undefined);

/** Brings the shapes of one reading of a file to WGS 84, and counts those that it cannot. */
export class Placer {
  private count = 0;
  private remembered = 0;
  private readonly unplaced = { count: 0, first: 0, tooLarge: 0 };

  constructor(private readonly system: System) {}

  /** The shape in WGS 84, or else its text as the file has it. `own` overrides the file's system. */
  place(geometry: Geometry | null, own?: Projection): Placed | string | null {
    this.count++;
    if (!geometry) return null;
    const placed = this.inDegrees(geometry, own ?? this.system.projection);
    return placed ? new Placed(placed) : this.asText(JSON.stringify(geometry));
  }

  /** Counts something that stands in a shape's place and is none. */
  reject(text: string): Value {
    this.count++;
    return this.asText(text);
  }

  report(report: ReportBuilder): void {
    const { count, unplaced } = this;
    if (count === 0) return;
    const { remembered } = this.system;
    const { projection, reason, isAssumed }: System =
      remembered && this.remembered > 0
        ? { projection: remembered, reason: "The last file had it." }
        : this.system;

    if (projection || unplaced.count < count)
      report.decide("projection", projection?.name ?? "WGS 84", reason);
    if (projection?.caveat) report.warn("datum-shift-unknown", projection.caveat);
    if (isAssumed && unplaced.count === 0) {
      const detail =
        "The file names no coordinate system, and its positions were taken as degrees.";
      report.warn("projection-assumed", `${detail} If the map looks wrong, choose an EPSG code.`);
    }
    if (unplaced.count > 0) this.reportUnplaced(report);
  }

  private reportUnplaced(report: ReportBuilder): void {
    const { count, first, tooLarge } = this.unplaced;
    const isMost = count * 2 > this.count;
    const kept = tooLarge > 0 ? `, but for ${formatCount(tooLarge)} too large for a cell` : "";
    report.warn(
      "shapes-not-placed",
      `${share(count, this.count)} shapes, first in row ${first}, are malformed or lie outside ` +
        `longitude and latitude. They are not on the map, and are kept as text${kept}.` +
        (isMost ? " If they are in a projected system, choose its EPSG code." : ""),
    );
  }

  private inDegrees(geometry: Geometry, projection: Projection | undefined): Geometry | undefined {
    const moved = projection ? reprojectGeometry(geometry, projection) : geometry;
    const placed = valid(moved) ?? valid(reprojectGeometry(moved, clampedToPoles));
    if (placed || projection || !this.system.remembered) return placed;
    this.remembered++;
    return this.inDegrees(geometry, this.system.remembered);
  }

  private asText(text: string): string | null {
    const { unplaced } = this;
    unplaced.count++;
    unplaced.first ||= this.count;
    if (!exceedsBytes(text, limits.textCellBytes)) return text;
    unplaced.tooLarge++;
    return null;
  }
}
