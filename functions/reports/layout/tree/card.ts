import type { TreeNode } from "#shared/api/reports/content.ts";
import { toPoints } from "#shared/reports/lengths.ts";
import type { Pen } from "../../drawing.ts";
import { ellipsePath, rectanglePath } from "../../paths.ts";
import { type Block, fits } from "../block.ts";
import { type Context, pictureOf, styled } from "../context.ts";
import { covering } from "../elements/picture.ts";
import { indented } from "../indented.ts";
import type { ElementOf } from "../kind.ts";
import { destinationOf, linked } from "../links.ts";
import { marked } from "../marked.ts";
import { termMarks } from "../marks.ts";
import { penOf } from "../paint.ts";
import { lookOf } from "../text/look.ts";
import { Paragraph } from "../text/paragraph.ts";
import { cleaned, type Run } from "../text/runs.ts";
import { paragraphBlock } from "../text/text-block.ts";
import { colors } from "../theme.ts";

export type Tree = ElementOf<"tree">;

const PICTURE_GAP = 6;

/** A node, where it stands in its tree, and what it shows. */
export interface Card {
  block: Block;
  /** From its top to where a connector meets it. */
  middle: number;
  /** From its left to where the line to its children starts, and from its top. */
  stem: { x: number; y: number } | undefined;
  depth: number;
  parent: Card | undefined;
  children: Card[];
}

export const connectorOf = ({ connector }: Tree): Pen =>
  penOf(connector, { colour: colors.strongLine, width: 0.6 });

function textOf(node: TreeNode, isStrong: boolean, context: Context): Run[] {
  const { size } = context.style;
  const quiet = lookOf(styled(context, { size: size * 0.88, color: colors.muted }));
  const details = (node.details ?? []).filter(Boolean);
  return [
    {
      text: cleaned(node.label),
      look: lookOf(styled(context, isStrong ? { bold: true } : undefined)),
    },
    ...(node.folded ? [{ text: `  +${node.folded}`, look: quiet }] : []),
    ...details.map((detail) => ({ text: `\n${cleaned(detail)}`, look: quiet })),
  ];
}

/** Puts a picture at the left of text, which is centred on it if it is the shorter. */
function withPicture(
  text: Block,
  source: string,
  side: number,
  tree: Tree,
  context: Context,
): Block {
  const picture = pictureOf(source, context);
  const centred: Block = {
    ...text,
    place(space) {
      const piece = text.place(space);
      if (!piece || (!space.fresh && !fits(side, space.height))) return undefined;
      const lead = Math.max(0, side - piece.height) / 2;
      return {
        ...piece,
        height: piece.height + 2 * lead,
        draw(canvas, x, y) {
          piece.draw(canvas, x, y + lead);
        },
      };
    },
  };
  return indented(centred, {
    width: side + PICTURE_GAP,
    draw({ operations }, { x, y, width: room }, _, isFirst) {
      const width = (room * side) / (side + PICTURE_GAP);
      const clip =
        tree.pictureShape === "square"
          ? rectanglePath(x, y, width, width, 2)
          : ellipsePath(x + width / 2, y + width / 2, width / 2);
      if (isFirst) operations.push(covering(picture, { x, y, width, height: width }, clip));
    },
  });
}

function faceOf(
  node: TreeNode,
  tree: Tree,
  context: Context,
): Pick<Card, "block" | "middle" | "stem"> {
  const isStrong =
    tree.layout === "chart" || Boolean(node.children?.length ?? node.details?.length);
  const text = paragraphBlock(new Paragraph(textOf(node, isStrong, context)), "left");
  const side = Math.max(1, toPoints(tree.pictureSize ?? context.style.size * 2.7));
  const face = node.picture ? withPicture(text, node.picture, side, tree, context) : text;
  const terms = [...(node.index ?? []), ...(tree.indexLabels ? [node.label] : [])];
  const listed = terms.length > 0 ? marked(face, termMarks(terms, context.newAnchor())) : face;
  return {
    block: linked(listed, destinationOf(node.link, context)),
    middle: node.picture ? side / 2 : lookOf(context).height / 2,
    stem: node.picture ? { x: side / 2, y: side } : undefined,
  };
}

/** Parents before their children. A tree of rows may be any depth, so this does not recurse. */
export function cardsOf(tree: Tree, context: Context): Card[] {
  const cards: Card[] = [];
  const waiting: { node: TreeNode; parent?: Card }[] = tree.nodes
    .map((node) => ({ node }))
    .reverse();
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { node, parent } = next;
    const card: Card = {
      ...faceOf(node, tree, context),
      depth: parent ? parent.depth + 1 : 0,
      parent,
      children: [],
    };
    parent?.children.push(card);
    cards.push(card);
    for (const child of node.children?.toReversed() ?? [])
      waiting.push({ node: child, parent: card });
  }
  return cards;
}
