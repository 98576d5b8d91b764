// Watermarks and stamps.
import type { Overlay } from "#shared/api/reports/section.ts";
import { toPoints } from "#shared/reports/lengths.ts";
import { type Block, type Piece, placeWhole } from "../block.ts";
import { type Context, styled } from "../context.ts";
import type { DocumentElement, Size } from "../document.ts";
import { stackOf } from "../stack.ts";
import { textBlock } from "../text/text-block.ts";
import { colors } from "../theme.ts";
import { drawGrouped, scaled, turnedAt, turnedSize } from "../transforms.ts";

type Given = Overlay<DocumentElement>;
export type OverlayKind = "watermark" | "stamp";

const usual = {
  watermark: { x: "50%", y: "50%", opacity: 0.08, size: 110, color: colors.text, share: 0.8 },
  stamp: { x: "80%", y: "9%", opacity: 0.8, size: 16, color: colors.stamp, share: 0.95 },
};
const STAMP_ANGLE = -10;

function blockFor(
  kind: OverlayKind,
  { text = "", content, style }: Given,
  context: Context,
): Block {
  if (content) return stackOf(content, styled(context, style));
  const { size, color } = usual[kind];
  const lettered = styled(
    context,
    { size, color, bold: true, lineHeight: 1.15, align: "center" },
    style,
  );
  if (kind === "watermark") return textBlock(text, lettered);
  const em = lettered.style.size;
  const padding = { top: em * 0.25, right: em * 0.6, bottom: em * 0.25, left: em * 0.6 };
  const border = { color: lettered.style.color, width: em / 9 };
  return stackOf([{ kind: "text", text, padding, border, radius: em / 4 }], lettered);
}

/** Draws at its own place on the page, and is scaled and moved as far as it takes to stay on it. */
export function placeOverlay(
  kind: OverlayKind,
  overlay: Given,
  paper: Size,
  context: Context,
): Piece {
  const diagonal = (-Math.atan2(paper.height, paper.width) * 180) / Math.PI;
  const { angle = kind === "stamp" ? STAMP_ANGLE : diagonal, opacity = usual[kind].opacity } =
    overlay;
  const block = blockFor(kind, overlay, context);
  const { most } = block.widths();
  const width = overlay.content ? Math.min(most || paper.width, paper.width) : Math.max(1, most);
  const whole = placeWhole(block, width, { fullHeight: paper.height, paper });

  const turned = turnedSize({ width, height: whole.height }, angle);
  const share = overlay.content || overlay.style?.size ? 1 : usual[kind].share;
  const scale = Math.min(
    1,
    (paper.width * share) / turned.width,
    (paper.height * share) / turned.height,
  );
  const within = (asked: number | string, length: number, room: number) =>
    Math.min(Math.max(toPoints(asked, room), (length * scale) / 2), room - (length * scale) / 2);
  const x = within(overlay.x ?? usual[kind].x, turned.width, paper.width);
  const y = within(overlay.y ?? usual[kind].y, turned.height, paper.height);
  const transform = turnedAt(x, y, { width: width * scale, height: whole.height * scale }, angle);
  return {
    ...whole,
    draw(canvas) {
      drawGrouped(scaled(whole, scale), canvas, { transform, opacity });
    },
  };
}
