// A first full map against plain Leaflet, and panning a surface against the bare base map.
import { chromium, type Browser, type Page } from "@playwright/test";
import type { MapDefinition } from "#shared/api/views/map.ts";
import { provideBrowser } from "../../../infra/build/browser.ts";
import { WorkbookResource } from "../../support/api.ts";
import { startCartable, type Cartable } from "../../support/cartable.ts";
import { generatedCsv } from "../../support/million.ts";
import { Uploader } from "../../support/uploader.ts";
import { servePlainLeaflet } from "../plain-leaflet.ts";
import type { Report } from "../report.ts";
import { queuedWorkDone } from "../subject.ts";
import { median, timeOf } from "../timing.ts";

const RUNS = 3;
const SURFACE_POINTS = 100_000;
const MOST_MEGABYTES = 2;
const PATIENCE_MS = 10 * 60_000;
const MAP_DRAWN = 'section[aria-label^="Map"][aria-busy="false"]';

/** Publishes the generated table, and gives a function that saves a map of it and gives its page. */
async function publish(cartable: Cartable, rowCount: number) {
  const uploader = new Uploader(cartable);
  const upload = await uploader.imported(
    await uploader.start(generatedCsv(rowCount), { filename: "items.csv" }),
  );
  const workbook = new WorkbookResource(cartable, upload.workbook!);
  await workbook.ok("PATCH", "", { public: true });
  await queuedWorkDone(cartable);
  return async (name: string, definition: MapDefinition) => {
    const { id } = await workbook.ok<{ id: string }>("POST", "/views", {
      name,
      kind: "map",
      definition,
    });
    return `${cartable.url}/w/${workbook.id}/_views/${id}`;
  };
}

/** Opens a page with an empty cache. The bytes are all that it fetched, scripts and base map too. */
async function visit(browser: Browser, url: string, drawn: string) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  const network = await page.context().newCDPSession(page);
  let bytes = 0;
  network.on("Network.loadingFinished", ({ encodedDataLength }) => (bytes += encodedDataLength));
  await network.send("Network.enable", { maxTotalBufferSize: 0, maxResourceBufferSize: 0 });
  const ms = await timeOf(async () => {
    await page.goto(url, { waitUntil: "commit" });
    // Playwright's own waits look only now and then, or need what the site's policy forbids.
    await page.evaluate(`(async () => {
      while (!document.querySelector('${drawn}')) {
        if (performance.now() > ${PATIENCE_MS}) throw new Error("The map never appeared.");
        await new Promise(requestAnimationFrame);
      }
      // What a canvas was told to draw is on the screen a frame later.
      await new Promise(requestAnimationFrame);
    })()`);
  });
  return { page, ms, megabytes: bytes / 1e6 };
}

/** A map that failed quickly must not pass for a fast one. */
async function checkPainted(page: Page): Promise<void> {
  const isPainted = await page.evaluate<boolean>(`
    [...document.querySelectorAll('[data-layer="0"] canvas')].some((canvas) =>
      canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean))`);
  const faults = await page.getByRole("alert").allTextContents();
  if (!isPainted || faults.join().trim())
    throw new Error(`The map was not drawn. ${faults.join(" ")}`);
}

async function firstMap(report: Report, browser: Browser, url: string, rowCount: number) {
  const ours = [];
  for (let run = 0; run < RUNS; run++) {
    const visited = await visit(browser, url, MAP_DRAWN);
    await checkPainted(visited.page);
    await visited.page.close();
    ours.push(visited);
  }
  const plain = await servePlainLeaflet(rowCount);
  const theirs = await visit(browser, plain.url, "body[data-drawn]").finally(plain.stop);
  await theirs.page.close();

  report.add({
    work: `First full map of ${rowCount.toLocaleString("en")} points`,
    ours: { value: median(ours.map(({ ms }) => ms)) },
    against: `Leaflet canvas markers from ${theirs.megabytes.toFixed(0)} MB of GeoJSON`,
    theirs: { value: theirs.ms },
    most: 0.1,
  });
  report.add({
    work: "Transferred for it, with the site and its base map",
    ours: { value: Math.max(...ours.map(({ megabytes }) => megabytes)) },
    against: "limit",
    theirs: { value: MOST_MEGABYTES },
    most: 1,
    unit: "MB",
  });
}

/** Drags the map 10 pixels a frame, always onto new tiles, and gives the time between frames. */
const DRAG = `(async () => {
  const map = document.querySelector(".leaflet-container");
  const send = (type, clientX) =>
    map.dispatchEvent(new MouseEvent(type, { bubbles: true, clientX, clientY: 450, buttons: 1 }));
  const pane = map.querySelector(".leaflet-map-pane");
  const start = pane.getBoundingClientRect().left;
  const frames = [];
  send("mousedown", 1000);
  for (let step = 1, last = await new Promise(requestAnimationFrame); step <= 240; step++) {
    send("mousemove", 1000 - 10 * step);
    const now = await new Promise(requestAnimationFrame);
    frames.push(now - last);
    last = now;
  }
  if (start - pane.getBoundingClientRect().left < 2000) throw new Error("The map did not move.");
  return frames;
})()`;

async function panning(
  report: Report,
  browser: Browser,
  pages: Record<"surface" | "bare", string>,
  points: number,
) {
  const frames = { surface: [] as number[], bare: [] as number[] };
  for (let run = 0; run < RUNS; run++) {
    for (const kind of ["surface", "bare"] as const) {
      const { page } = await visit(browser, pages[kind], MAP_DRAWN);
      frames[kind].push(...(await page.evaluate<number[]>(DRAG)));
      if (kind === "surface") await checkPainted(page);
      await page.close();
    }
  }
  const slow = (times: number[]) => ({
    value: times.toSorted((a, b) => a - b)[Math.floor(times.length * 0.95)]!,
  });
  report.add({
    work: `95th-percentile frame, panning a surface of ${points.toLocaleString("en")} points`,
    ours: slow(frames.surface),
    against: "the bare base map",
    theirs: slow(frames.bare),
    most: 2,
  });
}

export async function bench(report: Report, rowCount: number): Promise<void> {
  const browser = await chromium.launch({ executablePath: await provideBrowser() });
  const cartable = await startCartable();
  try {
    const mapOfAll = await publish(cartable, rowCount);
    await firstMap(
      report,
      browser,
      await mapOfAll("Points", { layers: [{ sheet: "items" }] }),
      rowCount,
    );

    const points = Math.min(rowCount, SURFACE_POINTS);
    const mapOfSome = await publish(cartable, points);
    const viewport = { zoom: 4, latitude: 20, longitude: -100 };
    const layer = { kind: "surface", sheet: "items", value: "id" } as const;
    const pages = {
      surface: await mapOfSome("Surface", { layers: [layer], viewport }),
      bare: await mapOfSome("Bare", { layers: [], viewport }),
    };
    await panning(report, browser, pages, points);
  } finally {
    await Promise.all([browser.close(), cartable.stop()]);
  }
}
