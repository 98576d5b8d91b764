// Real files, uploaded over HTTP and compared with the values that other programs read from them.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, inject, test, vi } from "vitest";
import type { Bbox } from "#shared/api/common.ts";
import type { Link } from "#shared/api/links.ts";
import type { RowPage } from "#shared/api/rows.ts";
import type { Column, Sheet } from "#shared/api/sheets.ts";
import type { UploadStatus } from "#shared/api/uploads.ts";
import type { Cell } from "#shared/values/cell.ts";

interface Entry {
  file: string;
  note?: string;
  expect: {
    sheet?: string;
    rows?: number;
    columns?: string[];
    cells?: { row: number; column: string; value: Cell }[];
    bbox?: Bbox;
    tin?: { vertices: number; triangles: number };
  };
}

const folder = process.env.CARTABLE_CORPUS;
if (!folder) throw new Error("Set CARTABLE_CORPUS to the folder that holds manifest.json.");

const manifest = JSON.parse(readFileSync(join(folder, "manifest.json"), "utf8")) as Entry[];
const BBOX_TOLERANCE = 0.005;

async function request<T>(path: string, init?: RequestInit): Promise<T> {
  const { url, adminKey } = inject("cartable");
  const headers = { authorization: `Bearer ${adminKey}` };
  const response = await fetch(url + path, { ...init, headers });
  if (!response.ok) throw new Error(`${path} gave ${response.status}: ${await response.text()}`);
  return (await response.json()) as T;
}

async function upload(file: string, filename = basename(file)): Promise<UploadStatus> {
  const body = readFileSync(join(folder!, file));
  const query = new URLSearchParams({ filename });
  const { id } = await request<UploadStatus>(`/api/files?${query}`, { method: "POST", body });
  return vi.waitUntil(
    async () => {
      const status = await request<UploadStatus>(`/api/uploads/${id}`);
      return !["uploading", "queued", "importing"].includes(status.state) && status;
    },
    { timeout: 120_000, interval: 50 },
  );
}

/** Numbers are compared to nine digits, and times as instants. */
function comparable(cell: Cell | undefined, { type }: Column): unknown {
  if (typeof cell === "number") return Number(cell.toPrecision(9));
  return type === "datetime" && typeof cell === "string" ? Date.parse(cell) || cell : cell;
}

function expectBounds(actual: Bbox | null, expected: Bbox): void {
  expect(actual).not.toBeNull();
  // The manifest has the plain extremes, which a box across the antimeridian has only in latitude.
  const sides = actual![0] > actual![2] ? [1, 3] : [0, 1, 2, 3];
  for (const side of sides) {
    expect(Math.abs(actual![side]! - expected[side]!)).toBeLessThanOrEqual(BBOX_TOLERANCE);
  }
}

async function importSheets(file: string, filename?: string) {
  const status = await upload(file, filename);
  expect(status).toMatchObject({ state: "done", error: null });
  const workbook = `/api/workbooks/${status.workbook}`;
  const sheets = await Promise.all(
    status.sheets.map((id) => request<Sheet>(`${workbook}/sheets/${id}`)),
  );
  return { workbook, sheets };
}

async function allRows(workbook: string, sheet: Sheet): Promise<RowPage["rows"]> {
  const rows: RowPage["rows"] = [];
  for (let page = 1; rows.length < sheet.rowCount; page++) {
    const path = `${workbook}/sheets/${sheet.id}/rows?pageSize=1000&page=${page}`;
    rows.push(...(await request<RowPage>(path)).rows);
  }
  return rows;
}

async function expectValues({ file, expect: expected }: Entry, filename: string): Promise<void> {
  const { rows, columns = [], cells = [], bbox } = expected;
  const { workbook, sheets } = await importSheets(file, filename);
  const sheet = expected.sheet ? sheets.find(({ name }) => name === expected.sheet)! : sheets[0]!;
  expect(sheet, `a sheet among ${sheets.map(({ name }) => name).join(", ")}`).toBeDefined();

  if (rows !== undefined) expect(sheet.rowCount).toBe(rows);
  expect(sheet.columns.map(({ name }) => name)).toEqual(expect.arrayContaining(columns));
  if (bbox) expectBounds(sheet.bbox, bbox);

  for (const { row, column: name, value } of cells) {
    const place = `row ${row}, column ${name}`;
    const column = sheet.columns.find((candidate) => candidate.name === name);
    const page = await request<RowPage>(
      `${workbook}/sheets/${sheet.id}/rows?pageSize=1&page=${row + 1}`,
    );
    expect(column, place).toBeDefined();
    expect(page.page, place).toBe(row + 1);
    expect(comparable(page.rows[0]![column!.id], column!), place).toEqual(
      comparable(value, column!),
    );
  }
}

/** From a note such as "Linked sheets hold 182 labels and 167 artists." */
function linkedCounts({ note = "" }: Entry): Record<string, number> {
  const sentence = /linked sheets? holds? ([^.(]*)/i.exec(note)?.[1] ?? "";
  return Object.fromEntries(
    Array.from(sentence.matchAll(/(\d+) (\w+)/g), ([, count, name]) => [name!, Number(count)]),
  );
}

test.each(manifest)("$file gives the values of the manifest", async (entry) => {
  await expectValues(entry, basename(entry.file));
});

test.each(manifest.filter(({ file }) => !/\.[ct]sv$/i.test(file)))(
  "$file is recognised by its content under a misleading name",
  async (entry) => {
    await expectValues(entry, "renamed.csv");
  },
);

test.each(manifest.filter(({ note }) => /linked sheet/i.test(note ?? "")))(
  "$file gives linked sheets in which every row has its parent",
  async (entry) => {
    const { workbook, sheets } = await importSheets(entry.file);
    const [top, ...children] = sheets;
    const counts = Object.fromEntries(children.map(({ name, rowCount }) => [name, rowCount]));
    expect(counts).toEqual(linkedCounts(entry));

    const { links } = await request<{ links: Link[] }>(`${workbook}/links`);
    const parents = await allRows(workbook, top!);
    for (const child of children) {
      const link = links.find(({ from }) => from.sheet === child.id);
      expect(link?.to.sheet, child.name).toBe(top!.id);
      const keys = new Set(parents.map((row) => row[link!.to.column]));
      const rows = await allRows(workbook, child);
      expect(keys.size).toBe(top!.rowCount);
      expect(rows.filter((row) => !keys.has(row[link!.from.column]))).toEqual([]);
    }
  },
);

test.each(manifest.filter((entry) => entry.expect.tin))(
  "$file gives its vertices and its triangles",
  async (entry) => {
    const { workbook, sheets } = await importSheets(entry.file);
    const { vertices, triangles } = entry.expect.tin!;
    expect(sheets.map(({ rowCount }) => rowCount)).toEqual([vertices, triangles]);

    const { columns } = sheets[1]!;
    const corners = (await allRows(workbook, sheets[1]!)).flatMap((row) =>
      columns.map(({ id }) => row[id]),
    );
    const isVertex = (corner: Cell | undefined) =>
      typeof corner === "number" && corner >= 0 && corner < vertices;
    expect(corners).toHaveLength(3 * triangles);
    expect(corners.every(isVertex)).toBe(true);
  },
);
