import type { Page } from "@playwright/test";
import type { MapDefinition } from "#shared/api/views/map.ts";
import type { Cartable } from "../../support/cartable.ts";
import { addView, callApi, upload } from "./api.ts";
import type { TestFile } from "./files.ts";
import { MapProbe } from "./map.ts";

/** Publishes a workbook with a sheet for each file, and gives its id. */
export async function publishFiles(cartable: Cartable, ...files: TestFile[]): Promise<string> {
  const { id } = await callApi(cartable, "POST", "/workbooks", { name: "Maps" });
  for (const file of files) await upload(cartable, file, id);
  await callApi(cartable, "PATCH", `/workbooks/${id}`, { public: true });
  return id;
}

/** Saves a map view, opens it, and waits until it is drawn. */
export async function openMap(
  page: Page,
  cartable: Cartable,
  workbook: string,
  definition: MapDefinition,
): Promise<MapProbe> {
  await page.goto(await addView(cartable, workbook, "map", definition));
  const map = new MapProbe(
    page,
    definition.viewport ?? { zoom: NaN, latitude: NaN, longitude: NaN },
  );
  await map.drawn();
  return map;
}
