import { expect } from "@playwright/test";
import type { UploadStatus } from "#shared/api/uploads.ts";
import type { Cartable } from "../../support/cartable.ts";
import type { TestFile } from "./files.ts";

/** Makes a workbook without the site, and resolves to the site's path for its sheet. */
export async function importFile(
  { url, adminKey }: Cartable,
  file: TestFile,
  { publish = false } = {},
): Promise<string> {
  async function call(method: string, path: string, body?: string) {
    const headers = { Authorization: `Bearer ${adminKey}`, "Content-Type": "application/json" };
    const response = await fetch(`${url}/api${path}`, { method, headers, body });
    expect(response.ok, `${method} ${path} answered ${response.status}`).toBe(true);
    return (await response.json()) as UploadStatus;
  }

  let status = await call("POST", `/files?filename=${encodeURIComponent(file.name)}`, file.text);
  await expect
    .poll(async () => (status = await call("GET", `/uploads/${status.id}`)).state)
    .toMatch(/done|failed/);
  expect(status.error).toBeNull();

  if (publish) await call("PATCH", `/workbooks/${status.workbook}`, '{ "public": true }');
  return `/w/${status.workbook}/${status.sheets[0]}`;
}
