import { posix } from "node:path";
import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { securitySchema } from "#shared/api/reports/output.ts";
import { verbs } from "../../../functions/reports/drawing.ts";
import { readPicture } from "../../../functions/reports/pictures/picture.ts";
import { svgPath } from "../../../functions/reports/svg-path.ts";
import { checkOutput } from "../../../functions/reports/writers/check-output.ts";
import { unzip } from "../../support/exports.ts";
import { quarteredPng, trueTypeFont } from "../../support/report-assets.ts";
import { drawingOf, specimen, text, written } from "../../support/report-specimen.ts";

const refusal = (code) => expect.objectContaining({ status: 422, code });
const partsOf = async (...rest) => unzip(Buffer.from((await written("xps", ...rest)).bytes));

/** Throws unless the XML is well formed. */
function elementsOf(xml) {
  const elements = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => elements.push({ name, ...attributes }));
  parser.write(xml).close();
  return elements;
}

test("every part of an XPS has a type, and every page declares the parts that it needs", async () => {
  const parts = await partsOf(drawingOf(...Object.values(specimen)));
  const { "[Content_Types].xml": types, ...others } = parts;
  const typed = elementsOf(types).map(({ Extension, PartName }) => Extension ?? PartName);
  for (const [name, content] of Object.entries(others)) {
    expect(typed).toContain(name.endsWith(".xml") ? `/${name}` : name.split(".").at(-1));
    if (name.startsWith("Resources/")) continue;
    const elements = elementsOf(content);
    const named = elements.flatMap(
      (is) => is.Source ?? is.Target ?? is.FontUri ?? is.ImageSource ?? [],
    );
    expect(named.filter((part) => !(part.slice(1) in parts))).toEqual([]);
    if (!name.endsWith(".fpage") || named.length === 0) continue;
    const needs = elementsOf(parts[`${posix.dirname(name)}/_rels/${posix.basename(name)}.rels`]);
    expect(new Set(needs.flatMap(({ Target }) => Target ?? []))).toEqual(new Set(named));
  }
  expect(Object.keys(parts).filter((name) => name.endsWith(".png"))).toHaveLength(1);
});

test("markup and control characters in text, titles and bookmarks stay text in an XPS", async () => {
  const words = '{"/><Path a="&\0\ud800';
  const drawing = {
    ...drawingOf([text(words), { kind: "anchor", name: words, x: 0, y: 0 }]),
    bookmarks: [{ title: words, anchor: words }],
  };
  const parts = await partsOf(drawing, { properties: { title: words, company: "A & B" } });
  const elements = Object.entries(parts).flatMap(([name, xml]) =>
    name.startsWith("Resources/") ? [] : elementsOf(xml),
  );
  const safe = '{"/><Path a="&\ufffd\ufffd';
  expect(elements.flatMap((is) => is.UnicodeString ?? is.Description ?? [])).toEqual([
    `{}${safe}`,
    safe,
  ]);
  expect(parts["docProps/core.xml"]).toContain("<dc:title>{&quot;/&gt;&lt;Path");
  expect(parts["docProps/app.xml"]).toContain("<Company>A &amp; B</Company>");
});

test("an XPS marks a font that is licensed for printing only", async () => {
  const fonts = [{ family: "Own", name: "own.ttf", bytes: trueTypeFont(0x4) }];
  const parts = await partsOf(drawingOf([text("A", 0, 9, { family: "Own" })]), {}, fonts);
  expect(parts["Documents/1/_rels/FixedDocument.fdoc.rels"]).toMatch(/restricted-font.*\.odttf/);
});

test.each([
  { security: { userPassword: "secret" } },
  { security: { permissions: { copy: false } } },
  { viewer: { hideToolbar: true } },
  { print: { copies: 2 } },
])("%j is refused for XPS, and taken for PDF", (options) => {
  expect(() => checkOutput("xps", options)).toThrow(refusal("not-possible-in-xps"));
  expect(() => checkOutput("pdf", options)).not.toThrow();
});

test("passwords that would not protect as asked are refused", () => {
  const isTaken = (security) => securitySchema.safeParse(security).success;
  expect(isTaken({ userPassword: "a", ownerPassword: "a", permissions: { copy: false } })).toBe(
    false,
  );
  expect(isTaken({ userPassword: "開".repeat(43) })).toBe(false);
  expect(isTaken({ userPassword: "開".repeat(42), ownerPassword: "b", permissions: {} })).toBe(
    true,
  );
});

test("a link that would run a script or open a file is left out, with a warning", async () => {
  for (const url of ["javascript:alert(1)", "file:///etc/hosts", "notes.txt"]) {
    const drawing = drawingOf([{ kind: "link", x: 0, y: 0, width: 9, height: 9, to: { url } }]);
    expect((await written("pdf", drawing)).warnings).toEqual([
      { code: "unsupported-link", detail: expect.stringContaining(url) },
    ]);
    expect((await partsOf(drawing))["Documents/1/Pages/1.fpage"]).not.toContain("NavigateUri");
  }
});

test("SVG path data is read in all its forms, and bad data is refused", () => {
  const { move, line, curve, close } = verbs;
  expect(svgPath("m3 3h3v3q3 0 3 3z")).toEqual([
    move,
    3,
    3,
    line,
    6,
    3,
    line,
    6,
    6,
    curve,
    8,
    6,
    9,
    7,
    9,
    9,
    close,
  ]);
  expect(svgPath("M0 0A5 5 0 0 1 10 0").slice(-2).map(Math.round).map(Math.abs)).toEqual([10, 0]);
  for (const data of ["L1 1", "M0 0 X", "M0", "M1e999 0"]) {
    expect(() => svgPath(data)).toThrow(refusal("invalid-path"));
  }
});

const png = quarteredPng(Array(4).fill([1, 2, 3, 255]));

function pngClaiming(width, height) {
  const bytes = Buffer.from(png);
  bytes.writeUInt32BE(width, 16);
  bytes.writeUInt32BE(height, 20);
  return bytes;
}

const jpegStart = (frame, size) =>
  Buffer.from(`ffd8ff${frame}000b08${size}01011100ffda000200`, "hex");
const jpegOf = (...header) => Buffer.concat([jpegStart(...header), Buffer.of(0xff, 0xd9)]);

test.each([
  ["a GIF", Buffer.from("GIF89a"), "invalid-picture"],
  ["an empty file", Buffer.alloc(0), "invalid-picture"],
  ["half a PNG", png.subarray(0, png.length - 30), "invalid-picture"],
  ["a PNG with too few pixels", pngClaiming(128, 65), "invalid-picture"],
  ["a PNG that unpacks to more than it says", pngClaiming(2, 2), "invalid-picture"],
  ["a huge PNG", pngClaiming(5_000, 5_000), "picture-too-large"],
  ["half a JPEG", jpegStart("c0", "00100010"), "invalid-picture"],
  ["a lossless JPEG", jpegOf("c3", "00100010"), "invalid-picture"],
  ["a huge JPEG", jpegOf("c0", "ffffffff"), "picture-too-large"],
])("%s is refused by name", (_, bytes, code) => {
  expect(() => readPicture(bytes, "logo")).toThrow(refusal(code));
  expect(() => readPicture(bytes, "logo")).toThrow('"logo"');
});
