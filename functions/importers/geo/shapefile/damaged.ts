import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";

export const damagedPart = (filename: string, cause: string): Problem =>
  new Problem(
    422,
    "damaged-shapefile",
    `${quote(filename)} ${cause}. Export the layer again, and upload that.`,
  );

export const missingPart = (filename: string, holds: string): Problem =>
  new Problem(
    422,
    "missing-shapefile-part",
    `The shapefile lacks ${quote(filename)}, which holds its ${holds}. ` +
      "Zip its .shp, .shx, .dbf, .prj and .cpg files together, and upload the zip.",
  );
