import { limits } from "#shared/limits.ts";
import type { OutsideValue } from "../outside.ts";
import type { Outline } from "./outline.ts";

/**
 * How a container of the file holds a table: as a `list` of records, as records `keyed` by name,
 * as `columns` that each list their cells, or as one `record`.
 */
export interface JsonTable {
  form: "list" | "keyed" | "columns" | "record";
  outline: Outline;
  /** For a list of arrays: the names that stand beside it. */
  header?: Outline;
}

const HEADER_KEY = /^(columns?|cols|fields|headers?|column_?names)$/i;
const RECORDS_KEY = /^(data|items|records|results?|rows|value)$/i;
/** A larger file is streamed list by list, whatever stands beside the lists. */
const WHOLE_RECORD_BYTES = 8 * 2 ** 20;
/** Keyed records share this much of their keys. Less, and they are the parts of one thing. */
const SHARED_KEYS = 0.6;

const membersOf = (outline: Outline) => [...outline.members.values()];
const isFlat = ({ objects, arrays }: Outline) => objects + arrays === 0;
const isList = (outline: Outline) => outline.kind === "array" && !isFlat(outline);

function holdsAlikeObjects(outline: Outline): boolean {
  if (outline.size < 2 || outline.objects < outline.size) return false;
  const records = membersOf(outline).filter(({ members }) => members.size > 0);
  const keys = records.flatMap(({ members }) => [...members.keys()]);
  const uses = new Map<string, number>();
  for (const key of keys) uses.set(key, (uses.get(key) ?? 0) + 1);
  const shared = keys.filter((key) => uses.get(key)! > 1);
  return keys.length > 0 && shared.length >= keys.length * SHARED_KEYS;
}

/** Lists of one length, or pandas' default: objects keyed "0", "1" and so on. */
function holdsColumns(outline: Outline): boolean {
  const columns = membersOf(outline);
  const length = columns[0]?.size ?? 0;
  if (length === 0 || columns.some((column) => column.size !== length)) return false;
  const isNumbered = ({ members }: Outline) =>
    members.size > 0 && [...members.keys()].every((key, at) => key === String(at));
  return columns.every(
    (column) => isFlat(column) && (column.kind === "array" || isNumbered(column)),
  );
}

function headerFor(list: Outline, parent: Outline): Outline | undefined {
  if (list.arrays < list.size) return undefined;
  return membersOf(parent).find(
    (member) =>
      member.kind === "array" &&
      member.size > 0 &&
      isFlat(member) &&
      HEADER_KEY.test(member.keys.at(-1)!),
  );
}

function tablesIn(outline: Outline): JsonTable[] {
  if (outline.kind !== "object") return [];
  const isRoot = outline.keys.length === 0;
  if (holdsColumns(outline) && (isRoot || outline.size > 1)) return [{ form: "columns", outline }];
  if (outline.size > limits.sheetColumns || holdsAlikeObjects(outline))
    return [{ form: "keyed", outline }];

  return membersOf(outline).flatMap((member): JsonTable[] => {
    if (!isList(member)) return tablesIn(member);
    const header = headerFor(member, outline);
    return [{ form: "list", outline: member, ...(header && { header }) }];
  });
}

const weightOf = (outline: Outline): number =>
  Math.max(
    1,
    outline.size,
    membersOf(outline).reduce((sum, member) => sum + weightOf(member), 0),
  );

const isEmptyAnswer = (root: Outline) =>
  membersOf(root).some(
    ({ kind, size, keys }) => kind === "array" && size === 0 && RECORDS_KEY.test(keys[0]!),
  );

/** The tables of a file that is one object, the outermost first. */
export function findTables(root: Outline, fileSize: number): JsonTable[] {
  const asRecord: JsonTable[] = [{ form: "record", outline: root }];
  // An order with its lines has an id. The wrapper around an API's records has none.
  if (root.members.get("id")?.kind === "scalar" && fileSize <= WHOLE_RECORD_BYTES) return asRecord;

  const tables = tablesIn(root);
  if (tables.length === 0) return isEmptyAnswer(root) ? [] : asRecord;
  // A billing and a shipping address are alike too, but they are a small part of one record.
  const weight = tables.reduce((sum, { outline }) => sum + weightOf(outline), 0);
  const areTables = tables.some(({ form }) => form === "list") || weight * 2 > weightOf(root);
  return areTables
    ? tables.sort((a, b) => a.outline.keys.length - b.outline.keys.length)
    : asRecord;
}

/** The values that belong to no table. */
export function valuesOutside(outline: Outline, tables: readonly JsonTable[]): OutsideValue[] {
  if (tables.some((table) => table.outline === outline || table.header === outline)) return [];
  const { kind, keys, line, size, samples } = outline;
  if (kind === "object") {
    const listed = membersOf(outline).flatMap((member) => valuesOutside(member, tables));
    const unlisted = { name: [...keys, "…"].join("."), text: "further keys", line };
    return size > outline.members.size ? [...listed, unlisted] : listed;
  }
  if (kind === "array" && size === 0) return [];
  return [{ name: keys.join("."), text: samples.join(", "), line }];
}
