// The parts of a small, sound backup.
import { MANIFEST_PATH, rowsPath } from "../../../functions/backups/format.ts";

const TIME = "2024-03-01T10:00:00.000Z";
const types = ["text", "integer", "number", "boolean", "date", "geometry"];
const columns = types.map((type, at) => ({ id: type, name: type, type, number: at + 1 }));
const ends = (key: number) => [key, key].map((one) => ({ key: one, isFixed: true }));
const area = { kind: "area", sheet: 1, isQualified: true, rows: ends(1), columns: ends(2) };
const formula = { tree: { type: "call", name: "SUM", args: [{ type: "reference", to: area }] } };

const sheet = {
  number: 1,
  id: "items",
  name: "Items",
  rowCount: 2,
  lastRowId: 5,
  lastColumn: 6,
  columns,
  geometry: { column: 6 },
  refresh: { mode: "merge", key: 1, allowRemovals: false, choices: {} },
  grid: {
    rows: { above: 1, headerRow: 1, gaps: [] },
    columns: { order: columns.map(({ number }) => number), removals: [] },
    cells: { "-4": { 1: { formula } } },
    formats: {},
  },
  origin: {
    filename: "items.csv",
    time: TIME,
    decided: {},
    fileNumber: 1,
    rowCount: null,
    columns: [{ number: 1, type: "text", header: { text: "text", occurrence: 0 } }],
    dropped: [],
  },
};

const manifest = {
  format: 1,
  updated: TIME,
  properties: {
    name: "Shop",
    description: "All",
    publisher: "Us",
    licence: "CC0-1.0",
    frontPage: "all",
  },
  lastSheet: 1,
  sheets: [sheet],
  links: [{ from: { sheet: 1, column: 2 }, to: { sheet: 1, column: 3 } }],
  views: [
    { id: "all", name: "All", kind: "grid", definition: { sheet: "items", filter: "number gt 9" } },
  ],
  names: [{ id: "w5hkzfr2j3y4", name: "Total", scope: null, formula }],
  externals: [],
  files: [{ name: "logo.png", size: 5, time: TIME }],
  privateParts: ["view/all"],
};

const rows = [
  [1, "a", 1, 2.5, true, "2024-03-01", { type: "Point", coordinates: [8.5, 50.5] }],
  [4, "b", "flagged", null, false, null, null],
];

export const backupParts: Record<string, string> = {
  [MANIFEST_PATH]: JSON.stringify(manifest),
  [rowsPath(1)]: rows.map((row) => `${JSON.stringify(row)}\n`).join(""),
};
