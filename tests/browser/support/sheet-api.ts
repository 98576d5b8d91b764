import { expect } from "@playwright/test";
import type { Cartable } from "../../support/cartable.ts";

/** Changes a sheet without the site. `sitePath` is what `importFile` gave. */
export async function changeSheet(
  { url, adminKey }: Cartable,
  sitePath: string,
  request: `${"POST" | "PATCH"} /${string}`,
  body: unknown,
): Promise<void> {
  const [, , workbook, sheet] = sitePath.split("/");
  const [method, path] = request.split(" ");
  const response = await fetch(`${url}/api/workbooks/${workbook}/sheets/${sheet}${path}`, {
    method,
    headers: { Authorization: `Bearer ${adminKey}`, "Content-Type": "application/json" },
    body: JSON.stringify(body),
  });
  expect(response.ok, `${request} answered ${response.status}`).toBe(true);
}
