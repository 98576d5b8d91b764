// As on Azure: the site is served from one origin, with its own headers, and calls the API on another.
import { once } from "node:events";
import { cp } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { addressSite } from "../../infra/build/address-site.ts";
import { paths } from "../../infra/local/paths.ts";
import { staticSite } from "../../infra/local/site/static-site.ts";
import { expect, signIn, test } from "./support/fixtures.ts";
import { bodyRows } from "./support/sheet.ts";

test("the same build works with the API's address given at deploy time", async ({
  page,
  cartable,
  stations,
}, testInfo) => {
  const folder = testInfo.outputPath("site");
  await cp(paths.site, folder, { recursive: true });
  await addressSite(folder, { CARTABLE_API_URL: cartable.url });
  const server = createServer(staticSite(folder, {}));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  try {
    await signIn(page, { ...cartable, url });
    const file = {
      name: "towns.csv",
      mimeType: "text/csv",
      buffer: Buffer.from("town,people\nLund,94000"),
    };
    await page.locator("input[type=file]").setInputFiles(file);
    await expect(page.getByRole("gridcell", { name: "Lund" })).toBeVisible();

    const [, , workbook, sheet] = stations.split("/");
    const framed = await page.goto(`${url}/embed.html?workbook=${workbook}&sheet=${sheet}`);
    expect(framed!.headers()).not.toHaveProperty("x-frame-options");
    await expect(bodyRows(page).first()).toBeVisible();

    // With no `api` attribute, an element knows only what /embed.js says.
    await page.locator("cartable-grid").evaluate((given) => {
      const bare = given.cloneNode() as HTMLElement;
      bare.removeAttribute("api");
      given.replaceWith(bare);
    });
    await expect(bodyRows(page).first()).toBeVisible();
  } finally {
    server.close().closeAllConnections();
  }
});

test("pages, answers and refusals all have the security headers", async ({ request }) => {
  for (const path of ["/", "/w/a/b", "/api/health", "/api/nothing"]) {
    const headers = (await request.get(path)).headers();
    expect(headers, path).toMatchObject({
      "content-security-policy": expect.stringContaining("frame-ancestors 'none'"),
      "strict-transport-security": "max-age=31536000",
      "x-content-type-options": "nosniff",
      "referrer-policy": expect.any(String),
    });
    expect(headers["content-security-policy"]).not.toMatch(/script-src[^;]*unsafe/);
  }
});
