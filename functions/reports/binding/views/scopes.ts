import type { ViewScope } from "#shared/api/reports/data.ts";
import { allOf } from "#shared/filters/write.ts";
import { at, type Context } from "../context.ts";
import { boundFilter } from "../filters.ts";

export async function boundScopes(scopes: readonly ViewScope[] = [], context: Context) {
  const bound: ViewScope[] = [];
  for (const [index, scope] of scopes.entries()) {
    bound.push({ ...scope, filter: await boundFilter(scope, at(context, index, "filter")) });
  }
  return bound;
}

export const scopeOf = (sheet: string, scopes: readonly ViewScope[]): string =>
  allOf(...scopes.filter((scope) => scope.sheet === sheet).map(({ filter }) => filter));

/** A query with the filters of the scopes of its sheet. */
export function scoped<Query extends { sheet: string; filter?: string | undefined }>(
  query: Query,
  scopes: readonly ViewScope[],
): Query {
  return { ...query, filter: allOf(query.filter, scopeOf(query.sheet, scopes)) };
}
