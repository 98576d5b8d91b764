import { expect, test } from "vitest";
import { inspectGeoArchive } from "../../../../functions/importers/geo/index.ts";
import { importTable, importTables, readTables, sourceFile } from "../records/support.ts";
import { problemOf } from "../support.ts";
import { point } from "./support.ts";

const kml = (body: string) =>
  `<?xml version="1.0"?><!-- saved --><kml xmlns="http://www.opengis.net/kml/2.2"><Document>${body}</Document></kml>`;
const at = (coordinates: string) => `<Point><coordinates>${coordinates}</coordinates></Point>`;
const ring = (coordinates: string) =>
  `<LinearRing><coordinates>${coordinates}</coordinates></LinearRing>`;

test("a placemark gives its text, its data, its time and its folders", async () => {
  const table = await importTable(
    "download",
    kml(`<Folder><name>Wells</name><Folder><name>North</name>
      <Placemark>
        <name>W1</name><description><![CDATA[<b>deep</b>]]></description><styleUrl>#red</styleUrl>
        <TimeStamp><when>2024-03-01</when></TimeStamp>
        <ExtendedData>
          <Data name="depth"><value>12.5</value></Data>
          <SchemaData><SimpleData name="name">007</SimpleData></SchemaData>
        </ExtendedData>
        ${at("1,2,3")}
      </Placemark></Folder></Folder>`),
  );
  expect(table).toMatchObject({
    names: ["name", "description", "time", "depth", "name (2)", "folder", "geometry"],
    rows: [["W1", "<b>deep</b>", "2024-03-01", 12.5, "007", "Wells / North", point(1, 2, 3)]],
    warnings: [],
  });
});

test.each([
  [at(" 1, 2 "), point(1, 2)],
  [
    "<LineString><coordinates>\n1,2\n\t3,4\n</coordinates></LineString>",
    {
      type: "LineString",
      coordinates: [
        [1, 2],
        [3, 4],
      ],
    },
  ],
  [
    `<Polygon><innerBoundaryIs>${ring("2,1 3,1 3,2 2,1")}</innerBoundaryIs><outerBoundaryIs>${ring("0,0 9,0 9,9")}</outerBoundaryIs></Polygon>`,
    {
      type: "Polygon",
      coordinates: [
        [
          [0, 0],
          [9, 0],
          [9, 9],
          [0, 0],
        ],
        [
          [2, 1],
          [3, 1],
          [3, 2],
          [2, 1],
        ],
      ],
    },
  ],
  [
    `<MultiGeometry>${at("1,2")}${at("3,4")}</MultiGeometry>`,
    {
      type: "MultiPoint",
      coordinates: [
        [1, 2],
        [3, 4],
      ],
    },
  ],
  [
    "<Model><Location><latitude>2</latitude><longitude>1</longitude></Location></Model>",
    point(1, 2),
  ],
  [at("east,2"), '{"type":"Point","coordinates":[null,2]}'],
])("the shape %j is read", async (shape, geometry) => {
  expect((await importTable("a.kml", kml(`<Placemark>${shape}</Placemark>`))).rows).toEqual([
    [geometry],
  ]);
});

test("a track is a line, and its timed points are a linked table", async () => {
  const tables = await importTables(
    "a.kml",
    kml(`<Placemark><gx:Track>
      <when>2024-03-01T09:00:00Z</when><when>2024-03-01T09:01:00Z</when>
      <gx:coord>1 2 3</gx:coord><gx:coord>4 5 6</gx:coord>
      <ExtendedData><SchemaData><gx:SimpleArrayData name="pulse">
        <gx:value>90</gx:value><gx:value>95</gx:value>
      </gx:SimpleArrayData></SchemaData></ExtendedData>
    </gx:Track></Placemark>`),
  );
  expect(tables[0]!.column("geometry")).toMatchObject([{ type: "LineString" }]);
  expect(tables[1]!.rows[1]).toEqual(["2024-03-01T09:01:00.000Z", 95, point(4, 5, 6), 1]);
});

test("a KMZ joins its own files, and reports a link to any other", async () => {
  const linkTo = (href: string) => `<NetworkLink><Link><href>${href}</href></Link></NetworkLink>`;
  const read = async (links: string) => {
    const entries = [
      sourceFile("icon.png", "picture"),
      sourceFile("doc.kml", kml(links)),
      sourceFile("layers/a.kml", kml(`<Placemark>${at("1,2")}</Placemark>`)),
    ];
    return readTables((await inspectGeoArchive(entries))!);
  };
  expect(await read(linkTo("layers/a.kml"))).toMatchObject([
    { rows: [[point(1, 2)]], warnings: [] },
  ]);
  expect(await read(linkTo("elsewhere.kml"))).toMatchObject([{ warnings: ["overlays-left-out"] }]);
});

test("a map with no placemarks is refused", async () => {
  expect((await problemOf(importTable("a.kml", kml("<GroundOverlay/>")))).detail).toContain(
    "no placemarks",
  );
});
