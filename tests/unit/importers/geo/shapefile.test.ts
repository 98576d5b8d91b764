import { describe, expect, test } from "vitest";
import { inspectGeoArchive } from "../../../../functions/importers/geo/index.ts";
import { guideOf, importTable, readTables, sourceFile, type Options } from "../records/support.ts";
import { problemOf } from "../support.ts";
import {
  nullShape,
  partsShape,
  pointShape,
  writeDbf,
  writeShapes,
  type DbfOptions,
} from "./shapefile-writer.ts";
import { expectLondon, london, point } from "./support.ts";

type Parts = Record<string, Buffer | string | undefined>;

const entriesOf = (stem: string, parts: Parts) =>
  Object.entries(parts).flatMap(([extension, content]) =>
    content ? [sourceFile(`${stem}.${extension}`, content, 11)] : [],
  );

async function read(parts: Parts, options: Options = {}) {
  const tables = await inspectGeoArchive(entriesOf("roads", parts), guideOf(options));
  return (await readTables(tables!))[0]!;
}

const numbered = (count: number, options?: DbfOptions) =>
  writeDbf(
    { n: "N" },
    Array.from({ length: count }, (_, at) => [String(at)]),
    options,
  );
const layerOf = (...shapes: Buffer[]) => ({ ...writeShapes(shapes), dbf: numbered(shapes.length) });
const points = [1, 2, 3].map((n) => pointShape([n, n]));

/** A square that runs clockwise, as a shapefile's outer rings do. */
const square = (from: number, to: number) => [
  [from, from],
  [from, to],
  [to, to],
  [to, from],
  [from, from],
];
const reversed = (from: number, to: number) => square(from, to).reverse();

describe("shapes", () => {
  const line = [
    [1, 2, 3],
    [4, 5, 6],
  ];
  const flat = line.map((position) => position.slice(0, 2));
  test.each([
    ["a point with Z", pointShape([1, 2, 3, -1e39], 11), point(1, 2, 3), false],
    ["a point with M", pointShape([1, 2, 3], 21), point(1, 2), true],
    ["points with Z", partsShape(18, [line]), { type: "MultiPoint", coordinates: line }, false],
    ["a line with M", partsShape(23, [line]), { type: "LineString", coordinates: flat }, true],
    [
      "a line with Z and M",
      partsShape(13, [line.map((position) => [...position, 7])]),
      { type: "LineString", coordinates: line },
      true,
    ],
    [
      "two lines",
      partsShape(3, [flat, flat]),
      { type: "MultiLineString", coordinates: [flat, flat] },
      false,
    ],
    [
      "a triangle fan",
      partsShape(31, [[...line, [7, 9, 9]]], [1]),
      { type: "MultiPolygon", coordinates: [[[...line, [7, 9, 9], line[0]]]] },
      false,
    ],
  ])("%s is read, and lost measures are reported", async (_, shape, geometry, hasMeasures) => {
    const table = await read(layerOf(shape));
    expect(table.column("geometry")).toEqual([geometry]);
    expect(table.warnings.includes("measures-left-out")).toBe(hasMeasures);
  });

  test("each hole goes to the smallest ring around it, whatever their order", async () => {
    const rings = [reversed(4, 5), square(0, 9), square(3, 6), reversed(1, 8)];
    expect((await read(layerOf(partsShape(5, rings)))).column("geometry")).toEqual([
      {
        type: "MultiPolygon",
        coordinates: [
          [reversed(0, 9), square(1, 8)],
          [reversed(3, 6), square(4, 5)],
        ],
      },
    ]);
  });

  test("a polygon that is wound the wrong way keeps its hole", async () => {
    const coordinates = [reversed(0, 9), square(1, 2)];
    expect((await read(layerOf(partsShape(5, coordinates)))).column("geometry")).toEqual([
      { type: "Polygon", coordinates },
    ]);
  });

  test("null shapes and deleted records do not shift the attributes", async () => {
    const parts = { ...writeShapes([nullShape, ...points]), dbf: numbered(4, { deleted: [1] }) };
    expect((await read(parts)).rows).toEqual([
      [0, null],
      [2, point(2, 2)],
      [3, point(3, 3)],
    ]);
  });

  test.each([[[0, 2]], [[2, 1]]])("the index %j of an edited file is followed", async (indexed) => {
    const table = await read({ ...writeShapes(points, indexed), dbf: numbered(2) });
    expect(table.column("geometry")).toEqual(indexed.map((at) => point(at + 1, at + 1)));
  });

  test("the index is not needed", async () => {
    expect((await read({ ...layerOf(...points), shx: undefined })).rows).toHaveLength(3);
  });
});

