import type { Column, Sheet } from "#shared/api/sheets.ts";
import type { ChartSeries } from "#shared/api/views/chart.ts";
import { isNumberType, isTimeType } from "#shared/values/scalars.ts";

// Guesses from a column's name and format. They only choose where a chart starts.

const wordsOf = ({ name }: Column): string[] =>
  name
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .split(/\P{L}+/u)
    .filter(Boolean);

const named = (list: string) => {
  const words = new Set(list.split(" "));
  return (column: Column) => wordsOf(column).some((word) => words.has(word));
};

const namesACode = named(
  "id key code zip zipcode postal postcode phone fax sku isbn fips no nr ref index " +
    "lat latitude lon lng longitude",
);
const namesAnAmount = named(
  "amount total sum sales revenue profit cost costs spend freight quantity qty count units " +
    "population pop volume stock visits votes cases",
);
const namesARate = named("price rate per mean average avg median ratio percent share");
const namesAYear = named("year");

const isYear = (column: Column): boolean => column.type === "integer" && namesAYear(column);

export const isCode = namesACode;

/** A sum of it means something, which one of prices or temperatures does not. */
const addsUp = (column: Column): boolean =>
  !namesARate(column) &&
  column.format?.style !== "percent" &&
  (namesAnAmount(column) || column.format?.style === "currency");

/** A whole number that no word vouches for is as often a code as a quantity. */
const likelihood = (column: Column): number =>
  (addsUp(column) ? 4 : 0) +
  (column.format?.style === "currency" ? 1 : 0) +
  (column.type === "number" || namesARate(column) ? 2 : 0);

/** The numbers that may be quantities, the likeliest first. */
export function quantitiesOf({ columns, geometry }: Sheet): Column[] {
  const places = Object.values(geometry ?? {});
  return columns
    .filter((column) => isNumberType(column.type) && !places.includes(column.id))
    .filter((column) => !isCode(column) && !isYear(column))
    .sort((a, b) => likelihood(b) - likelihood(a));
}

export const seriesFor = (column: Column): ChartSeries => ({
  column: column.id,
  measure: addsUp(column) ? "sum" : "mean",
});

/** The likeliest thing to measure. The count of rows needs no series. */
export function likelySeries(sheet: Sheet): ChartSeries[] | undefined {
  const [first] = quantitiesOf(sheet);
  return first && likelihood(first) > 0 ? [seriesFor(first)] : undefined;
}

export const timeColumnOf = ({ columns }: Sheet): Column | undefined =>
  columns.find(({ type }) => isTimeType(type)) ?? columns.find(isYear);

/** The text that most likely names a row. */
export function nameColumnOf({ columns }: Sheet): Column | undefined {
  const texts = columns.filter(({ type }) => type === "text");
  return texts.find(named("name title")) ?? texts.find((column) => !isCode(column)) ?? texts[0];
}
