// Where the boxes and lines of an organisation chart go, and how a large one is divided.
import type { Box } from "../../drawing.ts";
import { linePath } from "../../paths.ts";
import { greatest, sum } from "../block.ts";
import type { Size } from "../document.ts";
import type { Card } from "./card.ts";

const GAP = 10;
const LEVEL_GAP = 24;
const PILE_GAP = 7;
/** Boxes in a pile hang from a line at their left. */
const PILE_INDENT = 14;
const MOST_IN_PILE = 8;
/** No page holds more boxes than this, so no larger chart is tried. */
const MOST_BOXES = 600;

export interface Metrics {
  width: number;
  heightOf(card: Card): number;
}

/** A chart of some children of one card, and of their descendants down to a depth. */
export interface Excerpt {
  root: Card;
  children: readonly Card[];
  depth: number;
}

export interface PlacedCard extends Box {
  card: Card;
}

export interface Chart extends Size {
  boxes: PlacedCard[];
  lines: number[];
}

/** A subtree or a pile of leaves, which can be put anywhere. */
interface Branch extends Size {
  /** From its left to where the line from its parent comes down. */
  top: number;
  put(chart: Chart, x: number, y: number): void;
}

function pile(cards: readonly Card[], metrics: Metrics): Branch {
  const { width } = metrics;
  return {
    width: PILE_INDENT + width,
    height: sum(cards.map((card) => metrics.heightOf(card) + PILE_GAP)) - PILE_GAP,
    top: PILE_INDENT / 3,
    put({ boxes, lines }, left, top) {
      const [stem, x] = [left + PILE_INDENT / 3, left + PILE_INDENT];
      let [y, middle] = [top, top];
      for (const card of cards) {
        const height = metrics.heightOf(card);
        middle = y + height / 2;
        boxes.push({ card, x, y, width, height });
        lines.push(...linePath(stem, middle, x, middle));
        y += height + PILE_GAP;
      }
      lines.push(...linePath(stem, top, stem, middle));
    },
  };
}

function family(card: Card, branches: readonly Branch[], metrics: Metrics, hangs: boolean): Branch {
  const height = metrics.heightOf(card);
  const lefts = branches.map((_, at) => sum(branches.slice(0, at).map(({ width }) => width + GAP)));
  const tops = branches.map(({ top }, at) => lefts[at]! + top);
  const breadth = Math.max(metrics.width, sum(branches.map(({ width }) => width + GAP)) - GAP);
  const over = hangs ? 0 : ((tops[0] ?? 0) + (tops.at(-1) ?? 0)) / 2;
  const middle = Math.min(Math.max(over, metrics.width / 2), breadth - metrics.width / 2);
  const drop = hangs ? PILE_GAP : LEVEL_GAP;
  return {
    width: breadth,
    height: height + greatest(branches, (branch) => drop + branch.height),
    top: middle,
    put(chart, x, y) {
      chart.boxes.push({
        card,
        x: x + middle - metrics.width / 2,
        y,
        width: metrics.width,
        height,
      });
      const [bottom, bar] = [y + height, y + height + (hangs ? 0 : drop / 2)];
      if (branches.length > 0 && !hangs) {
        const [from, to] = [Math.min(middle, tops[0]!), Math.max(middle, tops.at(-1)!)];
        chart.lines.push(
          ...linePath(x + middle, bottom, x + middle, bar),
          ...linePath(x + from, bar, x + to, bar),
        );
      }
      for (const [at, branch] of branches.entries()) {
        chart.lines.push(...linePath(x + tops[at]!, bar, x + tops[at]!, bottom + drop));
        branch.put(chart, x + lefts[at]!, bottom + drop);
      }
    },
  };
}

function piles(cards: readonly Card[], count: number, metrics: Metrics): Branch[] {
  if (count >= cards.length) return cards.map((card) => family(card, [], metrics, false));
  const edge = (at: number) => Math.ceil((at * cards.length) / count);
  return Array.from({ length: count }, (_, at) =>
    pile(cards.slice(edge(at), edge(at + 1)), metrics),
  );
}

