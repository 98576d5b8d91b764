// Other programs read the reports that the API makes.
import { afterAll, expect, test } from "vitest";
import { numberedLines, workbookWith } from "../support/api.ts";
import { startCartable } from "../support/cartable.ts";
import {
  expectAlike,
  expectSoundPdf,
  navigationOf,
  pageTexts,
  run,
  saved,
} from "../support/report-readers.ts";
import { fetchReport, reportOf } from "../support/report-workbook.ts";

const ROWS = 3_000;
const places = ["Zürich", "Αθήνα", "Москва", "東京"];
const codeOf = (id) => `R${String(id).padStart(5, "0")}`;
const codesIn = (text) => text.match(/R\d{5}/g) ?? [];
const codesUpTo = (count) => Array.from({ length: count }, (_, index) => codeOf(index + 1));

const cartable = await startCartable();
afterAll(() => cartable.stop());
const { workbook, sheet } = await workbookWith(
  cartable,
  numberedLines("no,code,place,note", ROWS, (id) =>
    [id, codeOf(id), places[id % 4], "words that wrap ".repeat(id % 37 === 0 ? 20 : 1)].join(","),
  ),
);

async function fileOf(from, path, format, body = undefined) {
  const response = await fetchReport(cartable, from, `${path}?format=${format}`, { body });
  expect(response.status, response.ok ? "" : await response.text()).toBe(200);
  return saved(Buffer.from(await response.arrayBuffer()), format);
}

const posted = (definition, format = "pdf") => fileOf(workbook, "/reports", format, definition);

test("a sheet's PDF has every row once, its headings on every page, and the right page numbers", async () => {
  const pdf = await fileOf(sheet, "/export", "pdf");
  await expectSoundPdf(pdf);
  const pages = await pageTexts(pdf);
  expect(pages.length).toBeGreaterThan(30);
  expect(pages.flatMap(codesIn)).toEqual(codesUpTo(ROWS));
  for (const [index, page] of pages.entries()) {
    expect(page).toMatch(/no +code +place +note/i);
    expect(page.match(/Page \d+ of \d+/g)).toEqual([`Page ${index + 1} of ${pages.length}`]);
  }
  for (const place of places) expect(pages.join("").split(place)).toHaveLength(ROWS / 4 + 1);
});

const chapters = [
  { title: "Harbours", filter: "no le 70" },
  { title: "Λιμάνια", filter: "no gt 70 and no le 75" },
  { title: "港の一覧", filter: "no gt 75 and no le 130" },
];
const book = {
  properties: { title: "Ports" },
  sections: [
    { content: [{ kind: "text", role: "title", text: "Ports" }, { kind: "contents" }] },
    {
      pageNumbers: {},
      watermark: { text: "DRAFT" },
      stamp: { text: "Checked" },
      content: chapters.flatMap(({ title, filter }) => [
        { kind: "heading", text: title },
        { kind: "dataTable", sheet: "items", filter },
      ]),
    },
  ],
};

test("the contents, their links and the bookmarks all lead to the page that has the heading", async () => {
  const [pdf, xps] = [await posted(book), await posted(book, "xps")];
  await expectSoundPdf(pdf);
  const [contents, ...rest] = await pageTexts(pdf);
  const wanted = chapters.map(({ title }) => ({
    title,
    page: rest.findIndex((page) => page.includes(title)) + 2,
  }));
  expect(wanted[0].page).toBe(2);
  expect(wanted[2].page).toBeGreaterThan(2);

  for (const { title, page } of wanted)
    expect(contents).toMatch(new RegExp(`${title}[ .·]+${page}\\n`));
  for (const file of [pdf, xps]) {
    const { links, bookmarks } = await navigationOf(file);
    expect(bookmarks).toMatchObject(wanted);
    expect(links).toMatchObject(wanted.map(({ page }) => ({ page: 1, to: page })));
  }
});

test("MuPDF and libgxps draw a report's XPS as Poppler draws its PDF", async () => {
  const pages = await expectAlike(await posted(book), await posted(book, "xps"));
  expect(pages.length).toBeGreaterThan(3);
});

test("a report with a password opens with it alone, and is never sent as an open XPS", async () => {
  const definition = {
    ...reportOf({ kind: "dataTable", sheet: "items", limit: 20 }),
    security: { userPassword: "open sesame", permissions: { copy: false } },
  };
  const pdf = await posted(definition);
  await expect(pageTexts(pdf)).rejects.toThrow("Incorrect password");
  await expect(pageTexts(pdf, "-upw", "open")).rejects.toThrow("Incorrect password");
  await expectSoundPdf(pdf, "--password=open sesame");
  expect((await pageTexts(pdf, "-upw", "open sesame")).flatMap(codesIn)).toEqual(codesUpTo(20));
  expect(await run("pdfinfo", "-upw", "open sesame", pdf)).toMatch(/copy:no.*algorithm:AES-256/);

  expect(await workbook.refused("POST", "/reports?format=xps", definition)).toMatchObject({
    status: 422,
    code: "not-possible-in-xps",
  });
});
