// A bare page with the uploader alone: no router, no account, only props and an API client.
import { svelte } from "@sveltejs/vite-plugin-svelte";
import type { Page } from "@playwright/test";
import { join } from "node:path";
import { build, type Rolldown } from "vite";
import type { Cartable } from "../../support/cartable.ts";

async function bundle(): Promise<string> {
  const [result] = (await build({
    configFile: false,
    logLevel: "error",
    plugins: [svelte({ configFile: false, emitCss: false })],
    build: {
      write: false,
      minify: false,
      lib: {
        entry: join(import.meta.dirname, "uploader-host.js"),
        formats: ["iife"],
        name: "host",
      },
    },
  })) as Rolldown.RolldownOutput[];
  return result!.output[0].code;
}

let script: Promise<string> | undefined;

/** @param props Source text, since props may be functions. */
export async function showUploader(page: Page, cartable: Cartable, props = "{}"): Promise<void> {
  const content = await (script ??= bundle());
  const address = `${cartable.url}/uploader`;
  const body = '<!doctype html><link rel="icon" href="data:,"><main></main>';
  await page.route(address, (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto(address);
  await page.addScriptTag({ content });
  await page.evaluate(`host.show(${JSON.stringify(cartable.adminKey)}, ${props})`);
}

/** What the uploader has reported, as `event name detail`. */
export const eventsOf = (page: Page): Promise<string[]> => page.evaluate("host.events");
