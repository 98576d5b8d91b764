// Sound files of each format, which use as much of it as a small file can.
import { writeItf } from "#shared/surfaces/itf.ts";
import {
  partsShape,
  nullShape,
  pointShape,
  writeDbf,
  writeShapes,
} from "../importers/geo/shapefile-writer.ts";
import { formula, styled, tableXml, workbookOf } from "../importers/workbook.ts";

export const csvFiles = [
  'Report of 2024\n\nname,count,price,day,lat,lon\n"A, ""b""",1,"$1,200.50",2024-02-29,50.5,8.5\n' +
    'C,007,(3.5),2024-03-01T10:00:00+01:00,51,9\n"two\nlines",3,12%,NA,52,-10\n',
  "sep=;\r\nOrt;Wert;Tag;Breite;Länge;Offen\r\nKöln;1.234,5 €;31.12.2023;50°56'N;6° 57′ 30″ E;ja\r\n" +
    "Ulm;-2,5 €;1. März 2024 10:30;48°24'N;9°59'E;nein\r\n",
  "id\twhen\tx\ty\tplace\n1\tJan 5, 2024 3:04 PM\t530000\t180000\t(50.5, 8.5)\n2\t02/03/24\t1e5\t2e5\t51, 9\n",
];

export const wktShapes = [
  "POINT (8.5 50.5)",
  "SRID=27700;POINT(530000 180000 12)",
  "LINESTRING ZM (1 2 3 4, 5 6 7 8)",
  "MULTIPOINT ((1 2), (3 4))",
  "MULTIPOLYGON (((0 0, 4 0, 4 4, 0 0), (1 1, 2 1, 2 2, 1 1)), ((5 5, 6 5, 6 6, 5 5)))",
  "GEOMETRYCOLLECTION (POINT (1 2), MULTILINESTRING ((1 2, 3 4), (5 6, 7 8)))",
];

const ring = [
  [0, 0],
  [0, 4],
  [4, 4],
  [0, 0],
];
const line = { type: "LineString", coordinates: ring };
const feature = (geometry: unknown, id: number) => ({
  type: "Feature",
  id,
  geometry,
  properties: { name: `n${id}`, size: id / 2, more: { tags: ["a", "b"] } },
});

export const jsonFiles = [
  {
    title: "Orders",
    orders: [
      { id: 1, day: "2024-01-31", to: { lat: 50.5, lon: 8.5 }, lines: [{ item: "a\n", n: 2 }] },
      { id: 2, day: null, paid: true, tags: ["x", "y"], lines: [{ item: "é", parts: [{ n: 1 }] }] },
    ],
  },
  {
    columns: ["a", "b"],
    data: [
      [1, "x"],
      [2.5, "y"],
    ],
  },
  { first: { a: 1, b: line }, second: { a: 2, b: line } },
  {
    type: "FeatureCollection",
    crs: { type: "name", properties: { name: "urn:ogc:def:crs:EPSG::3857" } },
    features: [{ type: "Point", coordinates: [1e5, 2e5, 3] }, line].map(feature),
  },
  {
    type: "FeatureCollection",
    features: [
      { type: "MultiPolygon", coordinates: [[ring]] },
      { type: "GeometryCollection", geometries: [line] },
      null,
    ].map(feature),
  },
];

export const xmlFiles = {
  "orders.xml": `<?xml version="1.0" encoding="UTF-8"?><!DOCTYPE shop [<!ENTITY co "Shop">]>
    <shop xmlns:g="urn:g" name="A"><title>Orders &amp; more</title><!-- note -->
    <order id="1" g:lat="50.5" g:lon="8.5"><day>2024-01-31</day><note><![CDATA[a <b>]]></note>
    <line n="2"><item>a</item></line><line n="3"><item unit="kg">b&#233;</item></line></order>
    <order id="2"><day/><tag>x</tag><tag>y</tag><note>mixed <b>bold</b> text</note></order></shop>`,
  "places.kml": `<kml xmlns:gx="urn:gx"><Document><Schema id="s"><SimpleField name="n" type="int"/></Schema>
    <Folder><name>F</name><Placemark id="p"><name>A</name><TimeStamp><when>2024-01-31</when></TimeStamp>
    <description><![CDATA[<table><tr><td>k</td><td>v</td></tr></table>]]></description>
    <ExtendedData><Data name="d"><value>1</value></Data><SchemaData schemaUrl="#s">
    <SimpleData name="n">2</SimpleData></SchemaData></ExtendedData><Point><coordinates>8.5,50.5,0</coordinates></Point>
    </Placemark></Folder><Placemark><MultiGeometry><LineString><coordinates>1,2 3,4</coordinates></LineString>
    <Polygon><outerBoundaryIs><LinearRing><coordinates>0,0 0,4 4,4 0,0</coordinates></LinearRing></outerBoundaryIs>
    </Polygon></MultiGeometry></Placemark><Placemark><gx:Track><when>2024-01-31T10:00:00Z</when>
    <gx:coord>1 2 3</gx:coord><gx:coord>2 3 4</gx:coord></gx:Track></Placemark></Document></kml>`,
  "walk.gpx": `<gpx version="1.1"><wpt lat="50.5" lon="8.5"><ele>12.5</ele><name>A</name><link href="a"/></wpt>
    <rte><name>R</name><rtept lat="1" lon="2"/><rtept lat="2" lon="3"/></rte>
    <trk><name>T</name><trkseg><trkpt lat="1" lon="2"><time>2024-01-31T10:00:00Z</time>
    <extensions><hr>90</hr></extensions></trkpt><trkpt lat="2" lon="3"/></trkseg></trk></gpx>`,
};

