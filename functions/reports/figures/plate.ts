// What stands around a chart or a map: its title, legends and notes. All here is in the site's pixels.
import { Chips, flowChips, type Chip } from "#shared/charts/drawn-legends.ts";
import { cutToWidth } from "#shared/charts/formats.ts";
import type { GroupOperation, Operation } from "../drawing.ts";
import type { Size } from "../layout/document.ts";
import { rectanglePath, scaling, translation } from "../paths.ts";
import type { FigureContext } from "./figure.ts";
import type { Lettering, Look } from "./lettering.ts";
import { FONT_SIZE, svgOperations } from "./svg-operations.ts";
import { ink } from "./theme.ts";

const POINTS_PER_PIXEL = 0.75;

/** Between the margins of an upright A4 page, in points. */
const USUAL_WIDTH = 495;
const TITLE_SIZE = 13.5;
const TITLE_HEIGHT = 22;
const NOTE_SIZE = 10;
const NOTE_HEIGHT = 14;
const GAP = 4;
/** Past this, a figure is enlarged, which bounds its marks and the pixels of its pictures. */
const MOST_PIXELS = 1_400;
const LEAST_WIDTH = 200;
/** Text drawn at less than this share of its size is hard to read. */
const LEGIBLE = 0.6;

/** Operations from the top left corner down to `height`. */
export interface Block {
  operations: Operation[];
  height: number;
}

export const moved = (operations: readonly Operation[], x: number, y: number): GroupOperation => ({
  kind: "group",
  operations,
  transform: translation(x, y),
});

export function stacked(blocks: readonly Block[]): Block {
  let height = 0;
  const operations = blocks.map((block) => {
    height += block.height;
    return moved(block.operations, 0, height - block.height);
  });
  return { operations, height };
}

function wrapped(text: string, fits: (line: string) => boolean): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ").filter(Boolean)) {
    const longer = `${lines.at(-1) ?? ""} ${word}`;
    if (lines.length > 0 && fits(longer)) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** Sets titles, legends and notes to one width. */
export class Captions {
  readonly chips: Chips;

  constructor(
    private readonly lettering: Lettering,
    private readonly width: number,
    locale?: string,
  ) {
    const measure = (text: string, isBold: boolean) => lettering.width(text, FONT_SIZE, isBold);
    this.chips = new Chips({ measure, room: width, locale });
  }

  title(text = ""): Block {
    return this.#paragraph(text, { size: TITLE_SIZE, colour: ink.text, bold: true }, TITLE_HEIGHT);
  }

  legends(legends: Chip[][]): Block {
    const { node, height } = flowChips(legends, this.width);
    return { operations: svgOperations(node, this.lettering), height: height && height + GAP };
  }

  notes(notes: readonly string[]): Block {
    return this.#paragraph(notes.join(" "), { size: NOTE_SIZE, colour: ink.muted }, NOTE_HEIGHT);
  }

  #paragraph(text: string, look: Look, lineHeight: number): Block {
    const { lettering, width } = this;
    const measure = (line: string) => lettering.width(line, look.size, look.bold);
    const lines = wrapped(text, (line) => measure(line) <= width);
    const operations = lines.flatMap((line, index) =>
      lettering.write(cutToWidth(line, width, measure), 0, index * lineHeight + look.size, look),
    );
    return { operations, height: lines.length * lineHeight };
  }
}

/** In points: all the width on offer, and the height that goes with it, where there is room. */
export function preferredSize(
  { room = {} }: FigureContext,
  heightFor: (width: number) => number,
): Size {
  const { width = USUAL_WIDTH, height = Infinity } = room;
  const wanted = heightFor(width / POINTS_PER_PIXEL) * POINTS_PER_PIXEL;
  return { width, height: Math.min(wanted, height) };
}

/** Points to a pixel, for a figure of this size. */
const scaleOf = ({ width, height }: Size): number =>
  Math.max(Math.min(POINTS_PER_PIXEL, width / LEAST_WIDTH), Math.max(width, height) / MOST_PIXELS);

export const pixelsOf = (size: Size, scale = scaleOf(size)): Size => ({
  width: size.width / scale,
  height: size.height / scale,
});

/** Draws into a size in points. What comes out taller than that is drawn again, smaller. */
export function fitted(
  size: Size,
  context: FigureContext,
  draw: (pixels: Size) => Block,
): Operation[] {
  const { width, height } = size;
  if (!(width > 0 && height > 0)) return [];
  let scale = scaleOf(size);
  let block = draw(pixelsOf(size, scale));
  if (block.height * scale > height + 0.01) {
    // The wider it is in pixels, the fewer lines its legends take. So one more try is enough.
    scale = height / block.height;
    block = draw(pixelsOf(size, scale));
  }
  if (scale < LEGIBLE * POINTS_PER_PIXEL) {
    const share = Math.round((100 * scale) / POINTS_PER_PIXEL);
    context.warn(
      "figure-shrunk",
      `A chart or a map is drawn at ${share}% to fit. Give it more room, or show less in it.`,
    );
  }
  const clip = rectanglePath(0, 0, width / scale, height / scale);
  return [{ kind: "group", operations: block.operations, transform: scaling(scale), clip }];
}
