import type { Page } from "@playwright/test";
import type { MapDefinition } from "#shared/api/views/map.ts";
import type { Cartable } from "../../support/cartable.ts";
import type { TestFile } from "./files.ts";
import { expect } from "./fixtures.ts";
import { MapProbe } from "./map.ts";

/** Calls the API as its owner. */
export async function call(
  { url, adminKey }: Cartable,
  method: string,
  path: string,
  body?: unknown,
) {
  const response = await fetch(`${url}/api${path}`, {
    method,
    headers: { Authorization: `Bearer ${adminKey}`, "Content-Type": "application/json" },
    body: typeof body === "string" ? body : JSON.stringify(body),
  });
  const answer: any = await response.json();
  expect(response.ok, `${method} ${path}: ${answer.detail}`).toBe(true);
  return answer;
}

/** Publishes a workbook with a sheet for each file, and gives its id. */
export async function publishFiles(cartable: Cartable, ...files: TestFile[]): Promise<string> {
  const { id } = await call(cartable, "POST", "/workbooks", { name: "Maps" });
  for (const { name, text } of files) {
    const upload = await call(cartable, "POST", `/files?filename=${name}&workbook=${id}`, text);
    await expect
      .poll(async () => (await call(cartable, "GET", `/uploads/${upload.id}`)).state)
      .toBe("done");
  }
  await call(cartable, "PATCH", `/workbooks/${id}`, { public: true });
  return id;
}

/** Saves a map view, opens it, and waits until it is drawn. */
export async function openMap(
  page: Page,
  cartable: Cartable,
  workbook: string,
  definition: MapDefinition,
): Promise<MapProbe> {
  const view = { name: `Map ${crypto.randomUUID().slice(0, 8)}`, kind: "map", definition };
  const { id } = await call(cartable, "POST", `/workbooks/${workbook}/views`, view);
  await page.goto(`/w/${workbook}/_views/${id}`);
  const map = new MapProbe(
    page,
    definition.viewport ?? { zoom: NaN, latitude: NaN, longitude: NaN },
  );
  await map.drawn();
  return map;
}
