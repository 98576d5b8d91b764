import type { Value } from "../value.ts";
import { JsonParser, type Container, type Path } from "./parser.ts";

export interface FoundValue {
  /** Its key or index in what holds it. */
  key: string | number;
  value: Value;
}

/** Says which values to read. `container` is absent for a scalar. */
export type JsonSelector = (path: Path, container?: Container) => boolean;

/** The outermost values that are selected, in batches. Nothing else is held in memory. */
export async function* readValues(
  pieces: AsyncIterable<string>,
  selects: JsonSelector,
): AsyncGenerator<FoundValue[]> {
  const found: FoundValue[] = [];
  const parser = new JsonParser({
    builds: selects,
    found(path, value) {
      const isBuilt = value !== null && typeof value === "object";
      if (isBuilt || selects(path)) found.push({ key: path.at(-1)!, value });
    },
  });
  for await (const piece of pieces) {
    parser.push(piece);
    if (found.length > 0) yield found.splice(0);
  }
  parser.finish();
  yield found;
}

const leadsThrough = (path: Path, keys: readonly string[]) =>
  keys.every((key, at) => path[at + 1] === key);

/** Selects the value that these keys lead to. */
export const valueAt =
  (keys: readonly string[]): JsonSelector =>
  (path) =>
    path.length === keys.length + 1 && leadsThrough(path, keys);

/** Selects the members of the container that these keys lead to. */
export const membersAt =
  (keys: readonly string[]): JsonSelector =>
  (path) =>
    path.length === keys.length + 2 && leadsThrough(path, keys);

/** Selects the items of top-level arrays, and any other top-level value whole. */
export const topValues: JsonSelector = (path, container) =>
  path.length > 1 || container !== "array";
