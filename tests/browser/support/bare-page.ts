// A page with one component alone: no router, no account, only props and an API client.
import { svelte } from "@sveltejs/vite-plugin-svelte";
import type { Page } from "@playwright/test";
import { join } from "node:path";
import { build, type Rolldown } from "vite";
import type { Cartable } from "../../support/cartable.ts";

async function bundle(hostFile: string): Promise<string> {
  const [result] = (await build({
    configFile: false,
    logLevel: "error",
    plugins: [svelte({ configFile: false, emitCss: false })],
    build: {
      write: false,
      minify: false,
      lib: { entry: join(import.meta.dirname, hostFile), formats: ["iife"], name: "host" },
    },
  })) as Rolldown.RolldownOutput[];
  return result!.output[0].code;
}

const scripts = new Map<string, Promise<string>>();

/** Opens an empty page, in which the exports of a file of this folder are `host`. */
export async function showBare(page: Page, cartable: Cartable, hostFile: string): Promise<void> {
  if (!scripts.has(hostFile)) scripts.set(hostFile, bundle(hostFile));
  const address = `${cartable.url}/bare`;
  const body = '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><main></main>';
  await page.route(address, (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto(address);
  await page.addScriptTag({ content: await scripts.get(hostFile) });
}
