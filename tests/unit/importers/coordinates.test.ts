import { expect, test } from "vitest";
import { importFile, quoted } from "./support.ts";

const IN_ORDER = { latitude: 0, longitude: 1 };

test.each([
  "lat;lng",
  "Latitude (°);Longitude (°)",
  "decimalLatitude;decimalLongitude",
  "pickup_lat;pickup_long",
  "Breitengrad;Längengrad",
  "Latitud;Longitud",
  "Широта;Долгота",
  "緯度;経度",
  "Szerokość geograficzna;Długość geograficzna",
])("%s are coordinates, also with decimal commas", async (header) => {
  const { geometry, rows, warnings } = await importFile(`${header}\n51,507;-1,128\n`);
  expect([geometry, rows, warnings]).toEqual([IN_ORDER, [[51.507, -1.128]], []]);
});

test.each([
  [`33°30'36"S`, `70°15'W`],
  ["S 33° 30.6′", "W 70° 15′"],
  ["33 30 36 S", "-70:15:00"],
  ["33.51S", "070.25 W"],
  ["(33.51)", "70.25-"],
  ["-33,51°", "-070.250"],
])("%s and %s are read as degrees", async (latitude, longitude) => {
  const { rows } = await importFile(`lat,lon\n${quoted(latitude)},${quoted(longitude)}\n`);
  expect(rows).toEqual([[expect.closeTo(-33.51, 9), -70.25]]);
});

test("of several pairs, the columns that belong together are taken", async () => {
  const { geometry } = await importFile("from_lat,to_lon,from_lon,to_lat\n1,2,3,4\n");
  expect(geometry).toEqual({ latitude: 0, longitude: 2 });
});

test("swapped columns are put right on the map, with a warning", async () => {
  const { geometry, rows, warnings } = await importFile("lat,lon\n139.69,35.68\n2.35,48.85\n");
  expect(geometry).toEqual({ latitude: 1, longitude: 0 });
  expect([rows[0], warnings]).toEqual([[139.69, 35.68], ["swapped-coordinates"]]);
});

test("x and y are taken, with a warning, only where they look like positions", async () => {
  expect(await importFile("Y,X\n51.5074,-0.1278\n")).toMatchObject({
    geometry: IN_ORDER,
    warnings: ["coordinates-guessed"],
  });
  for (const content of ["y,x\n1,2\n", "Breite,Länge\n80.5,120\n", "flat,salon\n1,2\n"]) {
    expect(await importFile(content)).toMatchObject({ geometry: null, warnings: [] });
  }
});

test.each([
  ["projected-coordinates", "Easting,Northing\n530034,180381\n"],
  ["projected-coordinates", "x,y\n530034.5,180381.5\n"],
  ["unreadable-coordinates", "lat,lon,n\nnorth,west,1\n"],
])("%s are reported and not mapped", async (code, content) => {
  expect(await importFile(content)).toMatchObject({ geometry: null, warnings: [code] });
});

test("rows with no usable position stay, and are counted", async () => {
  const { rows, report } = await importFile("lat,lon,n\n1,2,1\n,,2\n999,2,3\n?,2,4\n3,4,5\n");
  expect(rows.map((row) => row[0])).toEqual([1, null, 999, "?", 3]);
  const warning = report.warnings.find(({ code }) => code === "rows-without-position");
  expect(warning?.detail).toContain("3 of 5 rows, first in row 2");
});

test("a column of GeoJSON geometries is the sheet's geometry", async () => {
  const point = { type: "Point", coordinates: [10, 50] };
  const sheet = await importFile(`data,shape\n"{""a"":1}",${quoted(JSON.stringify(point))}\n`);
  expect(sheet).toMatchObject({ types: ["text", "geometry"], geometry: { column: 1 } });
  expect(sheet.rows).toEqual([['{"a":1}', point]]);
});

test("names that could mean a width and a length count where the cells are angles", async () => {
  const { geometry } = await importFile("Breite;Länge\n52°31'N;13°24'E\n");
  expect(geometry).toEqual(IN_ORDER);
});
