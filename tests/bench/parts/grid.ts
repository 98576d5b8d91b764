import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { chromium, type Browser, type Page } from "@playwright/test";
import { findBrowser } from "../../../infra/build/browser.ts";
import { startCartable, type Cartable } from "../../support/cartable.ts";
import { generatedRow } from "../../support/million.ts";
import { Uploader } from "../../support/uploader.ts";
import type { Report } from "../report.ts";
import { queuedWorkDone } from "../subject.ts";

const MOST_KILOBYTES = 150;
const FIRST_CELL = "[data-area=body] [role=gridcell]";
const ROWS_PER_PIECE = 2_000;
const FRAMES = 300;
const ROUNDS = 3;

/** Eight columns of every type from the generated table, then whole numbers and short words. */
function* csvPieces(rowCount: number, columnCount: number): Generator<Buffer> {
  const line = (id: number) => {
    const { name, kind, quantity, price, day, active, latitude } = generatedRow(id);
    const more = Array.from({ length: columnCount - 8 }, (_, index) =>
      index % 4 === 0 ? kind : (id * (index + 7)) % 997,
    );
    return `${[id, name, kind, quantity, price, day, active, latitude, ...more].join()}\n`;
  };
  yield Buffer.from(
    `${Array.from({ length: columnCount }, (_, at) => `Field ${at + 1}`).join()}\n`,
  );
  for (let first = 1; first <= rowCount; first += ROWS_PER_PIECE) {
    const length = Math.min(ROWS_PER_PIECE, rowCount - first + 1);
    yield Buffer.from(Array.from({ length }, (_, offset) => line(first + offset)).join(""));
  }
}

/** Resolves to the address of the sheet's page. */
async function publish(cartable: Cartable, rowCount: number, columnCount: number): Promise<string> {
  const { url, adminKey } = cartable;
  const uploader = new Uploader(cartable);
  const file = Readable.from(csvPieces(rowCount, columnCount), { objectMode: false });
  const { workbook, sheets } = await uploader.imported(await uploader.start(file));
  await fetch(`${url}/api/workbooks/${workbook}`, {
    method: "PATCH",
    headers: { Authorization: `Bearer ${adminKey}`, "Content-Type": "application/json" },
    body: JSON.stringify({ public: true }),
  });
  return `${url}/w/${workbook}/${sheets[0]}`;
}

const newPage = (browser: Browser) => browser.newPage({ viewport: { width: 1440, height: 900 } });

/** Every script that has arrived when the first cell is put into the page, each gzipped apart. */
async function scriptKilobytes(browser: Browser, address: string, token?: string): Promise<number> {
  const page = await newPage(browser);
  if (token) await page.addInitScript(`localStorage.setItem("cartable.token", "${token}")`);
  await page.addInitScript(`
    new MutationObserver(() => {
      if (!document.querySelector("${FIRST_CELL}")) return;
      window.loadedFirst ??= performance.getEntriesByType("resource").map(({ name }) => name);
    }).observe(document, { childList: true, subtree: true })`);
  await page.goto(address);
  await page.waitForSelector(token ? "[data-area=new]" : FIRST_CELL);
  const loaded = await page.evaluate<string[]>("loadedFirst");
  await page.close();

  let bytes = 0;
  for (const script of new Set(loaded.filter((name) => name.endsWith(".js")))) {
    bytes += gzipSync(await (await fetch(script)).arrayBuffer()).length;
  }
  if (bytes === 0) throw new Error("No script was seen to load.");
  return bytes / 1_000;
}

async function openScrolling(browser: Browser, address: string): Promise<Page> {
  const page = await newPage(browser);
  await page.goto(address);
  await page.getByLabel("Rows per page").selectOption("Continuous");
  await page.waitForFunction(() => document.querySelector("[role=grid]")!.clientHeight > 20_000);
  return page;
}

/** Scrolls three rows down and a little sideways in each frame, and jumps every hundredth. */
const frameTimes = (page: Page, round: number): Promise<number[]> =>
  page.evaluate(`(async () => {
    const scroller = document.querySelector("[role=grid]").parentElement;
    const times = [];
    let before = await new Promise(requestAnimationFrame);
    for (let frame = 0; frame < ${FRAMES}; frame++) {
      const jump = (${round} + 1 + frame / 100 * ${ROUNDS}) / 15;
      if (frame % 100 === 0) scroller.scrollTop = scroller.scrollHeight * jump;
      else scroller.scrollBy(frame % 200 < 100 ? 24 : -24, 84);
      const now = await new Promise(requestAnimationFrame);
      times.push(now - before);
      before = now;
    }
    return times;
  })()`);

const percentile95 = (times: number[]) =>
  times.toSorted((a, b) => a - b)[Math.floor(times.length * 0.95)]!;

export async function bench(report: Report, rowCount: number): Promise<void> {
  // The wide file is more than the host takes in one request.
  const cartable = await startCartable({
    env: { FUNCTIONS_REQUEST_BODY_SIZE_LIMIT: "1000000000" },
  });
  const browser = await chromium.launch({ executablePath: findBrowser(process.env) });
  try {
    const small = await publish(cartable, 1_000, 10);
    for (const [reader, token] of [["a visitor"], ["an editor", cartable.adminKey]]) {
      report.add({
        work: `Gzipped script before the first rows, for ${reader}`,
        ours: { value: await scriptKilobytes(browser, small, token) },
        against: "limit",
        theirs: { value: MOST_KILOBYTES },
        most: 1,
        unit: "KB",
      });
    }

    const large = await publish(cartable, rowCount, 50);
    await queuedWorkDone(cartable);
    const pages = [await openScrolling(browser, large), await openScrolling(browser, small)];
    const times: number[][] = [[], []];
    // In turns, so that whatever else the machine does falls on both alike.
    for (let round = 0; round < ROUNDS; round++) {
      for (const [index, page] of pages.entries())
        times[index]!.push(...(await frameTimes(page, round)));
    }
    report.add({
      work: `95th-percentile frame, scrolling ${rowCount.toLocaleString("en")} rows of 50 columns`,
      ours: { value: percentile95(times[0]!) },
      against: "1,000 rows of 10",
      theirs: { value: percentile95(times[1]!) },
      most: 1.5,
    });
  } finally {
    await browser.close();
    await cartable.stop();
  }
}
