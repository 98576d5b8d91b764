import type { Geometry, Position } from "geojson";
import type { Guide, ImportedTable, SourceFile } from "../importer.ts";
import { inspectRecords, type RecordList } from "../records/tables.ts";
import { openText } from "../records/text-file.ts";
import { GEOMETRY, addedKey, isFields, type Fields, type Value } from "../records/value.ts";
import {
  childrenNamed,
  childrenOf,
  localName,
  readElements,
  type XmlElement,
} from "../records/xml/elements.ts";
import { elementValue } from "../records/xml/to-value.ts";
import { ReportBuilder } from "../report.ts";
import { combine, lineThrough, readPosition, textIn } from "./kml/geometry.ts";
import { DEGREES_BY_DEFINITION, Placer, chooseSystem } from "./placer.ts";

/** A row, but for its shape, which is yet to be placed. */
interface Feature {
  fields: Fields;
  geometry: Geometry | null;
}

type PlacePoint = (feature: Feature) => Fields;

const PARTS = /^(rtept|trkseg)$/;

/** Devices wrap readings such as the heart rate in elements of their own, under any prefix. */
function unwrapped(element: XmlElement): XmlElement[] {
  const name = localName(element.name);
  const isWrapper = name === "extensions" || name.endsWith("Extension");
  return isWrapper ? childrenOf(element).flatMap(unwrapped) : [{ ...element, name }];
}

function fieldsOf(element: XmlElement): Fields {
  const content = childrenOf(element)
    .filter(({ name }) => !PARTS.test(localName(name)))
    .flatMap(unwrapped);
  const value = elementValue({ ...element, attributes: {}, content });
  return isFields(value) ? value : new Map<string, Value>();
}

function positionOf(point: XmlElement): Position {
  const { lon = "", lat = "" } = point.attributes;
  const height = textIn(point, "ele");
  return readPosition([lon.trim(), lat.trim(), Number.isFinite(Number(height)) ? height : ""]);
}

const pointOf = (point: XmlElement): Feature => ({
  fields: fieldsOf(point),
  geometry: lineThrough([positionOf(point)]),
});

/** A route or a track. Its points are a nested list, since each has a time or a name of its own. */
function pathOf(
  path: XmlElement,
  segments: XmlElement[][],
  listName: string,
  place: PlacePoint,
): Feature {
  const points = segments.flatMap((segment, at) =>
    segment.map((point) => {
      const record = place(pointOf(point));
      return localName(point.name) === "trkpt" ? record.set(addedKey("segment"), at + 1) : record;
    }),
  );
  const fields = fieldsOf(path);
  if (points.length > 0) fields.set(addedKey(listName), points);
  return {
    fields,
    geometry: combine(segments.map((segment) => lineThrough(segment.map(positionOf)))),
  };
}

const layers: {
  tag: string;
  name: string;
  read(element: XmlElement, place: PlacePoint): Feature;
}[] = [
  { tag: "wpt", name: "waypoints", read: pointOf },
  {
    tag: "rte",
    name: "routes",
    read: (route, place) => pathOf(route, [childrenNamed(route, "rtept")], "route points", place),
  },
  {
    tag: "trk",
    name: "tracks",
    read(track, place) {
      const segments = childrenNamed(track, "trkseg").map((segment) =>
        childrenNamed(segment, "trkpt"),
      );
      return pathOf(track, segments, "track points", place);
    },
  },
];

const placing =
  (placer: Placer): PlacePoint =>
  ({ fields, geometry }) =>
    fields.set(GEOMETRY, placer.place(geometry));

export async function inspectGpx(file: SourceFile, guide: Guide): Promise<ImportedTable[]> {
  const text = await openText(file, guide());
  const system = await chooseSystem(guide(), () => undefined, DEGREES_BY_DEFINITION);

  const lists = layers.map((layer): RecordList => ({
    name: layer.name,
    async *read(report) {
      const placer = new Placer(system);
      const [place, placePoint] = [placing(placer), placing(new Placer(system))];
      for await (const batch of readElements(
        text.pieces(),
        (tag) => localName(tag) === layer.tag,
      )) {
        yield batch.map(({ element }) => place(layer.read(element, placePoint)));
      }
      placer.report(report);
    },
  }));
  const noun = "waypoints, routes or tracks";
  return inspectRecords({ text, lists, guide, report: new ReportBuilder(), untyped: true, noun });
}
