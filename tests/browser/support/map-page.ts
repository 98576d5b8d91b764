// A bare page with the map alone, in a shadow root. Its code comes from another origin, and it has no API.
import { svelte } from "@sveltejs/vite-plugin-svelte";
import type { Page } from "@playwright/test";
import { join } from "node:path";
import { build, type Rolldown } from "vite";
import type { Viewport } from "../../../web/src/lib/map/viewport.ts";
import { MapProbe } from "./map.ts";

// Playwright's routing answers both, so neither port is ever opened.
const PAGE = "http://127.0.0.1:4301/";
const CODE = "http://127.0.0.1:4302/";

async function bundle(): Promise<Map<string, string | Buffer>> {
  const { output } = (await build({
    configFile: false,
    logLevel: "error",
    base: "./",
    plugins: [svelte({ configFile: false, emitCss: false })],
    build: {
      write: false,
      minify: false,
      rolldownOptions: {
        input: join(import.meta.dirname, "map-host.js"),
        output: { entryFileNames: "host.js" },
      },
    },
  })) as Rolldown.RolldownOutput;
  return new Map(
    output.map((file) => [
      file.fileName,
      file.type === "chunk" ? file.code : Buffer.from(file.source),
    ]),
  );
}

let files: ReturnType<typeof bundle> | undefined;

/** Leaves `map`, `registerMarker` and `told` in the page. */
export async function showBareMap(page: Page, viewport: Viewport): Promise<MapProbe> {
  const built = await (files ??= bundle());
  await page.route(`${CODE}**`, (route) => {
    const name = route.request().url().slice(CODE.length);
    const contentType = name.endsWith(".js") ? "text/javascript" : "application/json";
    return route.fulfill({
      contentType,
      body: built.get(name),
      headers: { "Access-Control-Allow-Origin": "*" },
    });
  });
  const body = `<!doctype html><link rel="icon" href="data:,">
    <main style="position: relative; width: 900px; height: 600px"></main>
    <script type="module" src="${CODE}host.js"></script>`;
  await page.route(`${PAGE}**`, (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto(PAGE);
  await page.evaluate(`show(${JSON.stringify({ layers: [], viewport })})`);
  const map = new MapProbe(page, viewport);
  await map.drawn();
  return map;
}
