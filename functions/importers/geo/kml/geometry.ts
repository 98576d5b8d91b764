import type { Geometry, Position } from "geojson";
import {
  childrenNamed,
  childrenOf,
  localName,
  textOf,
  type XmlElement,
} from "../../records/xml/elements.ts";
import { closeRing } from "../shapefile/rings.ts";

const GEOMETRY_NAME =
  /^(Point|LineString|LinearRing|Polygon|Multi(Geometry|Track|Point|LineString|Polygon)|GeometryCollection|Track|Model)$/;

export const isGeometryElement = ({ name }: XmlElement): boolean =>
  GEOMETRY_NAME.test(localName(name));

export const textIn = (element: XmlElement, name: string): string =>
  childrenNamed(element, name).map(textOf).join(" ").trim();

/** What is no number becomes NaN, which keeps the shape off the map and has it reported. */
export const readPosition = (axes: string[]): Position =>
  axes
    .filter((axis, at) => axis !== "" || at < 2)
    .map((axis) => (axis === "" ? NaN : Number(axis)));

function positionsIn(element: XmlElement): Position[] {
  // The format forbids spaces after the commas, but files written by hand have them.
  const tuples = textIn(element, "coordinates")
    .replace(/[ \t]+/g, " ")
    .replace(/ ?, ?/g, ",")
    .split(/\s+/)
    .filter(Boolean);
  return tuples.flatMap((tuple) => {
    const position = readPosition(tuple.split(","));
    if (position.length <= 3) return [position];
    // Tuples joined by commas: their ends can be told only where each has a height.
    if (position.length % 3 !== 0) return [[...position, NaN]];
    return Array.from({ length: position.length / 3 }, (_, at) =>
      position.slice(3 * at, 3 * at + 3),
    );
  });
}

/** A line, or the point that a line of one position is. */
export function lineThrough(positions: Position[]): Geometry | null {
  if (positions.length > 1) return { type: "LineString", coordinates: positions };
  return positions[0] ? { type: "Point", coordinates: positions[0] } : null;
}

/** Several geometries as one, of the narrowest type that holds them. */
export function combine(geometries: (Geometry | null)[]): Geometry | null {
  const members = geometries.filter((member) => member !== null);
  const [first] = members;
  if (!first || members.length === 1) return first ?? null;

  const isSimple = ["Point", "LineString", "Polygon"].includes(first.type);
  if (!isSimple || members.some(({ type }) => type !== first.type)) {
    return { type: "GeometryCollection", geometries: members };
  }
  const coordinates = members.map((member) => (member as { coordinates: unknown }).coordinates);
  return { type: `Multi${first.type}`, coordinates } as Geometry;
}

function polygonOf(element: XmlElement): Geometry | null {
  const rings = ["outerBoundaryIs", "innerBoundaryIs"]
    .flatMap((name) => childrenNamed(element, name))
    .flatMap((boundary) => childrenNamed(boundary, "LinearRing"))
    .map((ring) => closeRing(positionsIn(ring)))
    .filter((ring) => ring.length > 0);
  return rings.length > 0 ? { type: "Polygon", coordinates: rings } : null;
}

/** The positions of a track. An empty one stands for a time with no position. */
export const trackPositions = (track: XmlElement): Position[] =>
  childrenNamed(track, "coord").map((coord) =>
    textOf(coord)
      .split(/[\s,]+/)
      .filter(Boolean)
      .map(Number),
  );

export function geometryOf(element: XmlElement): Geometry | null {
  switch (localName(element.name)) {
    case "Point":
      return combine(positionsIn(element).map((position) => lineThrough([position])));
    case "LineString":
      return lineThrough(positionsIn(element));
    case "LinearRing":
      return lineThrough(closeRing(positionsIn(element)));
    case "Polygon":
      return polygonOf(element);
    case "Track":
      return lineThrough(trackPositions(element).filter((position) => position.length > 0));
    case "Model":
      return lineThrough(
        childrenNamed(element, "Location").map((location) =>
          readPosition(["longitude", "latitude", "altitude"].map((axis) => textIn(location, axis))),
        ),
      );
    default:
      return combine(childrenOf(element).filter(isGeometryElement).map(geometryOf));
  }
}
