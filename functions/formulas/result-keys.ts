import { derivedId } from "../runtime/ids.ts";
import { columnByNumber } from "../workbooks/state.ts";
import { resolveName, type Book, type Page } from "./book.ts";
import { inputsOf, inputsOfColumn, periodOf, type Inputs } from "./inputs.ts";
import { moves, tableColumns } from "./locating.ts";
import type { BoundArea, BoundTable, Key } from "./stored.ts";

const serials = new WeakMap<object, number>();
let lastSerial = 0;

/** A version's number would not do: a write that loses its race leaves that number to another. */
function serialOf(immutable: object): number {
  if (!serials.has(immutable)) serials.set(immutable, ++lastSerial);
  return serials.get(immutable)!;
}

function columnsRead(page: Page, to: BoundArea | BoundTable, roams: boolean): Key[] {
  const { columns, grid } = page.sheet;
  const all = [...columns.map(({ number }) => number), ...Object.keys(grid.cells).map(Number)];
  if (roams) return all;
  let span = to.kind === "table" ? tableColumns(page, to) : undefined;
  if (to.kind === "area") {
    if (!to.columns || moves(to.columns) || to.lastSheet !== undefined) return all;
    const [first, last] = to.columns.map((end) => ("key" in end ? end.key : 0));
    span = page.columns.span(first!, last!);
  }
  const [left, right] = span ?? [0, -1];
  return all.filter((key) => {
    const index = page.columns.indexOf(key) ?? -1;
    return index >= left && index <= right;
  });
}

/** Every column that one column's formulas read, directly or not. */
function reachOf(book: Book, start: Page, startKey: Key) {
  const read = new Map<Page, Set<Key>>();
  const namesSeen = new Set<string>();
  const waiting: { inputs: Inputs; home: number | null }[] = [];
  const reach = (page: Page, keys: readonly Key[]) => {
    const seen = read.get(page) ?? new Set();
    read.set(page, seen);
    for (const key of keys) {
      if (seen.has(key)) continue;
      seen.add(key);
      const home = page.sheet.number;
      waiting.push(...inputsOfColumn(page.sheet, key).map((inputs) => ({ inputs, home })));
    }
  };

  reach(start, [startKey]);
  let lasts = Infinity;
  for (const { inputs, home } of waiting) {
    const { roams } = inputs;
    lasts = Math.min(lasts, inputs.lasts);
    for (const to of inputs.references) {
      if (to.kind === "area" || to.kind === "table") {
        const pages = book.pagesBetween(to.sheet, to.kind === "area" ? to.lastSheet : undefined);
        for (const page of pages) reach(page, columnsRead(page, to, roams));
      }
      const name = to.kind === "name" && resolveName(book.workbook, to, home);
      if (!name || namesSeen.has(`${name.id}/${roams}`)) continue;
      namesSeen.add(`${name.id}/${roams}`);
      const own = inputsOf(name.formula);
      waiting.push({ inputs: { ...own, roams: roams || own.roams }, home: name.scope });
    }
  }
  return { read, lasts };
}

const found = new WeakMap<Page, Map<Key, { id: string; lasts: number }>>();

function identify(book: Book, page: Page, key: Key) {
  const { read, lasts } = reachOf(book, page, key);
  const { names, externals, sheets } = book.workbook;
  const parts = [page.sheet.number, key, serialOf(names), serialOf(externals)].map(String);
  parts.push(sheets.map(({ number, name }) => `${number}${name}`).join());
  for (const [{ sheet, frame }, keys] of read) {
    parts.push(`${serialOf(sheet.grid)}/${serialOf(sheet.columns)}/${frame.membershipKey}`);
    for (const each of keys) {
      const column = columnByNumber(sheet, each);
      if (column) parts.push(frame.columnKey(column));
    }
  }
  return { id: derivedId(parts), lasts };
}

/** Names the results of a column's formulas. It stays the same across edits that they do not read. */
export function resultKey(book: Book, page: Page, key: Key, now: number): string {
  const byColumn = found.get(page) ?? new Map<Key, ReturnType<typeof identify>>();
  found.set(page, byColumn);
  const identity = byColumn.get(key) ?? identify(book, page, key);
  byColumn.set(key, identity);
  return `${identity.id}-${periodOf(identity.lasts, now)}`;
}
