// What a visitor's page view and an idle hour use of the things that Azure bills.
import { setTimeout as sleep } from "node:timers/promises";
import { chromium, type Browser } from "@playwright/test";
import { provideBrowser } from "../../../infra/build/browser.ts";
import { build } from "../../../infra/build/targets.ts";
import { Resource } from "../../support/api.ts";
import { startCartable, type Cartable } from "../../support/cartable.ts";
import { queuedWorkDone } from "../subject.ts";

/** The runs that the app logs during some work. */
async function usageOf(cartable: Cartable, work: () => Promise<unknown>) {
  const before = cartable.logged().length;
  await work();
  await sleep(200);
  const runs = cartable.logged().slice(before);
  const transactions = runs.reduce((sum, run) => sum + run.transactions, 0);
  return `${runs.length} executions, ${transactions} storage transactions`;
}

/** A first visit, with an empty cache. It gives the bytes from the API and from the site. */
async function visit(browser: Browser, url: string) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  const bytes = { api: 0, site: 0 };
  page.on("requestfinished", async (request) => {
    const { responseBodySize, responseHeadersSize } = await request.sizes();
    bytes[request.url().includes("/api/") ? "api" : "site"] +=
      responseBodySize + responseHeadersSize;
  });
  await page.goto(url, { waitUntil: "networkidle" });
  await page.close();
  return bytes;
}

export async function bench(): Promise<void> {
  await build();
  const cartable = await startCartable({ samples: true, env: { CARTABLE_LOG_REQUESTS: "true" } });
  const browser = await chromium.launch({ executablePath: await provideBrowser() });
  try {
    await queuedWorkDone(cartable);
    const { workbooks } = await new Resource(cartable).as({}).get<any>("/workbooks");
    console.log("\nA visit to each sample's front page, on a warm instance:");
    for (const { id, name } of workbooks) {
      const url = `${cartable.url}/w/${id}`;
      const { api, site } = await visit(browser, url);
      const sizes = `${Math.round(api / 1e3)} KB from the API, ${Math.round(site / 1e3)} KB from the site`;
      console.log(`- ${name}: ${await usageOf(cartable, () => visit(browser, url))}, ${sizes}`);
    }
    const cleanUp = () =>
      fetch(`${cartable.url}/admin/functions/cleanUp`, {
        method: "POST",
        headers: { "x-functions-key": cartable.adminKey },
      });
    console.log(
      `An idle hour with ${workbooks.length} workbooks: ${await usageOf(cartable, cleanUp)}\n`,
    );
  } finally {
    await browser.close();
    await cartable.stop();
  }
}
