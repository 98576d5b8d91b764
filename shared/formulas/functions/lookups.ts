import { isEqual, type Plain } from "../compare.ts";
import { costs } from "../costs.ts";
import type { Range } from "../ranges.ts";
import { cellsOf, usedHeight, usedWidth } from "../scan.ts";
import { isError, NA, REF, VALUE, type ErrorValue } from "../values.ts";
import {
  cells,
  number,
  plain,
  range,
  skippable,
  truth,
  whole,
  working,
  type Context,
  type Family,
} from "./define.ts";
import { exactFinder, itemAt, lastWhere, nearest } from "./searches.ts";

const isList = ({ height, width }: Range) => height === 1 || width === 1;
const firstColumn = (table: Range) => table.part(0, 0, table.height, 1);
const firstRow = (table: Range) => table.part(0, 0, 1, table.width);

/** As MATCH finds: `order` is 1 in a rising list, -1 in a falling one, and 0 for an exact match. */
function matcher(context: Context) {
  const findExact = exactFinder(context);
  return (wanted: Plain | null, list: Range, order: number): number => {
    if (wanted === null) return -1;
    if (order === 0) return findExact(list, wanted, { wildcards: true, backward: false });
    return lastWhere(list, wanted, (found) => found * order <= 0, context.budget);
  };
}

/** As XMATCH finds, with its two modes. */
function newMatcher(context: Context) {
  const { budget } = context;
  const findExact = exactFinder(context);

  const halving = (wanted: Plain, list: Range, match: number, direction: number) => {
    const before = lastWhere(list, wanted, (order) => order * direction < 0, budget);
    const length = list.width === 1 ? usedHeight(list) : usedWidth(list);
    const next = before + 1 < length ? itemAt(list, before + 1) : null;
    const isUsable = next !== null && !isError(next);
    if (isUsable && (match === direction || isEqual(next, wanted))) return before + 1;
    return match === -direction ? before : -1;
  };

  return (wanted: Plain | null, list: Range, match = 0, search = 1): number | ErrorValue => {
    const isBinary = Math.abs(search) === 2;
    if (!isList(list) || match < -1 || match > 2) return VALUE;
    if (isBinary ? match === 2 : Math.abs(search) !== 1) return VALUE;
    const backward = search < 0;
    if (wanted === null) {
      const items = cellsOf(list, budget);
      return backward ? items.lastIndexOf(null) : items.indexOf(null);
    }
    if (isBinary) return halving(wanted, list, match, Math.sign(search));
    const exact = findExact(list, wanted, { wildcards: match === 2, backward });
    if (exact >= 0 || Math.abs(match) !== 1) return exact;
    return nearest(list, wanted, match, backward, budget);
  };
}

const lookup = { steps: costs.text };

const inTable = (isVertical: boolean) =>
  working(
    [plain, range, whole, truth],
    (context) => {
      const match = matcher(context);
      return (wanted, table, nth, isSorted = true) => {
        if (nth < 1) return VALUE;
        if (nth > (isVertical ? table.width : table.height)) return REF;
        const found = match(wanted, (isVertical ? firstColumn : firstRow)(table), Number(isSorted));
        if (found < 0) return NA;
        return isVertical ? table.at(found, nth - 1) : table.at(nth - 1, found);
      };
    },
    lookup,
  );

const mode = skippable(whole);

export const lookups: Family = {
  HLOOKUP: inTable(false),
  LOOKUP: working(
    [plain, range, range],
    (context) => {
      const match = matcher(context);
      return (wanted, table, results?: Range) => {
        const isWide = table.width > table.height;
        const found = match(wanted, (isWide ? firstRow : firstColumn)(table), 1);
        if (found < 0 || (results && !isList(results))) return NA;
        if (results) return found < results.height * results.width ? itemAt(results, found) : NA;
        return isWide ? table.at(table.height - 1, found) : table.at(found, table.width - 1);
      };
    },
    lookup,
  ),
  MATCH: working(
    [plain, range, number],
    (context) => {
      const match = matcher(context);
      return (wanted, list, order = 1) =>
        (isList(list) && match(wanted, list, Math.sign(order)) + 1) || NA;
    },
    lookup,
  ),
  VLOOKUP: inTable(true),
  XLOOKUP: working(
    [plain, range, range, skippable(cells), mode, mode],
    (context) => {
      const match = newMatcher(context);
      return (wanted, list, results, fallback = NA, matchMode, searchMode) => {
        const isVertical = list.width === 1 && list.height === results.height;
        if (!isVertical && (list.height > 1 || list.width !== results.width)) return VALUE;
        const found = match(wanted, list, matchMode, searchMode);
        if (isError(found)) return found;
        if (found < 0) return fallback;
        return isVertical
          ? results.part(found, 0, 1, results.width)
          : results.part(0, found, results.height, 1);
      };
    },
    { ...lookup, givesRange: true },
  ),
  XMATCH: working(
    [plain, range, mode, mode],
    (context) => {
      const match = newMatcher(context);
      return (...args) => {
        const found = match(...args);
        return isError(found) ? found : found + 1 || NA;
      };
    },
    lookup,
  ),
};
