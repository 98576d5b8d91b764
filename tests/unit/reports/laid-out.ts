import { Fonts } from "../../../functions/reports/fonts/font-set.ts";
import { layOut } from "../../../functions/reports/layout/lay-out.ts";
import { identity, multiply, transformPoint } from "../../../functions/reports/paths.ts";
import { pictureOfPixels } from "../../../functions/reports/pictures/picture.ts";
import { reportDefinitionSchema } from "#shared/api/reports/definition.ts";
import { report, section } from "#shared/reports/builder.ts";

export const fonts = new Fonts();

/** 300 by 150 points. */
const pictures = new Map([["photo", pictureOfPixels(new Uint8Array(400 * 200 * 4), 400, 200)]]);

function extentOf(operation) {
  if (operation.kind !== "text") return operation;
  const { x, y, text, style } = operation;
  const typeface = fonts.typeface(style);
  const height = typeface.capHeight * style.size;
  return { x, y: y - height, width: typeface.width(text.trimEnd(), style.size), height };
}

/** Every operation, with the upright box that it takes on the page. */
function flatten(operations, matrix = identity) {
  return operations.flatMap((operation) => {
    if (operation.kind === "group") {
      const inside = multiply(matrix, operation.transform ?? identity);
      return [operation, ...flatten(operation.operations, inside)];
    }
    if (operation.kind === "path") return [operation];
    const { x, y, width = 0, height = 0 } = extentOf(operation);
    const corners = [x, x + width].flatMap((atX) =>
      [y, y + height].map((atY) => transformPoint(matrix, atX, atY)),
    );
    const [xs, ys] = [corners.map(([atX]) => atX), corners.map(([, atY]) => atY)];
    const box = {
      left: Math.min(...xs),
      right: Math.max(...xs),
      top: Math.min(...ys),
      bottom: Math.max(...ys),
    };
    return [{ ...operation, ...box }];
  });
}

/** Lays out a valid definition without data elements, in a form that is easy to ask about. */
export async function laidOut(definition, options = {}) {
  return laidOutDocument(reportDefinitionSchema.parse(definition), options);
}

export async function laidOutDocument(document, options = {}) {
  const layout = await layOut({ ...document, pictures }, fonts, options);
  const pages = layout.pages.map(({ width, height, operations }) => {
    const all = flatten(operations);
    const of = (kind) => all.filter((operation) => operation.kind === kind);
    const texts = of("text");
    const find = (text) => texts.find((operation) => operation.text === text);
    return { width, height, all, of, texts, find, lines: texts.map(({ text }) => text) };
  });
  const pageOf = (text) => pages.findIndex(({ find }) => find(text)) + 1;
  const codes = layout.warnings.map(({ code }) => code);
  return { ...layout, pages, pageOf, codes, lines: pages.flatMap(({ lines }) => lines) };
}

/** Pages of 300 by 300 points, with content from 20 to 280. */
export const small = { paper: { width: 300, height: 300 }, margins: 20, orientation: "portrait" };

export const onSmallPages = (content, options = {}) =>
  laidOut(report([section(content, { ...small, ...options })]));

export const numbered = (count, prefix = "w") =>
  Array.from({ length: count }, (_, at) => `${prefix}${at}`);
