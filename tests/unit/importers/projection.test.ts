import type { Geometry } from "geojson";
import { describe, expect, test } from "vitest";
import {
  projectionFromEpsg,
  projectionFromWkt,
  reprojectGeometry,
} from "../../../functions/importers/projection/index.ts";
import { importColumn, importFile, problemOf } from "./support.ts";

/** A point in Norfolk, on the British National Grid and as GDAL places it in WGS 84. */
const CAISTER = { grid: [651409.903, 313177.27], degrees: [1.716052, 52.657979] };

function metresFromCaister([longitude, latitude]: unknown[]): number {
  const [east, north] = CAISTER.degrees as [number, number];
  return Math.hypot((Number(longitude) - east) * 67_600, (Number(latitude) - north) * 111_300);
}

const geographic = (datum: string, spheroid = "6377563.396,299.3249646") =>
  `GEOGCS["GCS",DATUM["${datum}",SPHEROID["S",${spheroid}]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]`;

const nationalGrid = (datum: string) =>
  `PROJCS["British_National_Grid",${geographic(datum)},PROJECTION["Transverse_Mercator"],
  PARAMETER["False_Easting",400000.0],PARAMETER["False_Northing",-100000.0],
  PARAMETER["Central_Meridian",-2.0],PARAMETER["Scale_Factor",0.9996012717],
  PARAMETER["Latitude_Of_Origin",49.0],UNIT["Meter",1.0]]`;

describe("coordinate systems", () => {
  test.each([
    ["its code", () => projectionFromEpsg(27700)],
    ["an Esri .prj", () => projectionFromWkt(nationalGrid("D_OSGB_1936"))],
    ["an OGC .prj", () => projectionFromWkt(nationalGrid("Ordnance_Survey_of_Great_Britain_1936"))],
  ])("British National Grid from %s lands within 5 m, and keeps heights", async (_, load) => {
    const projection = await load();
    const position = projection.toWgs84([...CAISTER.grid, 24]);
    expect(metresFromCaister(position)).toBeLessThan(5);
    expect(position[2]).toBe(24);
    expect(projection.caveat).toBeUndefined();
  });

  test("a datum with no known shift comes with a caveat", async () => {
    expect((await projectionFromWkt(nationalGrid("D_Local"))).caveat).toContain("not known");
  });

  test.each([
    ["projection-needs-grid", () => projectionFromEpsg(26717)],
    ["projection-needs-grid", () => projectionFromWkt(geographic("D_North_American_1927"))],
    ["unknown-projection", () => projectionFromEpsg(1)],
    ["unknown-projection", () => projectionFromWkt("not a system")],
  ])("one that cannot be converted fails with %s", async (code, load) => {
    expect((await problemOf(load())).code).toBe(code);
  });

  test("every position of a geometry is moved", async () => {
    const lines = (east: number): Geometry => ({
      type: "GeometryCollection",
      geometries: [
        {
          type: "MultiLineString",
          coordinates: [
            [
              [0, 0],
              [east, 0],
            ],
          ],
        },
      ],
    });
    const projection = await projectionFromEpsg(3857);
    expect(reprojectGeometry(lines(111319.49079327357), projection)).toEqual(lines(1));
  });
});

describe("projected positions in a table", () => {
  const [easting, northing] = CAISTER.grid;
  const choices = { epsg: 27700 };

  test("stay as they are, and WGS 84 is added", async () => {
    const sheet = await importFile(`id,easting,northing\n1,${easting},${northing}\n2,,\n`, {
      choices,
    });
    const [, east, north, latitude, longitude] = sheet.rows[0]!;
    expect([east, north]).toEqual(CAISTER.grid);
    expect(metresFromCaister([longitude, latitude])).toBeLessThan(5);
    expect(sheet.geometry).toEqual({ latitude: 3, longitude: 4 });
    expect(sheet.warnings).toEqual(["rows-without-position"]);
  });

  test("in WKT need a system, from a choice or from the cell", async () => {
    const point = `POINT (${easting} ${northing})`;
    const file = (cell: string) => `id,wkt\n1,${cell}\n`;
    expect(await importFile(file(point))).toMatchObject({
      geometry: null,
      warnings: ["projected-coordinates"],
    });

    const chosen = await importFile(file(point), { choices });
    const named = await importFile(file(`SRID=27700;${point}`));
    expect(chosen.rows[0]).toMatchObject([
      1,
      point,
      { coordinates: [expect.closeTo(1.716, 3), expect.closeTo(52.658, 3)] },
    ]);
    expect(named.rows[0]![2]).toEqual(chosen.rows[0]![2]);
  });
});

describe("positions in one column", () => {
  test("WKT is a geometry", async () => {
    const written = [
      "POINT(1 2)",
      "point (1 2 3)",
      "POINT M (1 2 9)",
      "POLYGON EMPTY",
      "LINESTRING (0 0, 1e1 -1.5)",
      "POINT (1",
    ];
    const column = await importColumn(written);
    expect(column.geometry).toEqual({ column: 1 });
    expect(column.cells).toEqual([
      { type: "Point", coordinates: [1, 2] },
      { type: "Point", coordinates: [1, 2, 3] },
      { type: "Point", coordinates: [1, 2] },
      null,
      {
        type: "LineString",
        coordinates: [
          [0, 0],
          [10, -1.5],
        ],
      },
      "POINT (1",
    ]);
  });

  test.each([
    ["location", "51.5, -0.125"],
    ["geo_point_2d", "51.5,-0.125"],
    ["Koordinaten", "51,5; -0,125"],
    ["GPS", "51°30'N 0°7'30\"W"],
    ["lon_lat", "(-0.125, 51.5)"],
  ])("under %s, %s is kept, and its angles are added", async (header, cell) => {
    expect(await importColumn([cell], header)).toMatchObject({
      rows: [["row 0", cell, 51.5, -0.125]],
      geometry: { latitude: 2, longitude: 3 },
      warnings: [],
    });
  });

  test("under another header, only precise pairs count, with a warning", async () => {
    expect((await importColumn(["1.5, 2.5"], "range")).geometry).toBeNull();
    expect((await importColumn(["51.50741, -0.12782"])).warnings).toEqual(["coordinates-guessed"]);
  });
});
