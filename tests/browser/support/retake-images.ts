// Takes the pictures in docs/images again, from the samples.
import { chromium } from "@playwright/test";
import { findBrowser } from "../../../infra/build/browser.ts";
import { build } from "../../../infra/build/targets.ts";
import { startCartable } from "../../support/cartable.ts";
import { pages } from "./reports.ts";
import { addSample } from "./samples.ts";
import { cell } from "./sheet.ts";

await build();
const cartable = await startCartable();
const browser = await chromium.launch({ executablePath: findBrowser(process.env) });
const page = await browser.newPage({
  baseURL: cartable.url,
  viewport: { width: 1440, height: 900 },
  locale: "en-GB",
});

async function save(name: string) {
  await page.mouse.move(0, 0);
  // For flights and fades to end.
  await page.waitForTimeout(4000);
  await page.locator("[aria-busy=true]").first().waitFor({ state: "detached" });
  await page.screenshot({ path: `docs/images/${name}.png` });
}

try {
  const sales = await addSample(cartable, "sales");
  await page.goto(`/w/${sales}`);
  await cell(page, "Alder Teapot Grocers").click();
  await save("dashboard");

  await page.goto(`/w/${sales}/_views/sales_report`);
  await page.getByRole("button", { name: "Customise" }).click();
  await pages(page).locator("canvas").first().waitFor();
  await save("report");

  await page.goto(`/w/${await addSample(cartable, "world-cities")}/cities?sort=-population`);
  await cell(page, "Istanbul").first().click();
  await save("sheet");
} finally {
  await browser.close();
  await cartable.stop();
}
