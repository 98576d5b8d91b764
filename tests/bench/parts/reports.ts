import { chromium, type Browser } from "@playwright/test";
import { xmlText } from "../../../functions/exports/xml-text.ts";
import { findBrowser } from "../../../infra/build/browser.ts";
import { Resource } from "../../support/api.ts";
import { startCartable, type Cartable } from "../../support/cartable.ts";
import { download } from "../../support/exports.ts";
import { generatedCsv, generatedRow } from "../../support/million.ts";
import { Uploader } from "../../support/uploader.ts";
import type { Report } from "../report.ts";
import { peakMegabytes, queuedWorkDone, replaceInstance } from "../subject.ts";
import { median, takeSamples, timeOf } from "../timing.ts";

const SMALL = 10_000;
const LARGE = 100_000;
const MOST_MEGABYTES = 1_000;
const SAMPLES = 3;

async function sheetOf(cartable: Cartable, rowCount: number): Promise<Resource> {
  const uploader = new Uploader(cartable);
  const upload = await uploader.imported(await uploader.start(generatedCsv(rowCount)));
  return new Resource(cartable, `/workbooks/${upload.workbook}/sheets/${upload.sheets[0]}`);
}

/** From the request to the last byte, with reading the sheet, the queue and storing the file. */
function timeReport(cartable: Cartable, sheet: Resource, sample: number): Promise<number> {
  // It keeps every row, and keeps a file made earlier from being sent again.
  const query = { format: "pdf", orientation: "landscape", filter: `id gt -${sample + 1}` };
  return timeOf(async () => (await download(cartable, sheet, query)).arrayBuffer());
}

function tableHtml(rowCount: number): string {
  const row = (tag: string, cells: unknown[]) =>
    `<tr>${cells.map((cell) => `<${tag}>${xmlText(String(cell ?? ""))}</${tag}>`).join("")}</tr>`;
  const rows = Array.from({ length: rowCount }, (_, at) => Object.values(generatedRow(at + 1)));
  return `<!doctype html><meta charset="utf-8">
    <style>
      @page { size: A4 landscape; margin: 16mm }
      table { width: 100%; border-collapse: collapse; font: 9pt "Noto Sans", sans-serif }
      th, td { padding: 2pt 4pt; border-bottom: 0.5pt solid #ccc; text-align: left }
    </style>
    <table>
      <thead>${row("th", Object.keys(generatedRow(1)))}</thead>
      <tbody>${rows.map((cells) => row("td", cells)).join("")}</tbody>
    </table>`;
}

/** The browser is already running, and is handed the finished HTML. */
async function timePrint(browser: Browser, html: string): Promise<number> {
  const page = await browser.newPage();
  const ms = await timeOf(async () => {
    await page.setContent(html, { timeout: 0 });
    await page.pdf({ preferCSSPageSize: true });
  });
  await page.close();
  return ms;
}

/** The sizes are fixed, whatever `--rows` says. */
export async function bench(report: Report): Promise<void> {
  const cartable = await startCartable();
  const browser = await chromium.launch({ executablePath: findBrowser(process.env) });
  try {
    const small = await sheetOf(cartable, SMALL);
    const large = await sheetOf(cartable, LARGE);
    await queuedWorkDone(cartable);
    // A process's peak never falls, so the imports' must not count.
    await replaceInstance(cartable);

    const html = tableHtml(SMALL);
    const times = { small: [] as number[], large: [] as number[], chromium: [] as number[] };
    for (const sample of takeSamples(SAMPLES)) {
      times.small.push(await timeReport(cartable, small, sample));
      times.chromium.push(await timePrint(browser, html));
      times.large.push(await timeReport(cartable, large, sample));
    }

    report.add({
      work: "A table of 10,000 rows as a PDF",
      ours: { value: median(times.small) },
      against: "Chromium prints it",
      theirs: { value: median(times.chromium) },
      most: 1 / 3,
    });
    report.add({
      work: "A table of 100,000 rows as a PDF",
      ours: { value: median(times.large) },
      against: "10,000 rows",
      theirs: { value: median(times.small) },
      most: 12,
    });
    report.add({
      work: "Peak memory of those reports",
      ours: { value: peakMegabytes(cartable) },
      against: "limit",
      theirs: { value: MOST_MEGABYTES },
      most: 1,
      unit: "MB",
    });
  } finally {
    await browser.close();
    await cartable.stop();
  }
}
