import { randomUUID } from "node:crypto";
import { describe, expect, inject, test } from "vitest";
import { uploadStatusSchema, type UploadStatus } from "#shared/api/uploads.ts";
import type { Workbook } from "#shared/api/workbooks.ts";
import { readUpload } from "../../functions/uploads/records.ts";
import { sha256, storedSha256, useStorageOf } from "../support/upload-storage.ts";
import { expectProblem, Uploader } from "../support/uploader.ts";

const cartable = inject("cartable");
const api = new Uploader(cartable);
useStorageOf(cartable);

const csv = "city,people\nOslo,700000\nLeeds,800000\n";

const workbookOf = ({ workbook }: UploadStatus) => api.read<Workbook>(`/workbooks/${workbook}`);
const importCsv = async (text: string, options: Record<string, string>) =>
  api.imported(await api.start(text, options));

describe("a file posted whole", () => {
  test("becomes a private workbook with one sheet, and a report", async () => {
    const response = await api.postFile(csv, { filename: "Cities.csv", source: "census" });
    expect(response.status).toBe(202);
    const { id, size, offset } = uploadStatusSchema.parse(await response.json());
    expect([size, offset]).toEqual([csv.length, csv.length]);
    expect(response.headers.get("location")).toBe(`${cartable.url}/api/uploads/${id}`);

    const status = uploadStatusSchema.parse(await api.imported(id));
    expect(status.fields).toEqual({ source: "census" });
    expect(status.report?.sheets).toMatchObject([{ rowCount: 2 }]);
    expect(await workbookOf(status)).toMatchObject({
      name: "Cities",
      public: false,
      sheets: [{ id: status.sheets[0], name: "Cities", rowCount: 2 }],
    });
    expect(await storedSha256(id)).toBe(sha256(csv));
  });

  test("needs a token", async () => {
    const response = await fetch(`${cartable.url}/api/files`, { method: "POST", body: csv });
    await expectProblem(response, 401, "sign-in-required");
  });

  test("is refused inside a form, with the cure", async () => {
    const form = new FormData();
    form.set("file", new Blob([csv]), "cities.csv");
    const problem = await expectProblem(
      await api.postFile(form, {}),
      415,
      "unsupported-media-type",
    );
    expect(problem.detail).toContain("--data-binary");
  });

  test.each([
    ["../../etc/passwd.csv", "passwd"],
    ["C:\\Users\\Zoë\\Q1 'final' \"v2\".csv", "Q1 'final' \"v2\""],
    ["<img src=x onerror=alert(1)>.csv", "<img src=x onerror=alert(1)>"],
    ["人口 🌍 #1 100%.csv", "人口 🌍 #1 100%"],
  ])("keeps the name %j as text, and so does tus", async (filename, title) => {
    const byTus = await api.withTusClient(Buffer.from(csv), { metadata: { filename } });
    for (const id of [byTus, await api.start(csv, { filename })]) {
      const status = await api.imported(id);
      expect(status.filename).toBe(filename);
      expect(await workbookOf(status)).toMatchObject({ name: title, sheets: [{ name: title }] });
    }
  });
});

describe("into an existing workbook", () => {
  test("a file adds a sheet, or replaces the one of its name", async () => {
    const first = await importCsv(csv, { filename: "Cities.csv" });
    const workbook = first.workbook!;
    await importCsv("river,km\nRhine,1230\n", { filename: "Rivers.csv", workbook });
    const again = await importCsv(`${csv}Bern,130000\n`, { filename: "Cities.csv", workbook });

    expect(again.sheets).toEqual(first.sheets);
    expect((await workbookOf(first)).sheets).toMatchObject([
      { name: "Cities", rowCount: 3 },
      { name: "Rivers", rowCount: 1 },
    ]);
  });

  test("the option `sheet` says which sheet to replace, whatever the file is called", async () => {
    const first = await importCsv(csv, { filename: "Cities.csv" });
    const options = { workbook: first.workbook!, sheet: first.sheets[0]!, mode: "replace" };
    await importCsv(`${csv}Bern,130000\n`, { filename: "export (7).csv", ...options });
    expect((await workbookOf(first)).sheets).toMatchObject([{ name: "Cities", rowCount: 3 }]);
  });
});

describe("with an Idempotency-Key", () => {
  test("repeats give the same upload, also at the same moment", async () => {
    const key = { "idempotency-key": randomUUID() };
    const send = async () => {
      const response = await api.postFile(csv, { filename: "Cities.csv" }, key);
      expect(response.status).toBe(202);
      return ((await response.json()) as UploadStatus).id;
    };
    const [id, ...others] = await Promise.all([send(), send(), send(), send()]);
    expect(others).toEqual([id, id, id]);
    const status = await api.imported(id);

    expect(await send()).toBe(id);
    expect((await api.rows(status)).total).toBe(2);
    expect(await storedSha256(id)).toBe(sha256(csv));
  });

  test("other bytes or other options are refused", async () => {
    const key = { "idempotency-key": randomUUID() };
    await api.postFile(csv, { filename: "a.csv" }, key);
    const otherBytes = await api.postFile(csv.toUpperCase(), { filename: "a.csv" }, key);
    await expectProblem(otherBytes, 422, "idempotency-key-reused");
    const otherName = await api.postFile(csv, { filename: "b.csv" }, key);
    await expectProblem(otherName, 422, "idempotency-key-reused");
  });
});

const picture = Buffer.concat([Buffer.from("\x89PNG\r\n\x1a\n", "latin1"), Buffer.alloc(200)]);

describe.each([
  { file: "an empty file", body: "", code: "empty-file", cause: /empty/ },
  { file: "a picture renamed to .csv", body: picture, code: "not-a-table", cause: /PNG/ },
  {
    file: "an unclosed quote",
    body: 'city,people\nOslo,1\n"Leeds,2\nBern,3\n',
    code: "unclosed-quote",
    cause: /line 3/i,
  },
])("$file", ({ body, code, cause }) => {
  test("fails at the first attempt, names the cause and leaves no workbook", async () => {
    const status = await api.outcome(await api.start(body, { filename: "bad.csv" }));
    expect(status).toMatchObject({ state: "failed", error: { code }, workbook: null, sheets: [] });
    expect(status.error?.detail).toMatch(cause);

    const { workbook, attempts } = (await readUpload(status.id))!;
    expect(attempts).toBe(1);
    expect((await api.request("GET", `/workbooks/${workbook}`)).status).toBe(404);
  });

  test("leaves the sheet that it would have replaced untouched", async () => {
    const good = await importCsv(csv, { filename: "Cities.csv" });
    const before = [await workbookOf(good), await api.rows(good)];
    const id = await api.start(body, { filename: "Cities.csv", workbook: good.workbook! });

    expect(await api.outcome(id)).toMatchObject({ state: "failed", workbook: good.workbook });
    expect([await workbookOf(good), await api.rows(good)]).toEqual(before);
  });
});
