import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { expect } from "./support/fixtures.ts";
import { test } from "./support/other-origin.ts";
import { addSample, sampleRows } from "./support/samples.ts";
import { bodyRows, button, map, mapDrawn, pinnedRows } from "./support/sheet.ts";

const customers = sampleRows("sales", "Customers.csv");

const examples = [...readFileSync("docs/embedding.md", "utf8").matchAll(/```html\n(.*?)```/gs)]
  .map(([, html]) => html)
  .join("");

/** Rules that would wreck the elements if they reached inside. */
const LOUD_STYLE = `<style>
  html { font-size: 8px; }
  body { color: red; font: italic 40px serif; letter-spacing: 4px; --color-text: red; }
  button, div, span { display: none; }
</style>`;

/** Calls a method of the page's first such element. */
const invoke = (page: Page, tag: string, method: string, ...values: unknown[]) =>
  page
    .locator(tag)
    .first()
    .evaluate((element: any, call) => element[call.method](...call.values), { method, values });

test("the manual's examples work on a page of another origin", async ({
  page,
  cartable,
  showPage,
}) => {
  await page.setViewportSize({ width: 1100, height: 1700 });
  await showPage(
    LOUD_STYLE +
      examples
        .replaceAll("http://127.0.0.1:4280", cartable.url)
        .replaceAll("WORKBOOK", await addSample(cartable, "sales"))
        .replaceAll("TOKEN", cartable.adminKey),
  );
  const [grid, output] = [page.locator("cartable-grid"), page.locator("body > output")];
  const companies = (rows: typeof grid) => rows.locator("[data-column=company]");

  await test.step("the grid is pinned, rendered and themed, whatever the page's styles", async () => {
    await expect(companies(pinnedRows(grid))).toHaveText(
      [52, 30].map((id) => customers[id - 1]!.Company!),
    );
    expect(await invoke(page, "cartable-grid", "pinRow", "30")).toBe(false);
    await expect(bodyRows(grid)).toHaveCount(10);
    await expect(bodyRows(grid).locator("[data-column=key_account]")).toHaveText(
      customers.slice(0, 10).map((customer) => (customer["Key account"] === "true" ? "★" : "")),
    );

    const cell = companies(bodyRows(grid)).first();
    await expect(cell).toHaveCSS("font-size", "13px");
    await expect(cell).toHaveCSS("letter-spacing", "normal");
    await expect(cell).toHaveCSS("color", "rgb(26, 33, 39)");
    await expect(grid.getByRole("link").first()).toHaveCSS("color", "rgb(102, 51, 153)");
  });

  await test.step("the page's own marker is drawn and can be clicked", async () => {
    await mapDrawn(page);
    const box = (await map(page).boundingBox())!;
    const flagOnCanvas = () =>
      map(page)
        .locator("[data-layer=depots] canvas")
        .evaluateAll((canvases: HTMLCanvasElement[]) =>
          canvases.flatMap((canvas) => {
            const { data } = canvas
              .getContext("2d")!
              .getImageData(0, 0, canvas.width, canvas.height);
            const first = new Uint32Array(data.buffer).indexOf(0xff0000d0);
            const { left, top } = canvas.getBoundingClientRect();
            return first < 0
              ? []
              : { x: left + (first % canvas.width), y: top + first / canvas.width };
          }),
        );
    await expect.poll(flagOnCanvas).not.toEqual([]);
    const [flag] = await flagOnCanvas();
    expect(Math.abs(flag!.x - box.x - box.width / 2)).toBeLessThan(4);
    await page.mouse.click(flag!.x + 6, flag!.y + 6);
    await expect(output).toHaveText("Gdańsk");
    expect(await invoke(page, "cartable-map", "removeLayer", "depots")).toBe(true);
    await expect.poll(flagOnCanvas).toEqual([]);
  });

  await test.step("bare GeoJSON and a marker without a name are taken too, in order", async () => {
    await page.locator("cartable-map").evaluate((element: any) => {
      const render = (canvas: CanvasRenderingContext2D) => {
        canvas.fillRect(0, 0, 9, 9);
        document.querySelector("output")!.value = "Drawn";
      };
      const marker = { measure: () => ({ width: 9, height: 9 }), render };
      void element.addLayer({ type: "Point", coordinates: [18, 54] }, { id: "gone" });
      void element.removeLayer("gone");
      void element.addLayer([{ lat: 54, lng: 18 }], { marker });
    });
    await expect(output).toHaveText("Drawn");
    expect(await invoke(page, "cartable-map", "removeLayer", "gone")).toBe(false);
    const unscaled = invoke(page, "cartable-map", "addLayer", "customers", { colorBy: {} });
    await expect(unscaled).rejects.toThrow("colorBy.scale");
  });

  await test.step("a selection reaches the group's chart", async () => {
    const asked = page.waitForResponse(/sheets\/orders\/.*related/);
    await companies(bodyRows(grid)).nth(1).click();
    expect((await asked).ok()).toBe(true);
    await expect(page.locator("cartable-chart svg[viewBox]").last()).toBeVisible();
    expect(await invoke(page, "cartable-grid", "selectedIds")).toEqual([2]);
  });

  await test.step("an edit is reported, and a deletion cancelled", async () => {
    await page.keyboard.press("F2");
    await grid.getByRole("textbox", { name: "Company" }).fill("Amber Ltd");
    await page.keyboard.press("Enter");
    await expect(output).toHaveText("Saved 1 change");

    await bodyRows(grid).first().getByRole("rowheader").click();
    await page.keyboard.press("Delete");
    await grid
      .getByRole("dialog")
      .getByRole("button", { name: /^Delete/ })
      .click();
    await expect(grid.getByText("Customers are never deleted.")).toBeVisible();
    await page.keyboard.press("Escape");
    expect(await invoke(page, "cartable-grid", "paging")).toMatchObject({
      total: customers.length,
    });
  });

  await test.step("a file is uploaded with its field, and another refused", async () => {
    const file = (name: string) => ({
      name,
      mimeType: "text/csv",
      buffer: Buffer.from("a,b\n1,2"),
    });
    const upload = page.locator("cartable-upload");
    await upload
      .locator("input[type=file]")
      .first()
      .setInputFiles([file("targets.csv"), file("notes.txt")]);
    await expect(output).toHaveText("targets from Sales");
    await expect(upload.getByRole("listitem").filter({ hasText: "notes.txt" })).toContainText(
      ".csv",
    );
  });
});

