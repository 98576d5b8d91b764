import { GEOMETRY, addField, addedKey, type Fields, type Value } from "../../records/value.ts";
import {
  childrenNamed,
  childrenOf,
  localName,
  markupOf,
  textOf,
  type XmlElement,
} from "../../records/xml/elements.ts";
import { elementValue } from "../../records/xml/to-value.ts";
import type { Placer } from "../placer.ts";
import {
  combine,
  geometryOf,
  isGeometryElement,
  lineThrough,
  textIn,
  trackPositions,
} from "./geometry.ts";

/** How Google Earth shows a placemark, which is no data about the place. */
const PRESENTATION =
  /^(Style|StyleMap|styleUrl|LookAt|Camera|Region|visibility|open|balloonVisibility)$/;
const STANDARD_FIELD = /^(name|description|address|phoneNumber|[sS]nippet)$/;

function addExtendedData(record: Fields, data: XmlElement): void {
  for (const child of childrenOf(data)) {
    const kind = localName(child.name);
    const label = child.attributes.name ?? kind;
    // Such data needs a column of its own, even in a placemark that lacks the element.
    const name = STANDARD_FIELD.test(label) ? addedKey(label) : label;
    if (kind === "SchemaData") addExtendedData(record, child);
    else if (kind === "Data") addField(record, name, textIn(child, "value"));
    else if (kind === "SimpleData") addField(record, name, markupOf(child).trim());
    else addField(record, name, elementValue(child));
  }
}

function tracksIn(element: XmlElement): XmlElement[] {
  if (localName(element.name) === "Track") return [element];
  return childrenOf(element).filter(isGeometryElement).flatMap(tracksIn);
}

/** A track lists its times, its positions and each of its measurements side by side. */
function trackPoints(track: XmlElement, placer: Placer): Value[] {
  const series = childrenNamed(track, "ExtendedData")
    .flatMap((data) => childrenNamed(data, "SchemaData"))
    .flatMap((data) => childrenNamed(data, "SimpleArrayData"))
    .map((data) => ({
      name: data.attributes.name ?? "value",
      cells: childrenNamed(data, "value"),
    }));
  series.unshift({ name: "time", cells: childrenNamed(track, "when") });

  return trackPositions(track).map((position, at) => {
    const point: Fields = new Map();
    for (const { name, cells } of series)
      addField(point, name, cells[at] ? textOf(cells[at]).trim() : null);
    return point.set(GEOMETRY, placer.place(lineThrough(position.length > 0 ? [position] : [])));
  });
}

/** @param placers Count the placemarks' shapes and their tracks' points apart. */
export function placemarkRecord(
  placemark: XmlElement,
  folder: string,
  placers: { shapes: Placer; points: Placer },
): Fields {
  const record: Fields = new Map();
  const children = childrenOf(placemark);
  for (const child of children) {
    const name = localName(child.name);
    if (PRESENTATION.test(name) || isGeometryElement(child)) continue;
    if (name === "ExtendedData") {
      addExtendedData(record, child);
    } else if (name === "TimeStamp") {
      record.set(addedKey("time"), textIn(child, "when"));
    } else if (name === "TimeSpan") {
      for (const end of ["begin", "end"]) record.set(addedKey(end), textIn(child, end));
    } else {
      // A description is HTML, which is not always escaped as it should be.
      const value = /^(name|description|snippet)$/i.test(name)
        ? markupOf(child).trim()
        : elementValue(child);
      if (value) addField(record, name, value);
    }
  }

  const { id } = placemark.attributes;
  if (id) record.set(addedKey("id"), id);
  if (folder) record.set(addedKey("folder"), folder);
  const points = tracksIn(placemark).flatMap((track) => trackPoints(track, placers.points));
  if (points.length > 0) record.set(addedKey("track points"), points);
  return record.set(
    GEOMETRY,
    placers.shapes.place(combine(children.filter(isGeometryElement).map(geometryOf))),
  );
}
