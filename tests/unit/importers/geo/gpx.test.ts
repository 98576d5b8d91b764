import { expect, test } from "vitest";
import { importTables } from "../records/support.ts";
import { point } from "./support.ts";

const gpx = (body: string) =>
  importTables("download", `<gpx version="1.1">${body}</gpx>`, { chunk: 9 });

test("waypoints and routes are tables of their own", async () => {
  const tables = await gpx(`
    <wpt lat="2" lon="1"><ele>3.5</ele><name>Hut</name></wpt>
    <rte><name>Up</name><rtept lat="2" lon="1"><name>Start</name></rtept><rtept lat="4" lon="3"/></rte>`);
  expect(tables).toMatchObject([
    {
      name: "waypoints",
      names: ["ele", "name", "geometry"],
      rows: [[3.5, "Hut", point(1, 2, 3.5)]],
    },
    {
      name: "routes",
      rows: [
        [
          "Up",
          {
            type: "LineString",
            coordinates: [
              [1, 2],
              [3, 4],
            ],
          },
          1,
        ],
      ],
    },
    {
      name: "route points",
      rows: [
        ["Start", point(1, 2), 1],
        [null, point(3, 4), 1],
      ],
      parent: { table: 1 },
    },
  ]);
});

test("a track keeps its segments apart, and its points keep their times and readings", async () => {
  const reading =
    "<extensions><x:TrackPointExtension><x:hr>90</x:hr></x:TrackPointExtension></extensions>";
  const segment = (lon: number) =>
    `<trkseg><trkpt lat="1" lon="${lon}"><time>2024-03-01T09:00:00+01:00</time>${reading}</trkpt><trkpt lat="2" lon="${lon}"/></trkseg>`;
  const [tracks, points] = await gpx(`<trk>${segment(5)}${segment(6)}</trk>`);

  expect(tracks!.column("geometry")).toEqual([
    {
      type: "MultiLineString",
      coordinates: [
        [
          [5, 1],
          [5, 2],
        ],
        [
          [6, 1],
          [6, 2],
        ],
      ],
    },
  ]);
  expect(points!.names).toEqual(["time", "hr", "segment", "geometry", "Parent key"]);
  expect(points!.rows[2]).toEqual(["2024-03-01T08:00:00.000Z", 90, 2, point(6, 1), 1]);
});

test("a waypoint with no latitude is not put on the equator", async () => {
  const [waypoints] = await gpx('<wpt lon="1"><name>Lost</name></wpt>');
  expect(waypoints).toMatchObject({
    geometry: null,
    warnings: expect.arrayContaining(["shapes-not-placed"]),
  });
});
