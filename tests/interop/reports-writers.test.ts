// Other programs read what the writers make of drawings. GDAL makes the JPEG files.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { rectanglePath, rotation } from "../../functions/reports/paths.ts";
import { readPicture } from "../../functions/reports/pictures/picture.ts";
import { blockFont, quarteredPng, trueTypeFont, withExif } from "../support/report-assets.ts";
import {
  colourAt,
  expectAlike,
  expectSoundPdf,
  navigationOf,
  pageTexts,
  rendered,
  run,
  saved,
} from "../support/report-readers.ts";
import {
  drawingOf,
  roundAndSquareCaps,
  SCRIPTS,
  specimen,
  text,
  written,
} from "../support/report-specimen.ts";

const fileOf = async (format, ...rest) => saved((await written(format, ...rest)).bytes, format);
const bothOf = (...rest) => Promise.all(["pdf", "xps"].map((format) => fileOf(format, ...rest)));
const linesOf = (page) =>
  page
    .trim()
    .split(/\s*\n\s*/)
    .map((line) => line.replace(/ +/g, " "));
const near = (colour) => colour.map((value) => expect.toSatisfy((is) => Math.abs(is - value) < 12));

const RED = [255, 0, 0];
const GREEN = [0, 160, 0];
const BLUE = [0, 0, 255];
const WHITE = [255, 255, 255];
const BLACK = [0, 0, 0];

test("every kind of graphics is drawn as described, and alike in PDF and XPS", async () => {
  const [pdf, xps] = await bothOf(drawingOf(...Object.values(specimen)));
  await expectSoundPdf(pdf);
  const pages = await expectAlike(pdf, xps);

  const at = (name, x, y) => colourAt(pages[Object.keys(specimen).indexOf(name)], x, y);
  expect([at("shapes", 75, 55), at("shapes", 21, 21)]).toEqual([[252, 165, 165], WHITE]);
  expect([at("rules", 75, 80), at("rules", 220, 80)]).toEqual([BLACK, WHITE]);
  expect([at("pens", 26, 55), at("pens", 38, 55)]).toEqual([[29, 78, 216], WHITE]);
  expect(at("pens", 150, 85)).toEqual(near([237, 146, 146]));
  expect([at("gradients", 25, 25), at("gradients", 145, 95)]).toEqual([RED, BLUE]);
  expect(at("gradients", 150, 150)).toEqual(near([128, 0, 128]));
  // The red square does not show through the blue one, and the black one ends at its clip.
  expect(at("groups", 80, 80)).toEqual(near([128, 128, 255]));
  expect([at("groups", 235, 118), at("groups", 260, 140)]).toEqual([BLACK, WHITE]);
  expect([at("pictures", 50, 50), at("pictures", 110, 105)]).toEqual([RED, [250, 204, 21]]);
  expect(at("pictures", 50, 150)).toEqual(near([127, 127, 255]));
});

test("the ends of lines are round or square, in the readers that draw them", async () => {
  const [pdf, xps] = await bothOf(drawingOf(roundAndSquareCaps));
  const [page] = await expectAlike(pdf, xps, ["mupdf"]);
  const isInked = (x, y) => colourAt(page, x, y)[0] < 128;
  expect([isInked(14, 55), isInked(13, 48), isInked(13, 78)]).toEqual([true, false, true]);
});

test("text in every script is copied as it was written, from embedded subsets", async () => {
  const [pdf, xps] = await bothOf(drawingOf(specimen.scripts, [text("한 and 글 are boxes")]));
  expect((await pageTexts(pdf)).map(linesOf)).toEqual([SCRIPTS, ["한 and 글 are boxes"]]);

  const unspaced = (words) => words.replace(/\s/g, "");
  const fromXps = await run("mutool", "draw", "-q", "-F", "txt", xps, "1");
  expect(unspaced(fromXps)).toBe(unspaced(SCRIPTS.join("").normalize()));

  const fonts = linesOf(await run("pdffonts", pdf)).slice(2);
  expect(fonts).toEqual(Array(3).fill(expect.stringMatching(/^[A-Z]{6}\+Noto.* yes yes yes /)));
  expect([pdf, xps].map((path) => readFileSync(path).length < 40_000)).toEqual([true, true]);
});

test("the owner's TrueType and OpenType fonts are drawn, and fill gaps in the others", async () => {
  const fonts = [
    { family: "Heavy", name: "heavy.ttf", bytes: trueTypeFont() },
    { family: "Blocks", name: "blocks.otf", bytes: blockFont("AB한") },
  ];
  const drawing = drawingOf([
    text("Heavy wörds", 20, 40, { family: "Heavy", size: 30 }),
    text("ABC", 20, 100, { family: "Blocks", size: 40, colour: "#f00" }),
    text("한A", 20, 170, { size: 40, colour: "#00f" }),
  ]);
  const [pdf, xps] = await bothOf(drawing, {}, fonts);
  await expectSoundPdf(pdf);
  expect(linesOf((await pageTexts(pdf))[0])).toEqual(["Heavy wörds", "ABC", "한A"]);
  expect(await run("pdffonts", pdf)).toMatch(/NotoSans-Black[^]*BlocksRegular/);
  const [page] = await expectAlike(pdf, xps);
  const corners = [
    [22, 62],
    [98, 62],
    [104, 62],
    [22, 132],
    [62, 132],
  ];
  expect(corners.map(([x, y]) => colourAt(page, x, y))).toEqual([RED, RED, WHITE, BLUE, WHITE]);
});

