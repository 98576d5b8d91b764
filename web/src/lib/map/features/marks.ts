import {
  FADED_OPACITY,
  LEADER_WIDTH,
  partsOfMark,
  TEXT_SIZE,
  type Mark,
  type MarkRuler,
} from "#shared/maps/features/marks.ts";
import type { MapPalette } from "#shared/maps/palette.ts";
import type { Box } from "#shared/maps/tile-grid.ts";
import type { CustomMarker, MarkedStyle } from "./markers.svelte.ts";
import { traceSymbol } from "./trace-symbol.ts";

const fontOf = ({ font }: MapPalette) => `500 ${TEXT_SIZE}px ${font}`;

function markerBox(
  { x, y, look, feature }: Mark,
  marker: CustomMarker,
  context: CanvasRenderingContext2D,
): Box {
  context.save();
  const { width, height, anchorX, anchorY } = marker.measure(feature.cells, look, context);
  context.restore();
  if (!(width >= 0 && height >= 0 && width + height <= 4_096)) {
    throw new RangeError(`A marker measured ${width} by ${height} pixels.`);
  }
  return { left: x - (anchorX ?? width / 2), top: y - (anchorY ?? height / 2), width, height };
}

/** Measures marks as a canvas will paint them. */
export function rulerOf(
  context: CanvasRenderingContext2D,
  { marker }: MarkedStyle,
  palette: MapPalette,
): MarkRuler {
  context.font = fontOf(palette);
  const ratio = context.getTransform().a;
  return {
    width: context.canvas.width / ratio,
    height: context.canvas.height / ratio,
    textWidth: (text) => context.measureText(text).width,
    markerBox: marker && ((mark) => markerBox(mark, marker, context)),
  };
}

function paintLeaders(context: CanvasRenderingContext2D, marks: readonly Mark[], color: string) {
  context.beginPath();
  for (const { x, y, outcome } of marks) {
    if (outcome.shiftX === 0 && outcome.shiftY === 0) continue;
    context.moveTo(x, y);
    context.lineTo(x + outcome.shiftX, y + outcome.shiftY);
  }
  context.strokeStyle = color;
  context.lineWidth = LEADER_WIDTH;
  context.stroke();
}

export function paintMarks(
  context: CanvasRenderingContext2D,
  marks: readonly Mark[],
  { symbol, marker }: MarkedStyle,
  palette: MapPalette,
): void {
  paintLeaders(context, marks, palette.label);
  context.font = fontOf(palette);
  context.textBaseline = "middle";
  context.lineJoin = "round";

  for (const mark of marks) {
    const { feature, look, outcome, x, y, left, top, width, height } = mark;
    if (outcome.state === "omitted") continue;
    const { shiftX, shiftY } = outcome;
    context.globalAlpha = outcome.state === "faded" ? FADED_OPACITY : 1;

    if (marker && !feature.isTiny) {
      context.save();
      try {
        context.translate(left + shiftX, top + shiftY);
        marker.render(context, feature.cells, { ...look, width, height });
      } finally {
        context.restore();
      }
      continue;
    }

    const { drawn, start, color } = partsOfMark(mark, symbol, palette);
    if (drawn) {
      context.beginPath();
      traceSymbol(context, drawn, x + shiftX, y + shiftY, look.size / 2);
      if (look.fill) {
        context.fillStyle = look.fill;
        context.fill();
      }
      if (look.outlineWidth > 0) {
        context.strokeStyle = look.outline;
        context.lineWidth = look.outlineWidth;
        context.stroke();
      }
    }
    if (look.text) {
      context.strokeStyle = palette.land;
      context.lineWidth = 3;
      context.strokeText(look.text, start, y + shiftY);
      context.fillStyle = color;
      context.fillText(look.text, start, y + shiftY);
    }
  }
  context.globalAlpha = 1;
}

/** The topmost mark under a spot, or else the nearest within `reach`. */
export function markAt(
  marks: readonly Mark[],
  x: number,
  y: number,
  reach: number,
  isRound: (mark: Mark) => boolean,
): Mark | undefined {
  let nearest: Mark | undefined;
  let least = reach;
  for (const mark of marks) {
    const { left, top, width, height, outcome } = mark;
    const across = Math.abs(x - outcome.shiftX - left - width / 2);
    if (across > width / 2 + reach || outcome.state === "omitted") continue;
    const down = Math.abs(y - outcome.shiftY - top - height / 2);
    const outside = isRound(mark)
      ? Math.hypot(across, down) - width / 2
      : Math.max(across - width / 2, down - height / 2);
    if (outside > least) continue;
    nearest = mark;
    least = Math.max(outside, 0);
  }
  return nearest;
}
