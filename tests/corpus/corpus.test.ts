// Real files, uploaded over HTTP and compared with the values that other programs read from them.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, inject, test, vi } from "vitest";
import type { Bbox } from "#shared/api/common.ts";
import type { RowPage } from "#shared/api/rows.ts";
import type { Column, Sheet } from "#shared/api/sheets.ts";
import type { UploadStatus } from "#shared/api/uploads.ts";
import type { Cell } from "#shared/values/cell.ts";

interface Entry {
  file: string;
  expect: {
    rows?: number;
    columns?: string[];
    cells?: { row: number; column: string; value: Cell }[];
    bbox?: Bbox;
  };
}

const folder = process.env.CARTABLE_CORPUS;
if (!folder) throw new Error("Set CARTABLE_CORPUS to the folder that holds manifest.json.");

const manifest = JSON.parse(readFileSync(join(folder, "manifest.json"), "utf8")) as Entry[];
const isRead = ({ file }: Entry) => /\.[ct]sv$/i.test(file);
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

test.each(manifest.filter(isRead))("$file gives the values of the manifest", async (entry) => {
  const { rows, columns = [], cells = [], bbox } = entry.expect;
  const status = await upload(entry.file);
  expect(status).toMatchObject({ state: "done", error: null });

  const path = `/api/workbooks/${status.workbook}/sheets/${status.sheets[0]}`;
  const sheet = await request<Sheet>(path);
  if (rows !== undefined) expect(sheet.rowCount).toBe(rows);
  expect(sheet.columns.map(({ name }) => name)).toEqual(expect.arrayContaining(columns));
  if (bbox) expectBounds(sheet.bbox, bbox);

  for (const { row, column: name, value } of cells) {
    const place = `row ${row}, column ${name}`;
    const column = sheet.columns.find((candidate) => candidate.name === name);
    const page = await request<RowPage>(`${path}/rows?pageSize=1&page=${row + 1}`);
    expect(column, place).toBeDefined();
    expect(page.page, place).toBe(row + 1);
    expect(comparable(page.rows[0]![column!.id], column!), place).toEqual(
      comparable(value, column!),
    );
  }
});

describe.each(manifest.filter((entry) => !isRead(entry)))("$file", ({ file }) => {
  test.each([basename(file), "renamed.csv"])("is refused as %s, not misread", async (filename) => {
    expect(await upload(file, filename)).toMatchObject({
      state: "failed",
      error: { code: "unsupported-format" },
      sheets: [],
    });
  });
});
