import type { Countries, CountriesQuery } from "#shared/api/maps.ts";
import type { Country } from "#shared/countries/match.ts";
import { Problem } from "#shared/problem.ts";
import type { Cell } from "#shared/values/cell.ts";
import { isFlagged } from "#shared/values/scalars.ts";
import { formatCount, quote } from "#shared/wording.ts";
import { parseTerms } from "../queries/aggregate-terms.ts";
import { measureOf, tallyRows } from "../queries/aggregating.ts";
import type { Frame } from "../queries/frame.ts";
import { compileQuery } from "../queries/selection.ts";
import type { ColumnState } from "../workbooks/state.ts";
import { loadAtlas } from "./atlas.ts";
import { requireColumnOf } from "./column-values.ts";

const MOST_VALUES = 50_000;
const MOST_UNMATCHED = 1_000;

export const requireCountryColumn = (frame: Frame, id: string): ColumnState =>
  requireColumnOf(
    frame,
    id,
    (type) => type === "text" || type === "integer" || type === "number",
    "Choose a column of country names or codes.",
  );

function checkValueCount(column: ColumnState, count: number): void {
  if (count <= MOST_VALUES) return;
  throw new Problem(
    400,
    "too-many-groups",
    `${quote(column.name)} has ${formatCount(count)} different values, and a join takes at most ` +
      `${formatCount(MOST_VALUES)}. Choose a column of country names or codes.`,
  );
}

/** Groups a query's rows by the country that a column names, however each row spells it. */
export async function joinCountries(
  frame: Frame,
  query: CountriesQuery,
): Promise<Omit<Countries, "version">> {
  const column = requireCountryColumn(frame, query.column);
  const measurers = parseTerms(query.measure).map((term) => measureOf(frame, term));
  const byValue = await tallyRows(frame, compileQuery(frame, query), [{ column }]);
  checkValueCount(column, byValue.present.length);
  const atlas = await loadAtlas();
  const cells = await frame.cellsAt(
    column,
    byValue.present.map((group) => byValue.holders[group]!),
  );

  const matched = new Map<Country, { groups: number[]; spellings: Cell[] }>();
  const unmatched: Countries["unmatched"] = [];
  byValue.present.forEach((group, index) => {
    const value = cells[index] ?? null;
    if (value === null || isFlagged(value, column.type)) return;
    const country = atlas.match(value);
    if (!country) return void unmatched.push({ value, count: byValue.rowCounts[group]! });
    const { groups, spellings } = matched.get(country) ?? { groups: [], spellings: [] };
    matched.set(country, { groups: [...groups, group], spellings: [...spellings, value] });
  });

  // Measured again by country, since the medians or means of its spellings cannot be added up.
  const countries = [...matched].sort(([a], [b]) => a.name.localeCompare(b.name, "en"));
  const groupCount = countries.length + 1;
  const countryOf = new Uint32Array(byValue.groupCount).fill(countries.length);
  const rowCounts = new Uint32Array(groupCount);
  const holders = new Uint32Array(groupCount).fill(frame.size);
  countries.forEach(([, { groups }], index) => {
    for (const group of groups) {
      countryOf[group] = index;
      rowCounts[index]! += byValue.rowCounts[group]!;
      holders[index] = Math.min(holders[index]!, byValue.holders[group]!);
    }
  });
  const groupOf = byValue.groupOf.map((group) => countryOf[group]!);
  const tally = {
    ...byValue,
    groupOf,
    groupCount,
    present: [...countries.keys()],
    rowCounts,
    holders,
  };
  const values: Cell[][] = [];
  for (const measurer of measurers) values.push(await measurer(tally));

  return {
    countries: countries.map(([country, { spellings }], index) => {
      const { atlasNames, main } = atlas.shapeOf(country);
      return {
        code: country.code,
        name: country.name,
        atlasNames,
        count: rowCounts[index]!,
        _id: frame.idAt(holders[index]!),
        spellings,
        values: values.map((measured) => measured[index]!),
        main,
      };
    }),
    unmatched: unmatched.sort((a, b) => b.count - a.count).slice(0, MOST_UNMATCHED),
    unmatchedRows: unmatched.reduce((sum, { count }) => sum + count, 0),
  };
}
