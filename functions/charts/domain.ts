import type { DomainQuery } from "#shared/api/charts.ts";
import { quantilesOf, type Category, type Domain } from "#shared/scales/domain.ts";
import { isScalarType } from "#shared/values/scalars.ts";
import { distinctValues } from "../queries/aggregating.ts";
import type { Frame } from "../queries/frame.ts";
import { rowOrder } from "../queries/ordering.ts";
import { compileQuery, selectRows } from "../queries/selection.ts";
import type { ColumnState } from "../workbooks/state.ts";
import { extentOf, scalarsOf } from "./scalars.ts";

const ifFinite = (value: number) => (Number.isFinite(value) ? value : undefined);

async function numbersOf(frame: Frame, column: ColumnState, mask: Uint8Array, classes?: number) {
  const values = await scalarsOf(frame, column);
  const { min, max, smallestPositive, count } = extentOf(values, mask);
  const range = {
    min: ifFinite(min),
    max: ifFinite(max),
    smallestPositive: ifFinite(smallestPositive),
  };
  if (!classes) return range;

  const order = await rowOrder(frame, [{ column, descending: false }]);
  const sorted = new Float64Array(count);
  // Empty cells sort last, so they are never reached.
  for (let index = 0, filled = 0; filled < count; index++) {
    if (mask[order[index]!] === 1) sorted[filled++] = values[order[index]!]!;
  }
  return { ...range, quantiles: quantilesOf(sorted, classes) };
}

async function categoriesOf(frame: Frame, column: ColumnState, query: DomainQuery, most: number) {
  const tests = compileQuery(frame, query).concat(
    compileQuery(frame, { filter: `${column.id} ne null` }),
  );
  const { values, total } = await distinctValues(frame, tests, column, {
    order: "count",
    limit: most,
  });
  return { categories: values.map(({ value }) => value as Category), categoryCount: total };
}

export async function columnDomain(
  frame: Frame,
  column: ColumnState,
  query: DomainQuery,
): Promise<Domain> {
  const { mask, total } = await selectRows(frame, compileQuery(frame, query));
  const domain: Domain = { count: total };
  if (isScalarType(column.type)) {
    Object.assign(domain, await numbersOf(frame, column, mask, query.classes));
  }
  if (query.categories) {
    Object.assign(domain, await categoriesOf(frame, column, query, query.categories));
  }
  return domain;
}
