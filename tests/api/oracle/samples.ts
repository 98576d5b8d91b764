// Random cells. They come from small ranges, so that ties and exact matches are common.
import type { Cell, Cells, Column, Type, Value } from "./cells.ts";
import type { Random } from "../../support/random.ts";

const WORDS = [
  ...["apple", "Apple", "APPLE", "item 2", "item 10", "item 02", "O'Brien", "a, b", 'say "hi"'],
  ...["éclair", "e\u0301clair", "Eclair", "Straße", "strasse", "Łódź", "Ærø", "İzmir", "ﬁn"],
  ...["ΟΔΟΣ", "οδός", "Йошкар", "東京", "京都", "서울", "القاهرة", "🍎", "ｚ"],
];

/** Text that fits another type, or nearly does, which gives retyping something to decide. */
const LOOKALIKES = ["1", "0", "7", "007", "-2.5", "yes", "FALSE", "2024-02-29"];

const DAY_MS = 86_400_000;
const ERAS = [Date.UTC(1969, 11, 20), Date.UTC(2023, 11, 20), Date.UTC(2024, 1, 20)];
const TIMES_OF_DAY = [0, 0, 1, 34_200_000, DAY_MS - 1];

function randomInstant(random: Random): string {
  const day = random.pick(ERAS) + random.between(0, 20) * DAY_MS;
  return new Date(day + random.pick(TIMES_OF_DAY)).toISOString();
}

// Numbers are eighths, so that sums are exact in any order and can be compared without tolerance.
const makers: Record<Type, (random: Random) => Value> = {
  text: (random) =>
    random.chance(0.15)
      ? random.pick(LOOKALIKES)
      : random.several(1, 2, () => random.pick(WORDS)).join(" "),
  integer: (random) => random.between(-5, 30),
  number: (random) => random.between(-200, 800) / 8,
  boolean: (random) => random.chance(0.5),
  date: (random) => randomInstant(random).slice(0, 10),
  datetime: randomInstant,
};

export function randomValue(random: Random, { id, type }: Column): Value {
  // Steps that reach the poles, the antimeridian and the edges between tiles.
  if (id === "latitude") return random.between(-24, 24) * 3.75;
  if (id === "longitude") return random.between(-48, 48) * 3.75;
  return makers[type](random);
}

export const randomCell = (random: Random, column: Column): Cell =>
  random.chance(0.15) ? null : randomValue(random, column);

export const randomCells = (random: Random, columns: readonly Column[]): Cells =>
  Object.fromEntries(columns.map((column) => [column.id, randomCell(random, column)]));

/** Part of a text, cut between characters. */
export function randomFragment(random: Random, text: string): string {
  const characters = [...text];
  const start = random.chance(0.5) ? 0 : random.between(0, characters.length - 1);
  return characters.slice(start, start + random.between(1, 6)).join("");
}

const column = (id: string, type: Type): Column => ({ id, name: id, type });

export const placingColumns = [column("latitude", "number"), column("longitude", "number")];

export const fileColumns = [
  column("title", "text"),
  column("remark", "text"),
  column("stock", "integer"),
  column("price", "number"),
  column("active", "boolean"),
  column("opened", "date"),
  column("seen", "datetime"),
  ...placingColumns,
];

/** The rows of a file. Few cells are misfits, or the import would take their column for text. */
export function randomFileRows(random: Random, length: number): Cells[] {
  return Array.from({ length }, (_, index) => {
    const cells = randomCells(random, fileColumns);
    // The file covers the middle of the map, so that edits have room to move the sheet's bounds.
    for (const { id } of placingColumns) cells[id] &&= Number(cells[id]) / 2;
    if (index % 150 === 40) cells.stock = "plenty";
    if (index % 150 === 90) cells.opened = "bientôt";
    return cells;
  });
}

export function csvOf(rows: readonly Cells[]): string {
  const field = (cell: Cell = null) => {
    const text = String(cell ?? "");
    return /[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const header = fileColumns.map(({ name }) => name).join();
  const lines = rows.map((row) => fileColumns.map(({ id }) => field(row[id])).join());
  return [header, ...lines, ""].join("\n");
}
