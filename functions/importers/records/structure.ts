import { limits } from "#shared/limits.ts";
import { MOST_FIELDS, tooManyFields } from "./refusals.ts";
import { OWN_VALUE, isFields, type Fields, type Value } from "./value.ts";

/** What the records have under one key, over the whole file. */
export class Field {
  readonly children = new Map<string, Field>();
  /** Somewhere it is a value, or a list of values. */
  holdsValues = false;
  /** Somewhere it is a list of records. A lone record in its place is then a list of one. */
  isList = false;
  /** Its keys are data, such as ids, and too many for columns. */
  isKeptWhole = false;
}

const GEOMETRY_KEYS = new Set(["type", "coordinates", "geometries", "bbox", "crs"]);

/** Whether a value has fields that become columns. A GeoJSON geometry is one cell instead. */
export function isRecord(value: Value | undefined): value is Fields {
  if (!isFields(value)) return false;
  const hasShape = Array.isArray(value.get("coordinates") ?? value.get("geometries"));
  if (!hasShape || typeof value.get("type") !== "string") return true;
  return [...value.keys()].some((key) => !GEOMETRY_KEYS.has(key));
}

/** Learns the fields of a list of records. */
export class Structure {
  readonly root = Object.assign(new Field(), { isList: true });
  private fieldCount = 0;

  add(value: Value, field: Field = this.root): void {
    if (value === null || field.isKeptWhole) return;
    if (isRecord(value)) {
      this.addMembers(value, field);
    } else if (!Array.isArray(value)) {
      field.holdsValues = true;
    } else if (value.some(isRecord)) {
      field.isList = true;
      for (const item of value) {
        if (Array.isArray(item)) field.holdsValues = true;
        else this.add(item, field);
      }
    } else if (value.length > 0) {
      field.holdsValues = true;
    }
  }

  private addMembers(record: Fields, field: Field): void {
    for (const [key, member] of record) {
      const child =
        key === OWN_VALUE ? field : (field.children.get(key) ?? this.addChild(key, field));
      if (!child) return;
      this.add(member, child);
    }
  }

  private addChild(key: string, field: Field): Field | undefined {
    if (field.children.size >= limits.sheetColumns) {
      if (field === this.root) throw tooManyFields();
      field.children.clear();
      Object.assign(field, { isKeptWhole: true, holdsValues: true, isList: false });
      return undefined;
    }
    if (++this.fieldCount > MOST_FIELDS) throw tooManyFields();
    const child = new Field();
    field.children.set(structuredClone(key), child);
    return child;
  }
}