async function converted(colours, extension, ...options) {
  const source = saved(quarteredPng(colours.map((colour) => [...colour, 255].slice(0, 4))), "png");
  await run("gdal_translate", "-q", ...options, source, `${source}-copy.${extension}`);
  return readFileSync(`${source}-copy.${extension}`);
}

const RGB_BANDS = ["-b", "1", "-b", "2", "-b", "3"];
const filling = (bytes) => [
  { kind: "picture", picture: readPicture(bytes, "picture"), x: 0, y: 0, width: 300, height: 200 },
];
const quartersOf = (page) =>
  [
    [75, 50],
    [225, 50],
    [75, 150],
    [225, 150],
  ].map(([x, y]) => colourAt(page, x, y));

async function inEveryReader(drawing) {
  const [pdf, xps] = await bothOf(drawing);
  await expectSoundPdf(pdf);
  return Promise.all([rendered("poppler", pdf), rendered("mupdf", xps), rendered("libgxps", xps)]);
}

test("a photograph is the right way up, and does not tell where it was taken", async () => {
  const jpeg = await converted([RED, GREEN, BLUE, BLACK], "jpg", ...RGB_BANDS);
  const photographs = [1, 2, 3, 4, 5, 6, 7, 8].map((turn) => withExif(jpeg, turn, "Secret place"));
  const drawing = drawingOf(...photographs.map(filling));
  const wanted = ["RGBK", "GRKB", "KBGR", "BKRG", "RBGK", "BRKG", "KGBR", "GKRB"];
  const colours = { R: RED, G: GREEN, B: BLUE, K: BLACK };
  for (const pages of await inEveryReader(drawing)) {
    expect(pages.map(quartersOf)).toEqual(
      wanted.map((order) => Array.from(order, (key) => near(colours[key]))),
    );
  }
  expect(readPicture(photographs[5], "upright")).toMatchObject({ width: 64, height: 128 });
  expect(Buffer.from((await written("pdf", drawing)).bytes).includes("Secret place")).toBe(false);
});

test("grey, progressive, 16-bit and CMYK pictures keep their colours", async () => {
  const colours = [RED, GREEN, BLUE, WHITE];
  // As Adobe stores them, with 0 for full ink: cyan, magenta, yellow and none.
  const inks = [
    [0, 255, 255, 255],
    [255, 0, 255, 255],
    [255, 255, 0, 255],
    [255, 255, 255, 255],
  ];
  const files = await Promise.all([
    converted(colours, "jpg", "-b", "2"),
    converted(colours, "jpg", ...RGB_BANDS, "-co", "PROGRESSIVE=ON"),
    converted(colours, "png", ...RGB_BANDS, "-ot", "UInt16", "-scale", "0", "255", "0", "65535"),
    converted(inks, "jpg"),
  ]);
  for (const pages of await inEveryReader(drawingOf(...files.map(filling)))) {
    const [grey, progressive, deep, cmyk] = pages.map(quartersOf);
    expect(grey).toEqual([BLACK, [160, 160, 160], BLACK, WHITE].map(near));
    expect([progressive, deep]).toEqual([colours.map(near), colours]);
    // Each reader has its own idea of inks.
    const lit = cmyk.map((colour) => colour.map((value) => Number(value > 100)).join(""));
    expect(lit).toEqual(["011", "101", "110", "111"]);
  }
});

test("a picture on every page is in the file once", async () => {
  const pdf = await fileOf("pdf", drawingOf(specimen.pictures, specimen.pictures));
  const uses = linesOf(await run("pdfimages", "-list", pdf)).filter((line) =>
    /^\d+ \d+ image /.test(line),
  );
  expect(uses).toHaveLength(4);
  expect(new Set(uses.map((line) => line.split(" ")[10])).size).toBe(1);
});

const link = (y, to) => ({ kind: "link", x: 20, y, width: 100, height: 20, to });
const anchor = (name) => ({ kind: "anchor", name, x: 20, y: 50 });
const URL = "https://example.com/a(b)?c=d&e=%C3%BC";
const linked = {
  ...drawingOf(
    [
      text("Confidential figures"),
      link(10, { anchor: "<last> & least" }),
      link(40, { url: "https://example.com/a(b)?c=d&e=ü" }),
      link(70, { anchor: "nowhere" }),
      link(100, { url: "javascript:alert(1)" }),
      anchor("first"),
    ],
    [
      {
        kind: "group",
        transform: rotation(90, 100, 100),
        operations: [link(10, { anchor: "first" }), anchor("turned")],
      },
    ],
    [
      anchor("<last> & least"),
      anchor("first"),
      { kind: "path", path: rectanglePath(0, 0, 9, 9), fill: "#000" },
    ],
  ),
  bookmarks: [
    {
      title: "Überblick (売上) <1>",
      anchor: "first",
      children: [{ title: "Turned", anchor: "turned" }],
    },
    { title: "Lost", anchor: "nowhere", children: [{ title: "Last", anchor: "<last> & least" }] },
  ],
};
const navigation = {
  links: [
    { page: 1, box: [20, 10, 120, 30], to: 3 },
    { page: 1, box: [20, 40, 120, 60], to: URL },
    { page: 2, box: [170, 20, 190, 120], to: 1 },
  ],
  bookmarks: [
    {
      title: "Überblick (売上) <1>",
      page: 1,
      children: [{ title: "Turned", page: 2, children: [] }],
    },
    { title: "Last", page: 3, children: [] },
  ],
};

