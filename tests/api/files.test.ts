import { describe, expect, inject, test } from "vitest";
import { fileListSchema } from "#shared/api/files.ts";
import { Resource, WorkbookResource } from "../support/api.ts";
import { picture } from "../support/upload-storage.ts";
import { expectProblem, Uploader } from "../support/uploader.ts";

const cartable = inject("cartable");
const api = new Uploader(cartable);

const otherPicture = Buffer.concat([picture, Buffer.from("more")]);

async function add({ id }: WorkbookResource, filename: string, body: Buffer | string, more = {}) {
  return api.outcome(await api.start(body, { filename, workbook: id, ...more }));
}

async function workbookWithPicture(filename = "logo.png") {
  const workbook = await WorkbookResource.create(cartable);
  const { file } = await add(workbook, filename, picture);
  return { workbook, file: file! };
}

const filesOf = async (workbook: Resource) =>
  fileListSchema.parse(await workbook.get("/files")).files;
const pathOf = ({ path }: Resource, file: string) => `${path}/files/${encodeURIComponent(file)}`;
const download = (workbook: Resource, file: string) => api.request("GET", pathOf(workbook, file));
const bytesOf = async (response: Response) => Buffer.from(await response.arrayBuffer());

test("a file that is no table is kept, listed, and downloaded by id or by name", async () => {
  const status = await api.imported(await api.start(picture, { filename: "logo.png" }));
  const file = { id: status.id, name: "logo.png", size: picture.length, mediaType: "image/png" };
  expect(status).toMatchObject({ file, version: 1, sheets: [], report: null });

  const workbook = new WorkbookResource(cartable, status.workbook!);
  expect(await workbook.get()).toMatchObject({ name: "logo", sheets: [] });
  expect(await filesOf(workbook)).toEqual([status.file]);
  for (const idOrName of [file.id, file.name]) {
    const response = await download(workbook, idOrName);
    expect(response.headers.get("content-type")).toBe("image/png");
    expect(response.headers.get("content-disposition")).toMatch(/^inline;/);
    expect(await bytesOf(response)).toEqual(picture);
  }
});

test.each([
  ["drawing.svg", '<svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>'],
  ["drawing.png", '<svg xmlns="http://www.w3.org/2000/svg" onload="alert(1)"/>'],
  ["page.html", "<!doctype html><html><script>alert(1)</script></html>"],
  ["plan.pdf", "%PDF-1.7\n\0\0\0"],
])("%s is served only as an attachment of a harmless type", async (name, body) => {
  const workbook = await WorkbookResource.create(cartable);
  expect(await add(workbook, name, body)).toMatchObject({ state: "done", file: { name } });
  const response = await download(workbook, name);
  expect(response.headers.get("content-type")).toBe("application/octet-stream");
  expect(response.headers.get("content-disposition")).toMatch(/^attachment;/);
  expect(await response.text()).toBe(body);
});

test.each(["../../logo.png", "a\"b';\r\nSet-Cookie: c.png", "<b>徽标 🌍 #1 100%.png"])(
  "the name %j stays text",
  async (name) => {
    const { workbook } = await workbookWithPicture(name);
    expect(await filesOf(workbook)).toMatchObject([{ name }]);
    const response = await download(workbook, name);
    expect(await bytesOf(response)).toEqual(picture);
    const header = /^inline; filename="[^"\\/]+"; filename\*=UTF-8''[\w%.~-]+$/;
    expect(response.headers.get("content-disposition")).toMatch(header);
  },
);

describe("a name that is taken", () => {
  test("is overwritten by default", async () => {
    const { workbook } = await workbookWithPicture();
    const { id } = await add(workbook, "logo.png", otherPicture);
    expect(await filesOf(workbook)).toMatchObject([{ id, name: "logo.png" }]);
    expect(await bytesOf(await download(workbook, "logo.png"))).toEqual(otherPicture);
  });

  test("can be kept beside the old one, also by two uploads at once", async () => {
    const { workbook } = await workbookWithPicture();
    const again = () => add(workbook, "logo.png", otherPicture, { nameTaken: "keep-both" });
    await Promise.all([again(), again()]);
    const names = (await filesOf(workbook)).map(({ name }) => name);
    expect(names).toEqual(["logo.png", "logo (2).png", "logo (3).png"]);
  });

  test("can be refused", async () => {
    const { workbook, file } = await workbookWithPicture();
    const status = await add(workbook, "logo.png", otherPicture, { nameTaken: "refuse" });
    expect(status).toMatchObject({ state: "failed", error: { code: "name-taken" } });
    expect(await filesOf(workbook)).toEqual([file]);
  });
});

test("a deleted file is gone, until history brings it back", async () => {
  const { workbook, file } = await workbookWithPicture();
  const version = await workbook.version();
  expect((await workbook.send("DELETE", "/files/logo.png")).status).toBe(204);
  expect(await filesOf(workbook)).toEqual([]);
  await expectProblem(await download(workbook, file.id), 404, "file-not-found");

  await workbook.ok("POST", "/restore", { version });
  expect(await bytesOf(await download(workbook, file.id))).toEqual(picture);
});

test("publishing shows the files to anyone, and never the original of a sheet", async () => {
  const { workbook, file } = await workbookWithPicture();
  const table = await add(workbook, "cities.csv", "city,people\nOslo,1\n");
  const asAnyone = (name: string, init?: RequestInit) =>
    fetch(`${cartable.url}/api${pathOf(workbook, name)}`, init);
  await expectProblem(await asAnyone(file.id), 404, "workbook-not-found");

  await workbook.ok("PATCH", "", { public: true });
  expect(await filesOf(workbook.as({}))).toEqual([file]);
  expect(await bytesOf(await asAnyone(file.id))).toEqual(picture);
  await expectProblem(await asAnyone(table.id), 404, "file-not-found");

  const redirect = await asAnyone(file.id, { redirect: "manual" });
  expect([redirect.status, redirect.headers.get("cache-control")]).toEqual([302, "no-store"]);
});

test("a picture that is meant for a sheet is refused, not kept", async () => {
  const workbook = await WorkbookResource.create(cartable);
  const status = await add(workbook, "logo.png", picture, { sheet: "cities" });
  expect(status).toMatchObject({ state: "failed", error: { code: "not-a-table" } });
});

test("with `preview`, a file is added only once it is approved", async () => {
  const workbook = await WorkbookResource.create(cartable);
  const options = { filename: "logo.png", workbook: workbook.id, preview: "true" };
  const { id } = await api.waiting(await api.start(picture, options));
  expect(await filesOf(workbook)).toEqual([]);

  await new Resource(cartable).ok("POST", `/uploads/${id}/approve`);
  expect([(await api.imported(id)).file]).toEqual(await filesOf(workbook));
});
