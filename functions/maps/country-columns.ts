import { matchCountry } from "#shared/countries/match.ts";
import type { Cell } from "#shared/values/cell.ts";
import type { Frame } from "../queries/frame.ts";
import type { ColumnState } from "../workbooks/state.ts";

const SAMPLE_ROWS = 200;
const MOST_COLUMNS_SAMPLED = 100;
const LEAST_SHARE = 0.7;
const COUNTRY_HEADER = /countr|nation|\biso|pays|pa[ií]s|\bland\b|m49/i;

/** How sure a sample makes us that its column holds countries: above zero, or else not at all. */
function likelihood({ name, type }: ColumnState, sample: Cell[]): number {
  const isNamedSo = COUNTRY_HEADER.test(name.replaceAll("_", " "));
  const values = [...new Set(sample)].filter((cell) => cell !== null);
  const share = values.filter(matchCountry).length / values.length;
  if (isNamedSo) return share >= LEAST_SHARE / 2 ? share + 1 : 0;
  // Numbers and short words such as "no", "CA" or "Ben" match by chance.
  const isWord = (cell: Cell) => typeof cell === "string" && /\p{L}{4}/u.test(cell);
  const isTelling = values.some(isWord) || (values.length >= 5 && share >= 0.9);
  const isNumeric = type !== "text" || values.every((cell) => Number.isFinite(Number(cell)));
  return isTelling && !isNumeric && share >= LEAST_SHARE ? share : 0;
}

/** The columns that seem to hold countries, best first, judged by rows of the first group alone. */
export async function findCountryColumns(frame: Frame): Promise<string[]> {
  const live = await frame.live();
  const length = frame.groups[0]?.length ?? 0;
  const count = Math.min(length, SAMPLE_ROWS);
  const positions = Array.from({ length: count }, (_, at) =>
    Math.floor((at * length) / count),
  ).filter((position) => live[position] === 1);
  const columns = frame.sheet.columns
    .filter(
      ({ type, name }) => type === "text" || (type === "integer" && COUNTRY_HEADER.test(name)),
    )
    .slice(0, MOST_COLUMNS_SAMPLED);
  const scored: { id: string; score: number }[] = [];
  for (const column of columns) {
    scored.push({
      id: column.id,
      score: likelihood(column, await frame.cellsAt(column, positions)),
    });
  }
  return scored
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
    .map(({ id }) => id);
}