test.each(["pdf", "xps"])("links and bookmarks lead to their pages in %s", async (format) => {
  expect(await navigationOf(await fileOf(format, linked))).toEqual(navigation);
});

const properties = {
  title: "Umsätze (売上) \\ 2026",
  author: "Finance",
  company: "Example Ltd",
  subject: "Quarter",
  creator: "Nightly run",
  keywords: ["sales", "board"],
  language: "de-CH",
};

/** The dictionaries that the trailer names, as qpdf reads them. */
async function trailerOf(path, ...options) {
  const objects = JSON.parse(await run("qpdf", ...options, "--json", path)).qpdf[1];
  const valueOf = (ref) => objects[`obj:${ref}`].value;
  const catalog = valueOf(objects.trailer.value["/Root"]);
  return {
    catalog,
    language: valueOf(catalog["/Lang"]),
    info: valueOf(objects.trailer.value["/Info"]),
  };
}

test("a PDF has its properties and its viewer and print preferences", async () => {
  const viewer = { layout: "book", show: "bookmarks", hideToolbar: true, fitWindow: true };
  const pages = [
    { from: 2, to: 9 },
    { from: 12, to: 14 },
  ];
  const print = { actualSize: true, duplex: "shortEdge", copies: 2, pages };
  const pdf = await fileOf("pdf", linked, { properties, viewer, print });
  await expectSoundPdf(pdf);
  expect(await trailerOf(pdf)).toMatchObject({
    language: "u:de-CH",
    info: {
      "/Title": `u:${properties.title}`,
      "/Author": "u:Finance",
      "/Company": "u:Example Ltd",
      "/Subject": "u:Quarter",
      "/Creator": "u:Nightly run",
      "/Keywords": "u:sales, board",
    },
    catalog: {
      "/PageLayout": "/TwoColumnRight",
      "/PageMode": "/UseOutlines",
      "/ViewerPreferences": {
        "/HideToolbar": true,
        "/FitWindow": true,
        "/DisplayDocTitle": true,
        "/PrintScaling": "/None",
        "/Duplex": "/DuplexFlipShortEdge",
        "/NumCopies": 2,
        "/PrintPageRange": [2, 3],
      },
    },
  });
});

test("AES-256 hides a PDF's text, title, bookmarks and links, and the password brings them back", async () => {
  const security = {
    userPassword: "sésame 開",
    ownerPassword: "owner",
    permissions: { print: "lowResolution", copy: false },
  };
  const pdf = await fileOf("pdf", linked, { properties, security });
  for (const wrong of ["", "sesame"]) {
    await expect(run("qpdf", `--password=${wrong}`, "--check", pdf)).rejects.toThrow(
      "invalid password",
    );
  }
  expect(readFileSync(pdf, "latin1")).not.toMatch(/\/Title|\/URI|example|<feff00|NotoSans/i);

  const password = "--password=sésame 開";
  await expectSoundPdf(pdf, password);
  const { encrypt } = JSON.parse(await run("qpdf", password, "--json", "--json-key=encrypt", pdf));
  expect(encrypt).toMatchObject({
    ownerpasswordmatched: false,
    parameters: { R: 6, bits: 256, method: "AESv3" },
    capabilities: {
      printlow: true,
      printhigh: false,
      extract: false,
      modifyother: true,
      accessibility: true,
    },
  });
  expect(await trailerOf(pdf, password)).toMatchObject({
    language: "u:de-CH",
    info: { "/Title": `u:${properties.title}` },
  });
  await run("qpdf", "--password=owner", "--decrypt", pdf, `${pdf}-open.pdf`);
  expect(await navigationOf(`${pdf}-open.pdf`)).toEqual(navigation);
  expect((await pageTexts(pdf, "-opw", "owner"))[0]).toContain("Confidential figures");
});

test("permissions hold without an owner's password, and the file opens without any", async () => {
  const pdf = await fileOf("pdf", linked, { security: { permissions: { print: false } } });
  const { encrypt } = JSON.parse(await run("qpdf", "--json", "--json-key=encrypt", pdf));
  expect(encrypt).toMatchObject({
    userpasswordmatched: true,
    ownerpasswordmatched: false,
    capabilities: { printlow: false, extract: true },
  });
});