/** Leaves next to each other are piled, which keeps a chart narrow. */
function branchOf({ root, children, depth }: Excerpt, metrics: Metrics, across: number): Branch {
  const isLeaf = (card: Card) => card.children.length === 0 || card.depth >= depth;
  if (children.every(isLeaf)) {
    const count = Math.max(across, Math.ceil(children.length / MOST_IN_PILE));
    if (across > 0) return family(root, piles(children, across, metrics), metrics, false);
    const hangs = count === 1;
    return family(
      root,
      hangs ? [pile(children, metrics)] : piles(children, count, metrics),
      metrics,
      hangs,
    );
  }

  const branches: Branch[] = [];
  let leaves: Card[] = [];
  const flush = () => {
    branches.push(...piles(leaves, Math.ceil(leaves.length / MOST_IN_PILE), metrics));
    leaves = [];
  };
  for (const child of children) {
    if (isLeaf(child)) {
      leaves.push(child);
      continue;
    }
    flush();
    branches.push(branchOf({ root: child, children: child.children, depth }, metrics, 0));
  }
  flush();
  return family(root, branches, metrics, false);
}

export function chartOf(excerpt: Excerpt, metrics: Metrics, room: number): Chart {
  const across = Math.max(1, Math.floor((room + GAP) / (metrics.width + PILE_INDENT + GAP)));
  const branch = branchOf(excerpt, metrics, across);
  const chart: Chart = { width: branch.width, height: branch.height, boxes: [], lines: [] };
  branch.put(chart, 0, 0);
  return chart;
}

/** The first of the children, with as many generations as fit. */
function largestExcerpt(root: Card, from: number, holds: (excerpt: Excerpt) => boolean): Excerpt {
  let best: Excerpt = {
    root,
    children: root.children.slice(from, from + MOST_BOXES),
    depth: root.depth + 1,
  };
  while (best.children.length > 1 && !holds(best)) {
    best = { ...best, children: best.children.slice(0, Math.floor(best.children.length * 0.9)) };
  }
  let generation = best.children;
  for (let count = generation.length; ;) {
    const next = generation.flatMap(({ children }) => children);
    if (next.length === 0) return best;
    const deeper = { ...best, depth: best.depth + 1 };
    count += next.length;
    if (count > MOST_BOXES || !holds(deeper)) {
      // Cutting off only the last generation would leave a great many tiny charts.
      const isLast = next.every(({ children }) => children.length === 0);
      return isLast && best.depth > root.depth + 1 ? { ...best, depth: best.depth - 1 } : best;
    }
    best = deeper;
    generation = next;
  }
}

/** Divides trees into charts of at most a size. A card whose children are cut off heads a later one. */
export function divideIntoCharts(
  roots: readonly Card[],
  metrics: Metrics,
  most: Size,
  room: number,
): Chart[] {
  const holds = (excerpt: Excerpt) => {
    const { width, height } = chartOf(excerpt, metrics, room);
    return width <= most.width && height <= most.height;
  };
  const charts: Chart[] = [];
  const waiting = roots.toReversed();
  for (let root = waiting.pop(); root; root = waiting.pop()) {
    const cut: Card[] = [];
    let from = 0;
    do {
      const excerpt = largestExcerpt(root, from, holds);
      const chart = chartOf(excerpt, metrics, room);
      charts.push(chart);
      for (const { card } of chart.boxes) {
        if (card.depth === excerpt.depth && card.children.length > 0) cut.push(card);
      }
      from += excerpt.children.length;
    } while (from < root.children.length);
    for (const card of cut.reverse()) waiting.push(card);
  }
  return charts;
}

/** Roughly how wide a whole chart comes out. */
export function fullWidth(cards: readonly Card[], width: number): number {
  const lowest = cards.filter(
    ({ children }) => children.length > 0 && children.every((child) => child.children.length === 0),
  );
  return lowest.length * (width + PILE_INDENT + GAP);
}
