import type { Box, Pen } from "../../drawing.ts";
import { polygonPath, rectanglePath } from "../../paths.ts";
import {
  type Block,
  type Canvas,
  fits,
  greatest,
  marksOf,
  type Piece,
  placeWhole,
  type Space,
  sum,
} from "../block.ts";
import type { Context } from "../context.ts";
import { stack } from "../stack.ts";
import { colors } from "../theme.ts";
import { sideBySide, tracksIn } from "../tracks.ts";
import { scaled } from "../transforms.ts";
import type { Card } from "./card.ts";
import { type Chart, divideIntoCharts, fullWidth } from "./chart-plan.ts";
import { outlineBlock } from "./outline.ts";

const PADDING = 6;
const RADIUS = 4;
const LEAST_WIDTH = 70;
const MOST_WIDTH = 150;
const BETWEEN_CHARTS = 28;
const ARROW = 4;
/** A chart that would have to be smaller than this is divided instead. */
const LEAST_SCALE = 0.7;
/** What is left of a page under its headings, so that a chart need not leave them behind. */
const PAGE_SHARE = 0.88;

interface Drawn {
  faces: Map<Card, Piece>;
  /** Of the cards that head a chart of their own besides standing in their parent's. */
  anchors: Map<Card, string>;
  pen: Pen;
  accent: string;
}

/** A small arrow beside a box leads to the chart of its children. */
function drawContinuation({ operations }: Canvas, box: Box, anchor: string, accent: string): void {
  const [x, y] = [box.x + box.width, box.y + box.height / 2];
  const path = polygonPath([
    [x, y - ARROW],
    [x, y + ARROW],
    [x + ARROW, y],
  ]);
  operations.push({ kind: "path", path, fill: accent }, { kind: "link", ...box, to: { anchor } });
}

function chartPiece(
  { boxes, lines, width, height }: Chart,
  { faces, anchors, pen, accent }: Drawn,
): Piece {
  const root = boxes[0]!.card;
  return {
    width,
    height,
    marks: marksOf(boxes.map(({ card }) => faces.get(card))),
    draw(canvas, left, top) {
      const transform = [1, 0, 0, 1, left, top] as const;
      canvas.operations.push({
        kind: "group",
        transform,
        operations: [{ kind: "path", path: lines, pen }],
      });
      for (const { card, ...placed } of boxes) {
        const box = { ...placed, x: left + placed.x, y: top + placed.y };
        const face = faces.get(card)!;
        const anchor = anchors.get(card);
        const edge =
          card === root ? { colour: accent, width: 1 } : { colour: colors.line, width: 0.75 };
        const path = rectanglePath(box.x, box.y, box.width, box.height, RADIUS);
        canvas.operations.push({
          kind: "path",
          path,
          fill: card.children.length > 0 ? colors.tint : "#fff",
          pen: edge,
        });
        face.draw(canvas, box.x + PADDING, box.y + (box.height - face.height) / 2);
        if (anchor && card === root)
          canvas.operations.push({ kind: "anchor", name: anchor, x: box.x, y: box.y });
        else if (anchor) drawContinuation(canvas, box, anchor, accent);
      }
    },
  };
}

/** Small charts stand side by side, as many as the width holds. */
function shelved(charts: readonly Chart[], room: number): Chart[][] {
  const shelves: Chart[][] = [];
  let used = Infinity;
  for (const chart of charts) {
    if (!fits(used + chart.width, room)) {
      shelves.push([]);
      used = 0;
    }
    shelves.at(-1)!.push(chart);
    used += chart.width + BETWEEN_CHARTS;
  }
  return shelves;
}

function shelfBlock(charts: readonly Chart[], drawn: Drawn): Block {
  const shares = charts.map((chart) => chart.width);
  const width = sum(shares) + BETWEEN_CHARTS * (charts.length - 1);
  const tracks = tracksIn({ shares, gap: BETWEEN_CHARTS, pen: undefined }, width);
  const whole = sideBySide(
    charts.map((chart) => chartPiece(chart, drawn)),
    tracks,
    undefined,
  );
  return {
    spaceAfter: BETWEEN_CHARTS,
    widths: () => ({ least: width, most: width }),
    place(space) {
      const scale = Math.min(1, space.width / width, Math.max(1, space.height) / whole.height);
      const onFullPage = Math.min(1, space.width / width, space.fullHeight / whole.height);
      const isLegible = fits(
        Math.max(Math.min(LEAST_SCALE, onFullPage), onFullPage * PAGE_SHARE),
        scale,
      );
      if (!space.fresh && (!isLegible || space.height < 1)) return undefined;
      const piece = scaled(whole, scale);
      return {
        height: piece.height,
        marks: piece.marks,
        draw(canvas, x, y) {
          piece.draw(canvas, x + (space.width - width * scale) / 2, y);
        },
      };
    },
  };
}

function chartsFor(
  cards: readonly Card[],
  width: number,
  pen: Pen,
  context: Context,
  space: Space,
): Block {
  const faces = new Map(
    cards.map((card) => [card, placeWhole(card.block, width - 2 * PADDING, space)]),
  );
  const tallest = greatest(cards, (card) => faces.get(card)!.height) + 2 * PADDING;
  // Boxes with whole paragraphs in them make no chart, and an outline can split them.
  if (tallest > space.fullHeight / 2 || width * LEAST_SCALE > space.width)
    return outlineBlock(cards, pen);

  // Boxes of one generation are equally tall, so that they line up.
  const heights: number[] = [];
  for (const card of cards)
    heights[card.depth] = Math.max(heights[card.depth] ?? 0, faces.get(card)!.height);
  const metrics = { width, heightOf: ({ depth }: Card) => heights[depth]! + 2 * PADDING };
  const most = {
    width: space.width / LEAST_SCALE,
    height: (space.fullHeight * PAGE_SHARE) / LEAST_SCALE,
  };
  const charts = divideIntoCharts(
    cards.filter(({ parent }) => !parent),
    metrics,
    most,
    space.width / PAGE_SHARE,
  );

  const name = context.newAnchor();
  const heads = charts.map(({ boxes }) => boxes[0]!.card).filter(({ parent }) => parent);
  const anchors = new Map(heads.map((card, at) => [card, `${name}.${at}`]));
  return stack(
    shelved(charts, space.width).map((shelf) =>
      shelfBlock(shelf, { faces, anchors, pen, accent: context.report.accent }),
    ),
  );
}

/** A tree from the top down, as one chart or as several. */
export function organisationChart(cards: readonly Card[], pen: Pen, context: Context): Block {
  const natural = greatest(cards, ({ block }) => block.widths().most) + 2 * PADDING;
  const width = Math.max(LEAST_WIDTH, Math.min(natural, (MOST_WIDTH * context.style.size) / 9));
  const full = Math.max(width, fullWidth(cards, width));
  return {
    widths: () => ({ least: width, most: full }),
    needs: () => full * PAGE_SHARE,
    place: (space) => chartsFor(cards, width, pen, context, space).place(space),
  };
}
