import { describe, expect, inject, test } from "vitest";
import { uploadListSchema, type UploadStatus } from "#shared/api/uploads.ts";
import { Resource, WorkbookResource, workbookWith } from "../support/api.ts";
import { holdsBytes, useStorageOf } from "../support/upload-storage.ts";
import { Uploader } from "../support/uploader.ts";
import { workbookOf } from "../unit/importers/workbook.ts";

const cartable = inject("cartable");
const api = new Uploader(cartable);
const uploads = new Resource(cartable, "/uploads");
useStorageOf(cartable);

const lines = ["code,size", "a,1", "b,2"];
const nextFile = "code,size\nb,20\nc,30\n";

const approve = (id: string) => uploads.send<UploadStatus>("POST", `/${id}/approve`);
const differenceOf = ({ report }: UploadStatus) => report?.sheets[0]?.difference;

const start = ({ id }: WorkbookResource, body: string, options = {}) =>
  api.start(body, { filename: "items.csv", workbook: id, ...options });

async function previewed(options = {}) {
  const { workbook, sheet } = await workbookWith(cartable, lines);
  const id = await start(workbook, nextFile, { preview: "true", key: "code", ...options });
  return { workbook, sheet, status: await api.waiting(id) };
}

test.each([
  [{ mode: "replace" }, [20, 30]],
  [{ mode: "append" }, [1, 2, 20, 30]],
  [{ mode: "merge", key: "code" }, [1, 20, 30]],
])("the options %j reach the import", async (options, sizes) => {
  const { workbook, sheet } = await workbookWith(cartable, lines);
  const status = await api.imported(await start(workbook, nextFile, options));
  expect(status.fields).toEqual({});
  expect(await sheet.cells("size")).toEqual(sizes);
});

describe("a previewed import", () => {
  test("shows its difference and changes nothing, until it is approved", async () => {
    const { workbook, sheet, status } = await previewed({ sheet: "items" });
    expect(status).toMatchObject({ origin: "upload", sheet: "items", workbook: workbook.id });
    expect(differenceOf(status)?.rows).toMatchObject({ added: 1, changed: 1, removed: 1 });
    expect(await sheet.cells("size")).toEqual([1, 2]);
    const version = await workbook.version();

    const answers = await Promise.all([approve(status.id), approve(status.id)]);
    expect(answers.map((answer) => answer.status)).toEqual([202, 202]);
    expect(await api.imported(status.id)).toMatchObject({ version: version + 1 });
    expect(await sheet.cells("size")).toEqual([20, 30]);
    expect(await workbook.version()).toBe(version + 1);
  });

  test("makes a new workbook only once it is approved", async () => {
    const { id, workbook } = await api.waiting(await api.start(nextFile, { preview: "true" }));
    expect(workbook).toBeNull();
    await approve(id);
    expect((await api.rows(await api.imported(id))).total).toBe(2);
  });

  test.each([{}, { "tus-resumable": "1.0.0" }] as Record<string, string>[])(
    "is rejected by DELETE with the headers %j",
    async (headers) => {
      const { sheet, status } = await previewed();
      await uploads.ok("DELETE", `/${status.id}`, undefined, headers);
      expect(await api.status(status.id)).toMatchObject({ state: "cancelled" });
      expect(await approve(status.id)).toMatchObject({
        status: 409,
        json: { code: "not-waiting" },
      });
      expect(await sheet.cells("size")).toEqual([1, 2]);
      expect(await holdsBytes(status.id)).toBe(false);
    },
  );

  test("waits again, with a new difference, if another import came between", async () => {
    const { workbook, sheet, status } = await previewed();
    await workbook.import("items", ["code,size", "x,7", "y,8", "z,9"]);
    await approve(status.id);

    const again = await api.waiting(status.id);
    expect(differenceOf(again)?.rows).toMatchObject({ added: 2, removed: 3 });
    expect(await sheet.cells("size")).toEqual([7, 8, 9]);
    await approve(status.id);
    await api.imported(status.id);
    expect(await sheet.cells("size")).toEqual([20, 30]);
  });
});

