// Other programs read reports. They come from Debian's qpdf, poppler-utils, mupdf-tools and libgxps-utils.
import { execFile } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { PNG } from "pngjs";
import { expect } from "vitest";
import { temporaryFolder } from "./commands.ts";

export async function run(program: string, ...args: string[]): Promise<string> {
  return (await promisify(execFile)(program, args, { maxBuffer: 2 ** 28 })).stdout;
}

/** A file that is deleted when the test ends. */
export function saved(bytes: Uint8Array, extension: string): string {
  const path = join(temporaryFolder(), `report.${extension}`);
  writeFileSync(path, bytes);
  return path;
}

/** qpdf ends with an error code on a warning too. */
export async function expectSoundPdf(path: string, ...options: string[]): Promise<void> {
  expect(await run("qpdf", ...options, "--check", path)).toContain("No syntax or stream encoding");
}

export async function pageTexts(path: string, ...options: string[]): Promise<string[]> {
  return (await run("pdftotext", "-layout", ...options, path, "-")).split("\f").slice(0, -1);
}

const LIST_LINKS = `
  var file = (Document.openDocument || Document)(scriptArgs[0]), links = [];
  function pageOf(uri) {
    var place = file.resolveLink(uri);
    return (typeof place === "number" ? place : place.page) + 1;
  }
  function bookmarks(items) {
    return (items || []).map(function (item) {
      return { title: item.title, page: pageOf(item.uri), children: bookmarks(item.down) };
    });
  }
  for (var page = 0; page < file.countPages(); page++) {
    file.loadPage(page).getLinks().forEach(function (link) {
      var uri = link.uri || link.getURI(), box = link.bounds || link.getBounds();
      var to = /^[a-z]+:/.test(uri) ? uri : pageOf(uri);
      links.push({ page: page + 1, box: box.map(Math.round), to: to });
    });
  }
  links.sort(function (a, b) { return a.page - b.page || a.box[1] - b.box[1]; });
  print(JSON.stringify({ links: links, bookmarks: bookmarks(file.loadOutline()) }));`;

/** The links and bookmarks of a PDF or an XPS file, as MuPDF follows them. */
export async function navigationOf(path: string) {
  return JSON.parse(await run("mutool", "run", saved(Buffer.from(LIST_LINKS), "js"), path));
}

const DPI = "144";
const renderers = {
  poppler: (path, out) => run("pdftoppm", "-r", DPI, "-png", path, out),
  mupdf: (path, out) => run("mutool", "draw", "-q", "-r", DPI, "-o", `${out}-%04d.png`, path),
  libgxps: (path, out) => run("xpstopng", "-r", DPI, path, out),
};

/** A picture of each page, at two pixels to the point. */
export async function rendered(reader: keyof typeof renderers, path: string): Promise<PNG[]> {
  const folder = temporaryFolder();
  await renderers[reader](path, join(folder, "page"));
  const names = readdirSync(folder).sort();
  return names.map((name) => PNG.sync.read(readFileSync(join(folder, name))));
}

export function colourAt({ data, width }: PNG, x: number, y: number): number[] {
  const at = (2 * y * width + 2 * x) * 4;
  return [...data.subarray(at, at + 3)];
}

/** Squares of this many pixels even out how readers smooth edges, but not a wrong letter. */
const SQUARE = 8;
/** Of 255. */
export const MOST_DIFFERENCE = 64;

/** The largest difference between two pages in the mean colour of any one small square. */
export function difference(one: PNG, other: PNG): number {
  if (Math.abs(one.width - other.width) > 1 || Math.abs(one.height - other.height) > 1) return 255;
  const across = Math.floor((one.width - 1) / SQUARE);
  const down = Math.floor((one.height - 1) / SQUARE);
  const sums = new Int32Array(across * down * 3);
  for (let y = 0; y < down * SQUARE; y++) {
    for (let x = 0; x < across * SQUARE; x++) {
      const square = (Math.floor(y / SQUARE) * across + Math.floor(x / SQUARE)) * 3;
      for (let channel = 0; channel < 3; channel++) {
        sums[square + channel] +=
          one.data[(y * one.width + x) * 4 + channel] -
          other.data[(y * other.width + x) * 4 + channel];
      }
    }
  }
  return sums.reduce((most, sum) => Math.max(most, Math.abs(sum)), 0) / SQUARE ** 2;
}

/** Each page of the XPS must look like that of the PDF, and unlike the PDF's next one. */
export async function expectAlike(pdf: string, xps: string, readers = ["mupdf", "libgxps"]) {
  const wanted = await rendered("poppler", pdf);
  for (const reader of readers) {
    const pages = await rendered(reader, xps);
    expect(pages).toHaveLength(wanted.length);
    for (const [index, page] of pages.entries()) {
      const where = `Page ${index + 1} in ${reader}`;
      const next = wanted[index + 1];
      expect.soft(difference(page, wanted[index]), where).toBeLessThan(MOST_DIFFERENCE);
      if (next) expect.soft(difference(page, next), where).toBeGreaterThan(MOST_DIFFERENCE);
    }
  }
  return wanted;
}