test("an element loads only its own code, and names what is wrong with it", async ({
  page,
  cartable,
  stations,
  showPage,
}) => {
  const [, , workbook] = stations.split("/");
  const fetched: string[] = [];
  page.on("request", (request) => fetched.push(request.url()));
  await showPage(`<script type="module" src="${cartable.url}/embed.js"></script>
    <cartable-grid workbook="${workbook}" api="${cartable.url}" filter="_id le 3"></cartable-grid>`);
  const grid = page.locator("cartable-grid");
  await expect(bodyRows(grid)).toHaveCount(3);
  expect(fetched.join()).toMatch(/GridView/);
  expect(fetched.join()).not.toMatch(/MapView|ChartView|UploadHost|GridEditing/);

  await grid.evaluate((element) => element.setAttribute("filter", "_id le 5"));
  await expect(bodyRows(grid)).toHaveCount(5);

  await grid.evaluate((element: any) => (element.definition = { pageSize: 0 }));
  await expect(grid.getByRole("alert")).toContainText("definition.pageSize");
  await grid.evaluate((element: any) =>
    Object.assign(element, { definition: null, sheet: "none" }),
  );
  await expect(invoke(page, "cartable-grid", "pinRow", 1)).rejects.toThrow("no sheet “none”");
});

test("the share dialog's iframe and API call give the view as it is on show", async ({
  owner,
  cartable,
  stations,
  showPage,
}) => {
  await owner.goto(`${stations}?filter=_id le 4`);
  await expect(bodyRows(owner)).toHaveCount(4);
  await button(owner, "Share").click();
  const field = (name: string) => owner.getByRole("textbox", { name }).inputValue();
  const [iframe, call] = [await field("Iframe"), await field("API call")];
  expect(await (await fetch(call)).json()).toMatchObject({ total: 4 });

  const tokensSent: string[] = [];
  await owner.goto("about:blank");
  owner.on("request", (request) => tokensSent.push(request.headers().authorization ?? ""));
  await showPage(iframe);
  await expect(bodyRows(owner.frameLocator("iframe").locator("main"))).toHaveCount(4);
  expect(tokensSent.join("")).toBe("");

  const policyOf = async (path: string) =>
    (await fetch(cartable.url + path)).headers.get("content-security-policy")!;
  expect(await policyOf(stations)).toContain("frame-ancestors 'none'");
  expect(await policyOf("/embed.html")).toBe(
    (await policyOf("/")).replace("frame-ancestors 'none'", "frame-ancestors *"),
  );
});
