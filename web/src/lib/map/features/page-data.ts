import type { GeoJSON } from "geojson";
import type { Column } from "#shared/api/sheets.ts";
import { Bounds } from "#shared/geometry/bounds.ts";
import { partsOf } from "#shared/geometry/parts.ts";
import { isGeometry } from "#shared/geometry/validate.ts";
import { classCount } from "#shared/scales/color.ts";
import { domainOf } from "#shared/scales/domain.ts";
import type { Item } from "#shared/templates/values.ts";
import { geometryTiles, type Located } from "#shared/maps/features/geometry-tiles.ts";
import type { FeatureSource } from "./source.ts";

export interface PageData {
  /** Objects with a position or a `geometry`, or GeoJSON. */
  data: readonly object[] | GeoJSON;
  /** The objects' members that hold degrees. The usual names need not be given. */
  latitude?: string;
  longitude?: string;
}

const LATITUDE = /^lat(itude)?$/i;
const LONGITUDE = /^(lon|lng|long|longitude)$/i;

const isObject = (value: unknown): value is Item => typeof value === "object" && value !== null;

const degreesOf = (value: unknown) =>
  typeof value === "string" && value.trim() !== "" ? Number(value) : value;

function objectsOf(data: unknown): Item[] {
  const list = isObject(data) && data.type === "FeatureCollection" ? data.features : data;
  if (Array.isArray(list) && list.every(isObject)) return list;
  if (isObject(data) && data.type === "Feature") return [data];
  if (isGeometry(data)) return [{ type: "Feature", geometry: data }];
  throw new TypeError("A layer's data must be an array of objects, or GeoJSON.");
}

function columnsOf(items: readonly Item[]): Column[] {
  const types = new Map<string, Column["type"]>();
  for (const item of items) {
    for (const [id, value] of Object.entries(item)) {
      const type = typeof value === "number" ? "number" : "text";
      if (!types.has(id) || type === "number") types.set(id, type);
    }
  }
  // Nothing says which numbers are years or codes, so none gets separators.
  return [...types].map(([id, type]) => ({ id, name: id, type, format: { grouping: false } }));
}

/** A page's own data as a source. An item's id is its place in `items`, counted from 1. */
export function pageSource({ data, ...named }: PageData): FeatureSource & { items: Item[] } {
  const objects = objectsOf(data);
  const items = objects.map((one) =>
    one.type === "Feature" ? ((one.properties ?? {}) as Item) : one,
  );
  const columns = columnsOf(items);
  const latitude = named.latitude ?? columns.find(({ id }) => LATITUDE.test(id))?.id ?? "";
  const longitude = named.longitude ?? columns.find(({ id }) => LONGITUDE.test(id))?.id ?? "";

  const located = objects.flatMap((object, index): Located[] => {
    const coordinates = [degreesOf(object[longitude]), degreesOf(object[latitude])];
    const geometry = [object.geometry, { type: "Point", coordinates }].find(isGeometry);
    return geometry ? [{ id: index + 1, cells: items[index]!, geometry }] : [];
  });
  if (located.length === 0 && objects.length > 0) {
    throw new TypeError(
      "No item of the layer has a position in degrees. " +
        "Give each a GeoJSON `geometry`, or name its members in `latitude` and `longitude`.",
    );
  }

  const bounds = new Bounds();
  for (const { geometry } of located) for (const { box } of partsOf(geometry)) bounds.add(...box);
  const shapes = located.filter(({ geometry }) => geometry.type !== "Point").length;

  return {
    items,
    columns,
    rowCount: items.length,
    tiles: ({ centroids }) => geometryTiles(located, centroids),
    domain(column, scale) {
      const classes = scale?.type === "quantiles" ? classCount(scale) : undefined;
      return Promise.resolve(
        domainOf(
          items.map((item) => item[column]),
          classes,
        ),
      );
    },
    extent: () =>
      Promise.resolve({ bbox: bounds.box, total: items.length, placed: located.length, shapes }),
  };
}
