import type { Geometry } from "geojson";

/** A geometry that its format has already checked and brought to WGS 84. */
export class Placed {
  constructor(readonly geometry: Geometry) {}
}

/** A Map keeps keys such as "2024" in the file's order, and gives "__proto__" no meaning. */
export type Fields = Map<string, Value>;

/** What JSON, XML and their kin are read into. A `bigint` is a whole number past 2^53. */
export type Value = null | boolean | number | bigint | string | Placed | Value[] | Fields;

/** The key of what a record holds beside its fields, such as the text of an element. */
export const OWN_VALUE = "\0";

/** The key of a field that the importer adds. Its column gives way to the file's own of that name. */
export const addedKey = (name: string): string => OWN_VALUE + name;

export const GEOMETRY = addedKey("geometry");

export const isFields = (value: Value | undefined): value is Fields => value instanceof Map;

/** `name`, or else the first of "name (2)", "name (3)" and so on that is free. */
export function freeName(
  name: string,
  taken: { has(name: string): boolean; size: number },
): string {
  if (!taken.has(name)) return name;
  // Counting up from 2 every time would take quadratic time over a key that repeats without end.
  let copy = taken.has(`${name} (9)`) ? taken.size : 2;
  while (taken.has(`${name} (${copy})`)) copy++;
  return `${name} (${copy})`;
}

/** Adds a field without overwriting one of the same name. */
export function addField(fields: Fields, name: string, value: Value): void {
  fields.set(freeName(name, fields), value);
}

export function toJson(value: Value): string {
  if (Array.isArray(value)) return `[${value.map(toJson).join(",")}]`;
  if (isFields(value)) {
    const members = Array.from(value, ([key, member]) => {
      return `${JSON.stringify(key === OWN_VALUE ? "value" : key)}:${toJson(member)}`;
    });
    return `{${members.join(",")}}`;
  }
  if (typeof value === "bigint") return String(value);
  return JSON.stringify(value instanceof Placed ? value.geometry : value);
}
