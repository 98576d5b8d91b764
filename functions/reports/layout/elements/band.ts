import type { Pages } from "#shared/api/reports/arrangement.ts";
import { type Block, marksOf, type Piece, placeWhole, type Space, without } from "../block.ts";
import type { ElementKind, ElementOf } from "../kind.ts";
import { marked } from "../marked.ts";
import { unrepeatedWarning } from "../marks.ts";
import { isShownOn } from "../pages/repetition.ts";
import { blocksOf, stack, stackOf } from "../stack.ts";

/** A header or a footer. */
interface Edge {
  block: Block;
  on: Pages | undefined;
  /** Between it and the content. */
  gap: number;
}

interface Edges {
  header: Edge | undefined;
  footer: Edge | undefined;
}

/** Shows a divider only between two elements on one page. */
function divided(block: Block, divider: Block): Block {
  const both = stack([{ ...divider, keepWithNext: true }, block]);
  return { ...both, place: (space) => (space.startsStack ? block : both).place(space) };
}

/** For edges too tall to repeat: they flow with the content, once. */
function unrepeated(content: Block, { header, footer }: Edges, isFirst: boolean): Block {
  const showsHeader = isFirst || header?.on === "last" || header?.on === "exceptFirst";
  const blocks = [showsHeader ? header?.block : undefined, content, footer?.block];
  return marked(stack(blocks.filter((block) => block !== undefined)), [unrepeatedWarning]);
}

function placeBand(
  content: Block,
  edges: Edges,
  isFirst: boolean,
  space: Space,
): Piece | undefined {
  // Whether this is the last page is known only afterwards, so room is kept as if it were.
  const [header, footer] = [edges.header, edges.footer].map((edge) => {
    if (!edge || !isShownOn(edge.on, isFirst, true)) return undefined;
    const piece = placeWhole(edge.block, space.width, space);
    return { ...edge, piece, room: piece.height + edge.gap };
  });
  const reserved = (header?.room ?? 0) + (footer?.room ?? 0);
  if (reserved > space.fullHeight / 2) return unrepeated(content, edges, isFirst).place(space);

  const body = content.place(without(space, reserved));
  if (!body || (!space.fresh && reserved > Math.max(0, space.height))) return undefined;
  const [above, below] = [header, footer].map((edge) =>
    isShownOn(edge?.on, isFirst, !body.rest) ? edge : undefined,
  );
  const top = above?.room ?? 0;
  return {
    height: top + body.height + (below?.room ?? 0),
    // A heading in a repeated header is listed once.
    marks: marksOf([
      isFirst ? above?.piece : undefined,
      body,
      body.rest ? undefined : below?.piece,
    ]),
    endsPage: body.endsPage,
    rest: body.rest && banded(body.rest, edges, false),
    draw(canvas, x, y) {
      above?.piece.draw(canvas, x, y);
      body.draw(canvas, x, y + top);
      below?.piece.draw(canvas, x, y + top + body.height + below.gap);
    },
  };
}

function banded(content: Block, edges: Edges, isFirst: boolean): Block {
  const all = [edges.header?.block, content, edges.footer?.block];
  return {
    ...stack(all.filter((block) => block !== undefined)),
    place: (space) => placeBand(content, edges, isFirst, space),
  };
}

export const band: ElementKind<ElementOf<"band">> = {
  block(element, context) {
    const divider = element.divider && stackOf(element.divider, context);
    const content = stack(
      blocksOf(element.content, context).map((block, at) =>
        divider && at > 0 ? divided(block, divider) : block,
      ),
    );
    const header = element.header && stackOf(element.header, context);
    const footer = element.footer && stackOf(element.footer, context);
    const edges = {
      header: header && { block: header, on: element.headerOn, gap: header.spaceAfter ?? 0 },
      footer: footer && { block: footer, on: element.footerOn, gap: content.spaceAfter ?? 0 },
    };
    return banded(content, edges, true);
  },
};
