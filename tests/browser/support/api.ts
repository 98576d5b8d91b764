import { expect } from "@playwright/test";
import type { UploadStatus } from "#shared/api/uploads.ts";
import type { Cartable } from "../../support/cartable.ts";
import type { TestFile } from "./files.ts";

/** Calls the API as its owner. The call must succeed. */
export async function callApi<Json = any>(
  { url, adminKey }: Cartable,
  method: string,
  path: string,
  body?: unknown,
): Promise<Json> {
  const response = await fetch(`${url}/api${path}`, {
    method,
    headers: { Authorization: `Bearer ${adminKey}`, "Content-Type": "application/json" },
    body: typeof body === "string" ? body : JSON.stringify(body),
  });
  const text = await response.text();
  expect(response.ok, `${method} ${path}: ${text}`).toBe(true);
  return JSON.parse(text || "null") as Json;
}

/** Imports a file without the site, into the workbook or else a new one. */
export async function upload(cartable: Cartable, file: TestFile, workbook = "") {
  const query = new URLSearchParams({ filename: file.name, ...(workbook && { workbook }) });
  let status = await callApi<UploadStatus>(cartable, "POST", `/files?${query}`, file.text);
  await expect
    .poll(async () => (status = await callApi(cartable, "GET", `/uploads/${status.id}`)).state)
    .toMatch(/done|failed/);
  expect(status.error).toBeNull();
  return status;
}

/** Makes a workbook without the site, and resolves to the site's path for its sheet. */
export async function importFile(
  cartable: Cartable,
  file: TestFile,
  { publish = false } = {},
): Promise<string> {
  const { workbook, sheets } = await upload(cartable, file);
  if (publish) await callApi(cartable, "PATCH", `/workbooks/${workbook}`, { public: true });
  return `/w/${workbook}/${sheets[0]}`;
}

/** Saves a view under a name of its own, and gives the site's path for it. */
export async function addView(
  cartable: Cartable,
  workbook: string,
  kind: string,
  definition: object,
) {
  const view = { name: `View ${crypto.randomUUID().slice(0, 8)}`, kind, definition };
  const { id } = await callApi(cartable, "POST", `/workbooks/${workbook}/views`, view);
  return `/w/${workbook}/_views/${id}`;
}

/** Changes a sheet without the site. `sitePath` is what `importFile` gave. */
export async function changeSheet(
  cartable: Cartable,
  sitePath: string,
  request: `${"POST" | "PATCH"} /${string}`,
  body: unknown,
): Promise<void> {
  const [, , workbook, sheet] = sitePath.split("/");
  const [method, path] = request.split(" ");
  await callApi(cartable, method!, `/workbooks/${workbook}/sheets/${sheet}${path}`, body);
}
