// A large, repeatable CSV file for tests and benchmarks: about 100 bytes a row.
import { Readable } from "node:stream";

export const MILLION = 1_000_000;

/** A row as the API returns it. The keys are both the headers and the column ids. */
export interface GeneratedRow {
  id: number;
  name: string;
  kind: string;
  quantity: number | null;
  price: number | null;
  day: string;
  active: boolean;
  note: string | null;
  latitude: number;
  longitude: number;
}

export const kinds = ["alpha", "beta", "gamma", "delta", "epsilon"];

const SEED = 20_240_301;
const ROWS_PER_PIECE = 2_000;
const EMPTY_SHARE = 0.03;

const days = Array.from({ length: 3_653 }, (_, index) =>
  new Date(Date.UTC(2015, 0, 1 + index)).toISOString().slice(0, 10),
);
const things = ["Pump", "Valve", "Meter", "Culvert", "Beacon", "Gauge", "Sluice"];
const remarks = ["checked twice", "needs paint", 'marked "urgent"', "rusty, but sound", "moved"];
const places = ["Zürich", "São Paulo", "Leeds", "Kraków", "東京", "Nairobi", "Oslo", "Αθήνα"];

/** Numbers from 0 to 1 that depend only on the row, so that any row can be made on its own. */
function randomFor(id: number): () => number {
  let counter = SEED + id * 16;
  return () => {
    let bits = Math.imul(++counter, 0x9e3779b1);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** The row with this `id`, from 1, which is also its `_id` after an import. */
export function generatedRow(id: number): GeneratedRow {
  const random = randomFor(id);
  const between = (low: number, high: number) => low + Math.floor(random() * (high - low));
  const pick = (choices: string[]) => choices[between(0, choices.length)]!;
  const orEmpty = <Value>(value: Value) => (random() < EMPTY_SHARE ? null : value);
  return {
    id,
    name: `${pick(things)} ${id.toString(36).toUpperCase()}`,
    kind: pick(kinds),
    quantity: orEmpty(between(0, 5_000)),
    price: orEmpty(between(1, 100_000) / 100),
    day: pick(days),
    active: random() < 0.5,
    note: orEmpty(`${pick(remarks)} near ${pick(places)}`),
    latitude: between(-6_000_000, 7_500_000) / 100_000,
    longitude: between(-18_000_000, 18_000_000) / 100_000,
  };
}

function csvCell(value: GeneratedRow[keyof GeneratedRow]): string {
  if (typeof value !== "string") return value === null ? "" : String(value);
  return /[",]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value;
}

function* csvPieces(rowCount: number): Generator<Buffer> {
  yield Buffer.from(`${Object.keys(generatedRow(1)).join(",")}\n`);
  for (let first = 1; first <= rowCount; first += ROWS_PER_PIECE) {
    let text = "";
    for (let id = first; id < first + ROWS_PER_PIECE && id <= rowCount; id++) {
      text += `${Object.values(generatedRow(id)).map(csvCell).join(",")}\n`;
    }
    yield Buffer.from(text);
  }
}

/** A header and `rowCount` rows, made as they are read. */
export const generatedCsv = (rowCount = MILLION): Readable =>
  Readable.from(csvPieces(rowCount), { objectMode: false });
