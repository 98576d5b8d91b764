// Questions that Cartable and the model must answer alike.
import { VectorTile } from "@mapbox/vector-tile";
import { PbfReader } from "pbf";
import { expect } from "vitest";
import { aggregate, byValue, measuresOf, randomAggregate, rowCount } from "./aggregates.ts";
import { isFlagged, valueIn, type Cell, type Cells, type Column } from "./cells.ts";
import type { Step } from "./run.ts";
import { isPlaced, randomSelection, randomSort, sorted, sortText } from "./selections.ts";

function pageOf(all: Cells[], columns: Column[], page: number, pageSize: number) {
  const rows = all.slice((page - 1) * pageSize, page * pageSize);
  const shown = ["_id", "_rev", ...columns.map(({ id }) => id)];
  return {
    rows: rows.map((row) => Object.fromEntries(shown.map((id) => [id, row[id]]))),
    flagged: rows.flatMap((row) =>
      columns
        .filter(({ id, type }) => isFlagged(row[id] as Cell, type))
        .map(({ id }) => ({ _id: row._id, column: id })),
    ),
    page,
    pageSize,
    pageCount: Math.max(1, Math.ceil(all.length / pageSize)),
    total: all.length,
  };
}

const checkEveryRow: Step = async ({ model, remote }) => {
  const pageSize = 1000;
  const expected = pageOf(model.rows, model.sheet.columns, 1, pageSize);
  await remote.expectAnswer("/rows", { pageSize }, { ...expected, version: model.version });
};

/** Each page equals its slice of the model's rows, so the walk meets each row exactly once. */
const walkPages: Step = async ({ random, model, remote }) => {
  const selection = randomSelection(random, model);
  const terms = randomSort(random, model.sheet.columns);
  const rows = sorted(selection.rows, terms);
  const pageSize = Math.ceil(rows.length / 4) + random.between(1, 30);
  const selected = random.chance(0.4) ? random.sample(model.sheet.columns, 2) : undefined;
  const select = selected?.map(({ id }) => id).join();
  const query = { ...selection.query, sort: sortText(terms), pageSize, select };

  const expectPage = (asked: { page?: number; locate?: number }, page: number) => {
    const expected = pageOf(rows, selected ?? model.sheet.columns, page, pageSize);
    const { version } = model;
    return remote.expectAnswer("/rows", { ...query, ...asked }, { ...expected, version });
  };
  const pageCount = Math.max(1, Math.ceil(rows.length / pageSize));
  for (let page = 1; page <= pageCount; page++) await expectPage({ page }, page);

  // A row that the query lacks leaves the choice to `page`, which is past the end and so gives 1.
  const locate = random.between(1, model.lastId);
  const offset = rows.findIndex(({ _id }) => _id === locate);
  await expectPage({ locate, page: pageCount + 1 }, Math.floor(Math.max(offset, 0) / pageSize) + 1);
};

const checkAggregate: Step = async ({ random, model, remote }) => {
  const selection = randomSelection(random, model);
  const { groupings, measures, query } = randomAggregate(random, model.sheet.columns);
  const groups = aggregate(selection.rows, groupings, measures);
  const { version } = model;
  await remote.expectAnswer("/aggregate", { ...selection.query, ...query }, { groups, version });
};

const checkEveryColumn: Step = async ({ model, remote }) => {
  const measures = model.sheet.columns.map(measuresOf).flatMap((of) => [of.distinct!, of.max!]);
  const measure = measures.map(({ term }) => term).join();
  const groups = aggregate(model.rows, [], measures);
  await remote.expectAnswer("/aggregate", { measure }, { groups, version: model.version });
};

const checkValues: Step = async ({ random, model, remote }) => {
  const { query, rows } = randomSelection(random, model);
  const column = random.pick(model.sheet.columns);
  const [order, limit] = [random.pick(["count", "value"]), random.pick([1, 5, 1000])];
  const all = aggregate(rows, [byValue(column)], [rowCount]).map(({ keys, values }) => ({
    value: keys[0],
    count: Number(values[0]),
  }));
  if (order === "count") all.sort((a, b) => b.count - a.count);
  const expected = { values: all.slice(0, limit), total: all.length, version: model.version };
  await remote.expectAnswer(`/columns/${column.id}/values`, { ...query, order, limit }, expected);
};

const checkStatistics: Step = async ({ random, model, remote }) => {
  const { query, rows } = randomSelection(random, model);
  const column = random.pick(model.sheet.columns);
  const figures = Object.entries(measuresOf(column)).map(([name, { of }]) => [name, of(rows)]);
  await remote.expectAnswer(`/columns/${column.id}/statistics`, query, {
    ...(Object.fromEntries(figures) as Cells),
    empty: rows.filter((row) => valueIn(row, column) === null).length,
    flagged: rows.filter((row) => isFlagged(row[column.id] as Cell, column.type)).length,
    version: model.version,
  });
};

/** Across the widest gap, where the box then fits in half the world or is a quarter of it narrower. */
function westAndEast(longitudes: number[]): [number, number] {
  const xs = longitudes.toSorted((a, b) => a - b);
  const gaps = xs.map((x, index) => x - (xs[index - 1] ?? x));
  const after = gaps.indexOf(Math.max(...gaps));
  const width = 360 - gaps[after]!;
  const saving = xs.at(-1)! - xs[0]! - width;
  const crosses = saving > 0 && (width <= 180 || saving >= 90);
  return crosses ? [xs[after]!, xs[after - 1]!] : [xs[0]!, xs.at(-1)!];
}

const checkSheet: Step = async ({ model, remote }) => {
  const placed = model.rows.filter(isPlaced);
  const [west, east] = westAndEast(placed.map((row) => Number(row.longitude)));
  const ys = placed.map((row) => Number(row.latitude));
  const sheet = await remote.read<{ columns: Column[] }>("");
  expect(sheet).toMatchObject({
    version: model.version,
    rowCount: model.sheet.rows.size,
    bbox: [west, Math.min(...ys), east, Math.max(...ys)],
  });
  const essence = (column: Column) => [column.id, column.name, column.type, column.default];
  expect(sheet.columns.map(essence)).toEqual(model.sheet.columns.map(essence));
};

const checkTiles: Step = async ({ random, model, remote }) => {
  const { query, rows } = randomSelection(random, model);
  const placedIds = rows.filter(isPlaced).map(({ _id }) => _id);
  let total = 0;
  for (const address of random.pick([["0/0/0"], ["1/0/0", "1/0/1", "1/1/0", "1/1/1"]])) {
    const response = await remote.get(`/tiles/${address}.mvt`, query);
    const layer = new VectorTile(new PbfReader(await response.arrayBuffer())).layers.rows;
    for (let index = 0; index < (layer?.length ?? 0); index++) {
      const { _id, _count } = layer!.feature(index).properties;
      expect(placedIds).toContain(_id);
      total += Number(_count);
    }
  }
  expect(total, `The rows in the tiles of ${JSON.stringify(query)}`).toBe(placedIds.length);
};

/** These fill the caches for every column, so that a stale entry shows after the next change. */
export const standingChecks: Step[] = [checkSheet, checkEveryRow, checkEveryColumn];

/** A check that is listed twice runs twice as often. */
export const randomChecks: Step[] = [
  ...[walkPages, walkPages, checkAggregate, checkAggregate, checkAggregate],
  ...[checkValues, checkStatistics, checkTiles],
];
