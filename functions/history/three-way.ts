import { isDeepStrictEqual } from "node:util";
import { undoConflict } from "./undo-conflict.ts";

/** One thing before the change, after it, and at present. */
export interface Three<Value> {
  was: Value;
  made: Value;
  now: Value;
}

export const pick = <Whole, Part>(
  { was, made, now }: Three<Whole>,
  part: (whole: Whole) => Part,
): Three<Part> => ({
  was: part(was),
  made: part(made),
  now: part(now),
});

/** As JSON, since one side may have come through storage and the other not. */
export const isSame = (a: unknown, b: unknown): boolean =>
  isDeepStrictEqual(JSON.parse(JSON.stringify([a])), JSON.parse(JSON.stringify([b])));

/** The value to have after the undo. */
export function revert<Value>({ was, made, now }: Three<Value>, what: string): Value {
  if (isSame(was, made)) return now;
  if (!isSame(made, now)) throw undoConflict(`${what} has changed since`);
  return was;
}
