import type { Page } from "@playwright/test";
import type { Cartable } from "../../support/cartable.ts";
import { showBare } from "./bare-page.ts";

/** @param props Source text, since props may be functions. */
export async function showUploader(page: Page, cartable: Cartable, props = "{}"): Promise<void> {
  await showBare(page, cartable, "uploader-host.js");
  await page.evaluate(`host.show(${JSON.stringify(cartable.adminKey)}, ${props})`);
}

/** What the uploader has reported, as `event name detail`. */
export const eventsOf = (page: Page): Promise<string[]> => page.evaluate("host.events");
