// A selection on a dashboard of four panels, against turning the page of a grid of the same rows.
import { Readable } from "node:stream";
import { chromium, type Locator, type Page } from "@playwright/test";
import type { DashboardDefinition } from "#shared/api/views/dashboard.ts";
import { provideBrowser } from "../../../infra/build/browser.ts";
import { WorkbookResource } from "../../support/api.ts";
import { startCartable, type Cartable } from "../../support/cartable.ts";
import { generatedRow } from "../../support/million.ts";
import { Uploader } from "../../support/uploader.ts";
import type { Report } from "../report.ts";
import { queuedWorkDone } from "../subject.ts";
import { median, spread } from "../timing.ts";

const CUSTOMERS = 1_000;
const WARM_UPS = 6;
const SAMPLES = 15;
const ROWS_PER_PIECE = 5_000;

const definition: DashboardDefinition = {
  panels: [
    { id: "customers", kind: "grid", height: 14, definition: { sheet: "customers", sort: "code" } },
    {
      id: "sum",
      kind: "figure",
      width: 6,
      definition: { sheet: "orders", measure: { of: "sum", column: "price" } },
    },
    {
      id: "years",
      kind: "chart",
      height: 5,
      definition: { sheet: "orders", x: "day", period: "year", series: [{ column: "price" }] },
    },
    { id: "orders", kind: "grid", height: 7, definition: { sheet: "orders" } },
  ],
};

function* ordersCsv(rowCount: number): Generator<Buffer> {
  let lines = ["name,customer,kind,quantity,price,day"];
  for (let id = 1; id <= rowCount; id++) {
    const { name, kind, quantity, price, day } = generatedRow(id);
    lines.push([name, `C${spread(id, CUSTOMERS)}`, kind, quantity, price, day].join());
    if (lines.length < ROWS_PER_PIECE && id < rowCount) continue;
    yield Buffer.from(`${lines.join("\n")}\n`);
    lines = [];
  }
}

async function publish(cartable: Cartable, rowCount: number): Promise<string> {
  const uploader = new Uploader(cartable);
  const file = Readable.from(ordersCsv(rowCount), { objectMode: false });
  const upload = await uploader.imported(await uploader.start(file, { filename: "orders.csv" }));
  const workbook = new WorkbookResource(cartable, upload.workbook!);
  const customers = Array.from({ length: CUSTOMERS }, (_, index) => `C${index},Firm ${index}`);
  await workbook.import("customers", ["code,company", ...customers]);
  await workbook.ok("POST", "/links", {
    from: { sheet: "orders", column: "customer" },
    to: { sheet: "customers", column: "code" },
  });
  await workbook.ok("POST", "/views", { name: "Board", kind: "dashboard", definition });
  await workbook.ok("PATCH", "", { public: true });
  await queuedWorkDone(cartable);
  return `${cartable.url}/w/${workbook.id}`;
}

/** In the page: from the next press to the first frame in which every part is new and at rest. */
const watching = (parts: string[]) => `void (window.elapsed = new Promise((resolve) => {
  const read = () => ${JSON.stringify(parts)}.map((part) => document.querySelector(part)?.innerHTML);
  const before = read();
  addEventListener("pointerdown", ({ timeStamp }) => {
    const look = () => {
      const isDone =
        !document.querySelector("[aria-busy=true]") &&
        read().every((now, index) => now && now !== before[index]);
      if (isDone) resolve(performance.now() - timeStamp);
      else requestAnimationFrame(look);
    };
    requestAnimationFrame(look);
  }, { once: true, capture: true });
}))`;

async function timeClick(page: Page, target: Locator, parts: string[]): Promise<number> {
  await target.hover();
  await page.waitForFunction(
    `${JSON.stringify(parts)}.every((part) => document.querySelector(part))`,
  );
  await page.evaluate(watching(parts));
  await page.mouse.down();
  await page.mouse.up();
  return page.evaluate<number>("window.elapsed");
}

export async function bench(report: Report, rowCount: number): Promise<void> {
  const cartable = await startCartable();
  const browser = await chromium.launch({ executablePath: await provideBrowser() });
  try {
    const workbook = await publish(cartable, rowCount);
    const open = async (path: string) => {
      const page = await browser.newPage({ viewport: { width: 1440, height: 1000 } });
      await page.goto(workbook + path, { waitUntil: "networkidle" });
      return page;
    };
    const [board, sheet] = [await open("/_views/board"), await open("/orders")];
    const firstName = "[data-area=body] [data-column=name]";
    const panels = [
      "[data-panel=sum] .value",
      "[data-panel=years] [role=application] svg",
      `[data-panel=orders] ${firstName}`,
    ];

    const [selections, pages]: number[][] = [[], []];
    for (let sample = 0; sample < WARM_UPS + SAMPLES; sample++) {
      const customer = board.getByRole("gridcell", { name: /^Firm/ }).nth(sample);
      selections!.push(await timeClick(board, customer, panels));
      const next = sheet.getByRole("button", { name: "Next page" });
      pages!.push(await timeClick(sheet, next, [firstName]));
    }
    report.add({
      work: "A selection on a dashboard of four panels",
      ours: { value: median(selections!.slice(WARM_UPS)) },
      against: "the grid's next page",
      theirs: { value: median(pages!.slice(WARM_UPS)) },
      most: 3,
    });
  } finally {
    await browser.close();
    await cartable.stop();
  }
}
