import type { ColumnLayout, Key } from "./stored.ts";

/** The columns of a sheet at one time, counted from 0 for A. */
class Order {
  private readonly indexes: Map<Key, number>;
  private readonly tableWidth: number;

  constructor(private readonly keys: readonly Key[]) {
    this.indexes = new Map(keys.map((key, index) => [key, index]));
    this.tableWidth = keys.filter((key) => key > 0).length;
  }

  keyAt(index: number): Key {
    return this.keys[index] ?? this.tableWidth - index - 1;
  }

  /** Absent for a column that has been removed. */
  indexOf(key: Key): number | undefined {
    return this.indexes.get(key) ?? (key < 0 ? this.tableWidth - key - 1 : undefined);
  }
}

/** The ends of a range once some columns have gone. */
function narrowed(ends: Key[], { order, gone }: ColumnLayout["removals"][number]): Key[] {
  if (!ends.some((key) => gone.includes(key))) return ends;
  const then = new Order(order);
  const indexes = ends.flatMap((key) => then.indexOf(key) ?? []);
  let [first, last] = [Math.min(...indexes), Math.max(...indexes)];
  while (first <= last && gone.includes(then.keyAt(first))) first++;
  while (first <= last && gone.includes(then.keyAt(last))) last--;
  return first <= last ? [then.keyAt(first), then.keyAt(last)] : [];
}

/** Turns the keys of a sheet's columns into indexes, and back. */
export class ColumnAxis extends Order {
  /** The table's first and last column. Without columns, `right` is less than `left`. */
  readonly left: number;
  readonly right: number;

  constructor(private readonly layout: ColumnLayout) {
    super(layout.order);
    this.left = Math.max(
      0,
      layout.order.findIndex((key) => key > 0),
    );
    this.right = layout.order.findLastIndex((key) => key > 0);
  }

  /** What is left of a range of columns, if anything. A move may have swapped its ends. */
  span(firstKey: Key, lastKey: Key): [first: number, last: number] | undefined {
    const ends = this.layout.removals.reduce(narrowed, [firstKey, lastKey]);
    const [one, other] = ends.map((key) => this.indexOf(key));
    if (one === undefined || other === undefined) return undefined;
    return one <= other ? [one, other] : [other, one];
  }
}

/** A column that comes back goes after the nearest that stood to its left and still stands. */
function placeFor(axis: ColumnAxis, { removals }: ColumnLayout, key: Key, previous?: Key): number {
  const { order } = removals.find(({ gone }) => gone.includes(key)) ?? {};
  if (!order) return previous === undefined ? axis.left : axis.indexOf(previous)! + 1;
  const standing = order.slice(0, order.indexOf(key)).flatMap((each) => axis.indexOf(each) ?? []);
  return (standing.at(-1) ?? -1) + 1;
}

function withColumn(layout: ColumnLayout, key: Key, previous?: Key): ColumnLayout {
  const axis = new ColumnAxis(layout);
  const index = placeFor(axis, layout, key, previous);
  const length = Math.max(index, layout.order.length);
  return {
    order: Array.from({ length }, (_, at) => axis.keyAt(at)).toSpliced(index, 0, key),
    removals: layout.removals
      .map(({ order, gone }) => ({ order, gone: gone.filter((each) => each !== key) }))
      .filter(({ gone }) => gone.length > 0),
  };
}

/** The layout once the table has these columns. The others make room, as in a spreadsheet. */
export function arrangeColumns(layout: ColumnLayout, numbers: readonly number[]): ColumnLayout {
  const { order, removals } = layout;
  const [had, has] = [new Set(order), new Set(numbers)];
  const gone = order.filter((key) => key > 0 && !has.has(key));
  let next: ColumnLayout = {
    order: order.filter((key) => key < 0 || has.has(key)),
    removals: gone.length > 0 ? [...removals, { order, gone }] : removals,
  };
  numbers.forEach((number, index) => {
    if (!had.has(number)) next = withColumn(next, number, numbers[index - 1]);
  });
  let taken = 0;
  return { ...next, order: next.order.map((key) => (key > 0 ? numbers[taken++]! : key)) };
}
