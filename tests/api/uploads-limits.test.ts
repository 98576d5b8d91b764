import { afterAll, expect, inject, test } from "vitest";
import type { UploadStatus } from "#shared/api/uploads.ts";
import { Resource, WorkbookResource } from "../support/api.ts";
import { startCartable } from "../support/cartable.ts";
import { inbox, picture, useStorageOf } from "../support/upload-storage.ts";
import { expectProblem, tusMetadata, until, Uploader } from "../support/uploader.ts";

const cartable = await startCartable({
  env: {
    CARTABLE_MAX_UPLOAD_BYTES: "1000",
    CARTABLE_MAX_UPLOAD_FILES: "2",
    CARTABLE_UPLOAD_EXTENSIONS: ".CSV, png",
    CARTABLE_NAME_TAKEN: "refuse",
  },
});
afterAll(() => cartable.stop());
const api = new Uploader(cartable);
useStorageOf(cartable);

const csv = "city,people\nOslo,700000\n";

const create = (options: Record<string, string>) =>
  api.tus("POST", "/uploads", { "upload-length": "10", "upload-metadata": tusMetadata(options) });

test("the limits are told to anyone, and by default only the size has one", async () => {
  expect(await new Resource(cartable).as({}).get("/upload-limits")).toEqual({
    maxBytes: 1_000,
    extensions: ["csv", "png"],
    maxFiles: 2,
  });
  expect(await new Resource(inject("cartable")).get("/upload-limits")).toEqual({
    maxBytes: 5 * 1024 ** 3,
    extensions: null,
    maxFiles: null,
  });
});

test.each(["a.csv", "a.CSV", "a.exe.Png"])("the name %s is allowed", async (filename) => {
  expect((await create({ filename })).status).toBe(201);
});

test.each(["a.exe", "a.csv.exe", "csv", "acsv", ""])("the name %j is refused", async (filename) => {
  for (const response of [await create({ filename }), await api.postFile(csv, { filename })]) {
    const { detail } = await expectProblem(response, 415, "extension-not-allowed");
    expect(detail).toContain(".csv, .png");
  }
});

test("a batch holds only so many files, even if they come at the same moment", async () => {
  const options = { filename: "a.csv", batch: "crowd" };
  const responses = await Promise.all(Array.from({ length: 5 }, () => create(options)));
  expect(responses.map(({ status }) => status).sort()).toEqual([201, 201, 413, 413, 413]);
  await expectProblem(await api.postFile(csv, options), 413, "too-many-files");
  expect((await create({ ...options, batch: "another" })).status).toBe(201);
});

test("a cancelled file gives up its place in the batch", async () => {
  const options = { filename: "a.csv", batch: "retried" };
  await api.create(10, options);
  await api.tus("DELETE", `/uploads/${await api.create(10, options)}`);
  expect((await create(options)).status).toBe(201);
});

test("the setting decides about a file's taken name, unless the option does", async () => {
  const { workbook } = await api.imported(await api.start(picture, { filename: "a.png" }));
  const options = { filename: "a.png", workbook: workbook! };
  const refused = await api.outcome(await api.start(picture, options));
  expect(refused.error?.code).toBe("name-taken");
  await api.imported(await api.start(picture, { ...options, nameTaken: "overwrite" }));
});

test.each([
  ["large.csv", csv.repeat(100), "upload-too-large"],
  ["notes.txt", csv, "extension-not-allowed"],
])("the inbox's %s is refused, and the workbook's uploads say why", async (name, body, code) => {
  const workbook = await WorkbookResource.create(cartable);
  await inbox().uploadBlockBlob(`${workbook.id}/${name}`, body, body.length);
  const listed = await until(
    async () => (await workbook.get<{ uploads: UploadStatus[] }>("/uploads")).uploads[0],
  );
  expect(listed).toMatchObject({ origin: "inbox", state: "failed", error: { code } });
});
