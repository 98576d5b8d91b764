import { afterEach, expect, test, vi } from "vitest";
import type { BeforeEditEvent } from "../../../web/src/lib/editing/edit-events.ts";
import { deleting, editing } from "../../../web/src/lib/editing/saving/changes.ts";
import { clashesWith, hidesChange, rebase } from "../../../web/src/lib/editing/saving/conflicts.ts";
import { askBefore, tellAfter } from "../../../web/src/lib/editing/saving/listeners.ts";

const seen = { _id: 1, _rev: 3, a: 1, b: 1, c: 1, d: 1 };
const change = editing(seen, { a: 2, b: 2, c: 2, d: 2 });
const edit = { sheet: "items", cause: "edit", changes: [change] } as const;

afterEach(() => vi.unstubAllGlobals());

test("only a value that the user has neither seen nor written is a clash", () => {
  const present = { _id: 1, _rev: 9, a: 1, b: 2, c: null, d: 7 };
  expect(clashesWith(change, present, { c: null })).toEqual([{ column: "d", mine: 2, theirs: 7 }]);
  expect(rebase(change, present, ["b", "d"])).toMatchObject({
    rev: 9,
    cells: { a: 2, c: 2 },
    old: { a: 1, c: null },
  });
  expect(rebase(change, present, ["a", "b", "c", "d"])).toBeUndefined();
});

test("a delete stops only for a value that the user has neither seen nor written", () => {
  const present = { ...seen, _rev: 9, b: null };
  expect(hidesChange(deleting(seen), present, ["a", "b"], {})).toBe(true);
  expect(hidesChange(deleting(seen), present, ["a", "b"], { b: null })).toBe(false);
});

test("a listener can cancel a write after a wait, with its reason", async () => {
  async function onbeforeedit(event: BeforeEditEvent) {
    await Promise.resolve();
    event.cancel = true;
    event.reason = "The books are closed.";
  }
  await expect(askBefore({ onbeforeedit }, edit)).rejects.toThrow("The books are closed.");
});

test("a listener cannot change what is written", async () => {
  const onbeforeedit = ({ changes }: BeforeEditEvent) => {
    Object.assign(changes[0]!.cells, { a: 99 });
  };
  await askBefore({ onbeforeedit }, edit);
  expect(change.cells.a).toBe(2);
});

test("a listener that throws stops a write before it, and not after it", async () => {
  const reportError = vi.fn();
  vi.stubGlobal("reportError", reportError);
  const broken = () => {
    throw new Error("broken");
  };
  await expect(askBefore({ onbeforeedit: broken }, edit)).rejects.toThrow("does not allow");
  tellAfter({ onafteredit: broken }, { ...edit, version: 4 });
  expect(reportError).toHaveBeenCalledTimes(2);
});
