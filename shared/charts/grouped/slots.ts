import type { Series } from "../../api/charts.ts";
import type { Column } from "../../api/sheets.ts";
import type { Cell } from "../../values/cell.ts";
import { keyFormatter, periodFormatter } from "../formats.ts";
import { comparable, pickKeys, rangeFilter, type Comparable, type PickTest } from "../picking.ts";
import type { Pick, Range, Zoom } from "../picture.ts";

/** One group of rows along the axis: those with a value, or those in a bin or a period. */
export interface Slot {
  /** Its place in the answer. */
  index: number;
  label: string;
  key?: Cell;
  range?: Range;
}

const YEAR_MS = 366 * 86_400_000;

function rangeFormatter(by: Exclude<Series["by"], "value">, column: Column, locale?: string) {
  if (by === "bin") {
    const format = keyFormatter(column, locale);
    return ([from, to]: Range) => {
      const last = column.type === "integer" ? Math.ceil(to) - 1 : to;
      const first = column.type === "integer" ? Math.ceil(from) : from;
      return last <= first ? format(first) : `${format(first)} – ${format(last)}`;
    };
  }
  const format = periodFormatter(by, locale);
  return ([from, to]: Range) =>
    to - from > YEAR_MS ? `${format(from)} – ${format(to - 1)}` : format(from);
}

export function slotsOf(
  { by, keys = [], edges = [] }: Series,
  column: Column,
  zoom: Zoom,
  locale?: string,
): Slot[] {
  if (by === "value") {
    const format = keyFormatter(column, locale);
    const all = keys.map((key, index) => ({ index, key, label: format(key) }));
    return zoom.keys ? all.filter(({ key }) => zoom.keys!.includes(key)) : all;
  }
  const format = rangeFormatter(by, column, locale);
  const [least, most] = zoom.x ?? [-Infinity, Infinity];
  return edges.slice(1).map((end, index) => {
    // The zoom has filtered the rows, so a bin that reaches past it holds only the part within.
    const range: Range = [Math.max(edges[index]!, least), Math.min(end, most)];
    return { index, range, label: format(by === "bin" ? range : [edges[index]!, end]) };
  });
}

/** Neighbouring slots, as rows to pick and as a part to zoom into. */
export function selectSlots(slots: Slot[], column: Column, by: Series["by"]) {
  const [first, last] = [slots[0]!, slots.at(-1)!];
  if (!first.range) {
    const keys = slots.map(({ key }) => key!);
    return { pick: pickKeys(column, keys), zoom: { keys } };
  }
  const range: Range = [first.range[0], last.range![1]];
  const ends = first === last ? first.label : `${first.label} to ${last.label}`;
  const name = by === "bin" ? rangeFormatter(by, column)(range) : ends;
  const pick: Pick = { filter: rangeFilter(column, range, "lt"), label: `${column.name}: ${name}` };
  return { pick, zoom: { x: range } };
}

/** A bin or a period counts as picked where either of its ends is. */
export function isSlotPicked(
  { key, range }: Slot,
  column: Column,
  test: PickTest,
  /** Of the split column. */
  splitValue: Comparable = null,
): boolean {
  const holds = (value: Comparable) => test((id) => (id === column.id ? value : splitValue));
  if (!range) return holds(comparable(key, column));
  const [from, to] = range;
  return [from, to - (to - from) / 1e6].some(holds);
}
