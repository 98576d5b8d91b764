import type { BoxSpec } from "#shared/api/reports/box.ts";
import type { Align } from "#shared/api/reports/values.ts";
import { insetsOf, insetsWithin } from "#shared/reports/insets.ts";
import { isShare, toPoints } from "#shared/reports/lengths.ts";
import { type Block, fits, needsOf, type Piece, type Space, without } from "./block.ts";
import { backgroundOf, borderOf, withBorder } from "./paint.ts";
import { shareBefore } from "./theme.ts";

const LEAST_WIDTH = 1;
const SPACE_AROUND_PANELS = 12;

/** Gives a block the size, padding, border, background and spacing that every element may have. */
export function boxed(block: Block, spec: BoxSpec, align: Align | "justify"): Block {
  const padding = withBorder(insetsOf(spec.padding), spec.border);
  const sides = padding.left + padding.right;
  const fixed = spec.width === undefined || isShare(spec.width) ? undefined : toPoints(spec.width);
  const radius = toPoints(spec.radius ?? 0);
  const apart = (spec.background ?? spec.border) ? SPACE_AROUND_PANELS : 0;

  function place(space: Space): Piece | undefined {
    const asked = toPoints(spec.width ?? space.width, space.width);
    const offered = Math.min(Math.max(asked, LEAST_WIDTH), space.width);
    const insets = insetsWithin(padding, offered, space.fullHeight);
    const across = insets.left + insets.right;
    const down = insets.top + insets.bottom;
    const askedHeight = Math.min(toPoints(spec.height ?? 0, space.fullHeight), space.fullHeight);
    const least = space.fresh ? Math.min(askedHeight, space.height) : askedHeight;
    if (!space.fresh && !fits(Math.max(least, down), Math.max(space.height, 0))) return undefined;

    const wanted = spec.height === undefined ? undefined : Math.max(1, least - down);
    const piece = block.place({ ...without(space, down, space.width - offered + across), wanted });
    if (!piece) return undefined;

    const hugs = piece.width !== undefined && spec.width === undefined;
    const width = hugs ? piece.width! + across : offered;
    const spare = width - across - (piece.width ?? width - across);
    const height = Math.max(piece.height + down, least);
    return {
      height,
      marks: piece.marks,
      endsPage: piece.endsPage,
      rest: piece.rest && boxed(piece.rest, { ...spec, height: undefined }, align),
      draw(canvas, left, y, stretch = 0) {
        const x = left + (space.width - width) * shareBefore[align];
        const box = { x, y, width, height: hugs ? height : Math.max(height, stretch) };
        if (spec.background) canvas.operations.push(backgroundOf(spec.background, box, radius));
        const lead = (box.height - down - piece.height) * shareBefore[spec.verticalAlign ?? "top"];
        piece.draw(canvas, x + insets.left + spare * shareBefore[align], y + insets.top + lead);
        if (spec.border) canvas.operations.push(...borderOf(spec.border, box, radius));
      },
    };
  }

  return {
    place,
    widths() {
      if (fixed !== undefined) return { least: fixed, most: fixed };
      const { least, most } = block.widths();
      return { least: least + sides, most: most + sides };
    },
    needs() {
      const needs = needsOf(block);
      if (needs === 0) return 0;
      return fixed ?? (needs + sides) / Math.max(0.01, toPoints(spec.width ?? 1, 1));
    },
    spaceBefore: toPoints(spec.spaceBefore ?? Math.max(block.spaceBefore ?? 0, apart)),
    spaceAfter: toPoints(spec.spaceAfter ?? Math.max(block.spaceAfter ?? 0, apart)),
    keepWithNext: spec.keepWithNext ?? block.keepWithNext,
  };
}