export const itfFile = Buffer.from(
  writeItf({
    positions: Float64Array.of(8, 50, 9, 50, 9, 51, 8, 51),
    values: Float64Array.of(1, 2.5, 3, 4),
    triangles: Uint32Array.of(0, 1, 2, 0, 2, 3),
  }),
);

export const projection =
  'PROJCS["Grid",GEOGCS["GCS_OSGB_1936",DATUM["D_OSGB_1936",SPHEROID["Airy_1830",6377563.396,299.3249646]],' +
  'PRIMEM["Greenwich",0],UNIT["Degree",0.017453292519943295]],PROJECTION["Transverse_Mercator"],' +
  'PARAMETER["False_Easting",400000],PARAMETER["False_Northing",-100000],PARAMETER["Central_Meridian",-2],' +
  'PARAMETER["Scale_Factor",0.9996012717],PARAMETER["Latitude_Of_Origin",49],UNIT["Meter",1]]';

const heights = ring.map((position) => [...position, 7]);
const { shp, shx } = writeShapes([
  partsShape(5, [ring, ring.toReversed()]),
  partsShape(13, [heights]),
  partsShape(31, [heights], [0]),
  partsShape(8, [ring]),
  pointShape([8.5, 50.5]),
  nullShape,
]);
export const shapefileParts: Record<string, Buffer> = {
  "a.shp": shp,
  "a.shx": shx,
  "a.dbf": writeDbf(
    { name: "C", size: "N", day: "D", open: "L" },
    Array.from({ length: 6 }, (_, row) => ["Köln", `${row}.5`, "20240131", "T"]),
    { width: 8 },
  ),
  "a.cpg": Buffer.from("UTF-8"),
};

const shared = (index: number) => ({ xml: `t="s"><v>${index}</v>` });

export const xlsxFile = await workbookOf(
  {
    Sales: {
      before: '<pane ySplit="1" state="frozen"/><cols><col min="2" max="2" hidden="1"/></cols>',
      rows: [
        [shared(0), "Day", "Price", "Twice", "Code", "Time"],
        [
          shared(1),
          styled(45_000, 1),
          styled(2.5, 2),
          formula("C2*Rate", 5, 't="shared" si="0" ref="D2:D3"'),
          styled(7, 3),
          styled(0.5, 4),
        ],
        [
          { xml: 't="b"><v>1</v>' },
          { xml: 't="d"><v>2024-01-31T10:00:00Z</v>' },
          styled(3, 2),
          formula("", 6, 't="shared" si="0"'),
          formula("1/0", "#DIV/0!"),
        ],
        [
          "Total",
          null,
          formula("SUM(C2:C3)", 5.5, 't="shared" si="1" ref="C4:D4"'),
          formula("", 11, 't="shared" si="1"'),
        ],
      ],
      after: '<mergeCells><mergeCell ref="A2:A3"/></mergeCells>',
    },
    Stock: {
      rows: [
        ["Item", "Count", null, formula("B2:B3*2", 2, 't="array" ref="D1:D2"')],
        ["a", 1, null, 4],
        ["b", formula("[1]Rates!A1+Items[[#This Row],[Item]]+'Sales'!$C$2", 2)],
        ["Total", formula("SUBTOTAL(109,Items[Count])", 3)],
      ],
      tables: [tableXml("Items", "A1:B4", ["Item", "Count"], 'totalsRowCount="1"')],
    },
    Notes: { state: "hidden", rows: [[formula("Sales!A1&Rate", "x")]] },
  },
  {
    strings: ["<t>Name</t>", "<r><t>a_x000D_</t></r><r><t>b</t></r><rPh><t>c</t></rPh>"],
    formats: [14, "[$€-407] #,##0.00;[Red]-0.0", "00000", "[h]:mm:ss"],
    names: [
      '<definedName name="Rate" comment="c">Sales!$C$2</definedName>',
      '<definedName name="Own" localSheetId="1">SUM(Stock!$B:$B)</definedName>',
    ],
    links: [
      [
        "Rates.xlsx",
        '<sheetNames><sheetName val="Rates"/></sheetNames><definedNames><definedName name="Tax" refersTo="=Rates!$A$1"/></definedNames>' +
          '<sheetDataSet><sheetData sheetId="0"><row r="1"><cell r="A1"><v>2</v></cell></row></sheetData></sheetDataSet>',
      ],
    ],
  },
);