describe("reading an original again", () => {
  const dates = "day,size\n01/02/2024,1\n03/04/2024,2\n";
  const reimport = (id: string, body: object, headers = {}) =>
    uploads.ok<UploadStatus>("POST", `/${id}/reimport`, body, headers);

  test("makes a new upload into the same sheet, with the new choices", async () => {
    const first = await api.imported(
      await api.start(dates, { filename: "days.csv", choices: '{"dateOrder":"day-first"}' }),
    );
    const sheet = new WorkbookResource(cartable, first.workbook!).sheet(first.sheets[0]!);
    expect(await sheet.cells("day")).toEqual(["2024-02-01", "2024-04-03"]);
    await sheet.ok("PATCH", "", { name: "Renamed" });

    const choices = { dateOrder: "month-first" };
    const { id } = await reimport(first.id, { choices, preview: true });
    expect(await api.waiting(id)).toMatchObject({ choices, filename: "days.csv" });
    await approve(id);
    expect(await api.imported(id)).toMatchObject({
      workbook: first.workbook,
      sheets: first.sheets,
    });
    expect(await sheet.cells("day")).toEqual(["2024-01-02", "2024-03-04"]);
    expect(await api.status(first.id)).toEqual(first);
  });

  test("can rescue an upload that failed", async () => {
    const options = { key: "code", choices: '{"separator":";"}' };
    const failed = await api.outcome(await api.start(nextFile, options));
    expect(failed.state).toBe("failed");
    const { id } = await reimport(failed.id, { choices: {} });
    expect((await api.rows(await api.imported(id))).total).toBe(2);
  });

  test("outlives the waiting upload that it was made from", async () => {
    const { sheet, status } = await previewed();
    const { id } = await reimport(status.id, { choices: { columns: { size: { type: "text" } } } });
    await uploads.ok("DELETE", `/${status.id}`);
    await api.imported(id);
    expect(await sheet.cells("size")).toEqual(["20", "30"]);
  });

  test("happens once for one Idempotency-Key", async () => {
    const { id } = await api.imported(await api.start(nextFile));
    const again = () => reimport(id, { choices: {} }, { "idempotency-key": id });
    expect((await again()).id).toBe((await again()).id);
  });

  test("never appends the same rows twice", async () => {
    const { workbook, sheet } = await workbookWith(cartable, lines);
    const version = await workbook.version();
    const { id } = await api.imported(await start(workbook, nextFile, { mode: "append" }));
    const problem = await uploads.refused("POST", `/${id}/reimport`, { choices: {} });
    expect(problem).toMatchObject({ status: 409, code: "already-appended" });

    await workbook.ok("POST", "/restore", { version });
    await api.imported((await reimport(id, { choices: {} })).id);
    expect(await sheet.cells("size")).toEqual([1, 2, 20, 30]);
  });

  test("gives no sheet the mode of another", async () => {
    const file = (code: string) => {
      const rows = [
        ["code", "size"],
        [code, 1],
      ];
      return workbookOf({ Summary: { rows }, Log: { rows } });
    };
    const workbook = await WorkbookResource.create(cartable);
    const send = async (code: string) =>
      api.imported(
        await api.start(await file(code), { filename: "b.xlsx", workbook: workbook.id }),
      );
    const remember = (mode: string) =>
      start(workbook, `code,size\n${mode},1\n`, { sheet: "log", mode, key: "code" });
    await send("a");
    await api.imported(await remember("merge"));
    await api.imported((await reimport((await send("b")).id, { choices: {} })).id);
    expect(await workbook.sheet("log").cells("code")).toEqual(["a", "merge", "b"]);

    await api.imported(await remember("append"));
    const { id } = await send("c");
    const problem = await uploads.refused("POST", `/${id}/reimport`, { choices: {} });
    expect(problem.code).toBe("already-appended");
  });

  test("is refused while the file is still arriving, and once it is cancelled", async () => {
    const id = await api.create(10);
    const refusal = () => uploads.refused("POST", `/${id}/reimport`, { choices: {} });
    expect(await refusal()).toMatchObject({ status: 409, code: "upload-under-way" });
    await uploads.ok("DELETE", `/${id}`);
    expect(await refusal()).toMatchObject({ status: 410, code: "original-gone" });
  });
});

test("a workbook lists its open and failed uploads, the newest first, to editors alone", async () => {
  const { workbook, status: waiting } = await previewed();
  const failed = await api.outcome(await start(workbook, ""));
  const arriving = await api.create(10, { workbook: workbook.id });
  const listed = async () => uploadListSchema.parse(await workbook.get("/uploads")).uploads;
  expect(await listed()).toEqual([await api.status(arriving), failed, waiting]);

  await uploads.ok("DELETE", `/${failed.id}`);
  expect((await listed()).map(({ id }) => id)).toEqual([arriving, waiting.id]);

  await workbook.ok("PATCH", "", { public: true });
  expect(await workbook.as({}).refused("GET", "/uploads")).toMatchObject({ status: 401 });
});