describe("attributes", () => {
  test("keep their types, their digits and their blanks", async () => {
    const fields = { code: "C", big: "N", size: "F", day: "D", open: "L", note: "M" };
    const rows = [
      ["01234", "9007199254740993", "1.50e+001", "20240301", "T", "1"],
      ["", "", "*****", "00000000", "?", ""],
    ];
    expect(await importTable("download", writeDbf(fields, rows))).toMatchObject({
      types: ["text", "text", "integer", "date", "boolean"],
      rows: [
        ["01234", "9007199254740993", 15, "2024-03-01", true],
        [null, null, null, null, null],
      ],
      warnings: ["fields-left-out"],
    });
  });

  test.each([
    ["a .cpg number", "Hněv", { encoding: "windows-1250" }, "1250\r\n"],
    ["a .cpg in Esri's form", "Łódź", { encoding: "ISO-8859-2" }, "88592"],
    ["the language driver", "Тверь", { encoding: "cp866", driver: 101 }, undefined],
    ["UTF-8 under a wrong label", "東京", { driver: 87 }, "ISO-8859-1"],
    ["the letters alone", "Москва столица", { encoding: "windows-1251" }, undefined],
  ])("the code page is told from %s", async (_, text, options, cpg) => {
    const table = await read({
      ...layerOf(points[0]!),
      dbf: writeDbf({ [text.slice(0, 2)]: "C" }, [[text]], options),
      cpg,
    });
    expect(table.column(text.slice(0, 2))).toEqual([text]);
  });

  test("a character that the field's width cuts in two does not garble the rest", async () => {
    expect(
      (await importTable("a.dbf", writeDbf({ city: "C" }, [["東京都"]], { width: 8 }))).rows,
    ).toEqual([["東京"]]);
  });

  test("a chosen encoding overrules the .cpg", async () => {
    const parts = {
      ...layerOf(points[0]!),
      dbf: writeDbf({ a: "C" }, [["я"]], { encoding: "koi8-r" }),
      cpg: "1252",
    };
    expect((await read(parts, { choices: { encoding: "KOI8-R" } })).column("a")).toEqual(["я"]);
  });
});

describe("coordinate systems", () => {
  const projected = layerOf(pointShape(london.grid));
  const prj =
    'PROJCS["British_National_Grid",GEOGCS["GCS_OSGB_1936",DATUM["D_OSGB_1936",' +
    'SPHEROID["Airy_1830",6377563.396,299.3249646]],PRIMEM["Greenwich",0.0],' +
    'UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],' +
    'PARAMETER["False_Easting",400000.0],PARAMETER["False_Northing",-100000.0],' +
    'PARAMETER["Central_Meridian",-2.0],PARAMETER["Scale_Factor",0.9996012717],' +
    'PARAMETER["Latitude_Of_Origin",49.0],UNIT["Meter",1.0]]';

  test("the .prj is followed, and a chosen code gets past one that cannot be read", async () => {
    expectLondon((await read({ ...projected, prj })).column("geometry")[0]);
    expectLondon(
      (await read({ ...projected, prj: "unknown" }, { choices: { epsg: 27700 } })).column(
        "geometry",
      )[0],
    );
  });

  test("with no .prj, degrees are assumed aloud and other positions stay off the map", async () => {
    expect((await read(layerOf(...points))).warnings).toEqual(["projection-assumed"]);
    expect(await read(projected)).toMatchObject({
      geometry: null,
      warnings: expect.arrayContaining(["shapes-not-placed"]),
    });
  });
});

test("each layer of a zip is a table, whatever the case of its names", async () => {
  const { shp, dbf } = layerOf(...points);
  const entries = [
    ...entriesOf("a/roads", { shp, dbf }),
    ...entriesOf("a/WELLS", { SHP: shp }),
    ...entriesOf("a/wells", { dbf }),
  ];
  expect((await inspectGeoArchive(entries))!.map(({ name }) => name)).toEqual(["roads", "WELLS"]);
});

const whole = layerOf(...points);
test.each([
  [{ dbf: undefined }, 'lacks "roads.dbf"'],
  [{ shp: undefined }, 'lacks "roads.shp"'],
  [{ shp: whole.shp.subarray(0, -4) }, '"roads.shp" is cut short at shape 3'],
  [{ shp: whole.shp.subarray(0, -28), shx: undefined }, '"roads.shp" is cut short at shape 3'],
  [{ shp: "not a shapefile" }, "does not start as a shapefile"],
  [{ dbf: whole.dbf.subarray(0, -30) }, '"roads.dbf" is cut short at record 2 of 3'],
  [{ dbf: numbered(2) }, "more shapes than its .dbf"],
  [{ dbf: numbered(4) }, "fewer shapes than its .dbf"],
  [layerOf(partsShape(5, [square(0, 1)]).subarray(0, -16)), "is damaged at shape 1"],
])("a faulty shapefile is refused: %#", async (parts, detail) => {
  expect((await problemOf(read({ ...whole, ...parts }))).detail).toContain(detail);
});
