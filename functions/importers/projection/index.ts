import type { Projection } from "./projection.ts";

export { reprojectGeometry, type Projection } from "./projection.ts";

// proj4 and the definitions take a while to load, and most files need neither.

/**
 * Positions are easting or longitude first, whatever the system's official order of axes.
 * @throws {Problem} for a code that is unknown, or whose datum needs a grid file.
 */
export const projectionFromEpsg = async (code: number): Promise<Projection> =>
  (await import("./systems.ts")).fromEpsg(code);

/**
 * The system that the text of a .prj file describes.
 * @throws {Problem} where it cannot be read, or its datum needs a grid file.
 */
export const projectionFromWkt = async (prjText: string): Promise<Projection> =>
  (await import("./systems.ts")).fromWkt(prjText);
