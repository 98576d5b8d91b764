import * as Plot from "@observablehq/plot";
import type { Axis, Ruling } from "./axes.ts";
import { cutToWidth } from "./formats.ts";
import type { Box, Drawing, Size } from "./picture.ts";
import { LINE, MUTED } from "./theme.ts";

export interface Ruler {
  toPixel(value: number): number;
  toValue(pixel: number): number;
}

export interface Frame {
  area: Box;
  x: Ruler;
  y: Ruler;
  plotOf(marks: Plot.Markish[]): Drawing["plot"];
}

interface Layout extends Size {
  x: Axis;
  y: Axis;
  /** Room inside the axes, so that a mark at the end of one is whole. */
  inset?: number;
  /** Puts the level axis on top, where it is seen before a long list is scrolled. */
  isXOnTop?: boolean;
}

const TITLE_HEIGHT = 17;
const LABEL_HEIGHT = 20;
const SLANT_DEGREES = 40;
const SLANT = (SLANT_DEGREES * Math.PI) / 180;
const ROOMY_HEIGHT = 300;

function rulerOf(options: Plot.ScaleOptions): Ruler {
  const scale = Plot.scale({ x: options });
  return {
    toPixel: (value) => scale.apply(value) as number,
    toValue: (pixel) => Number(scale.invert!(pixel)),
  };
}

const ticksOf = ({ ticks, label }: Ruling) => ({
  ticks,
  // As `tickFormat`, a logarithmic scale would call it without the index.
  text: label as (tick: unknown, index: number) => string,
  tickSize: 0,
  tickPadding: 6,
  label: null,
  color: MUTED,
});

const gridOf = ({ ticks }: Ruling) => ({ ticks, stroke: LINE, strokeOpacity: 1 });

/** Lays out two axes with room for their labels, and puts marks between them. */
export function frameOf({ width, height, x, y, inset = 0, isXOnTop = false }: Layout): Frame {
  const titleOf = (axis: Axis) => (axis.isPlain && height < ROOMY_HEIGHT ? "" : axis.title);
  const [xTitle, yTitle] = [titleOf(x), titleOf(y)];
  const hasTitleOnTop = yTitle !== "" || (isXOnTop && xTitle !== "");
  const marginTop = (isXOnTop ? LABEL_HEIGHT : 10) + (hasTitleOnTop ? TITLE_HEIGHT : 0);

  const upright = y.rule({
    length: height - marginTop - (isXOnTop ? 4 : LABEL_HEIGHT + TITLE_HEIGHT),
    depth: Math.min(width / 3, 220),
    isUpright: true,
  });
  const level = x.rule({
    length: width - upright.labelWidth - 24,
    depth: Math.min(height / 3, 120),
    isUpright: false,
  });
  const slantedHeight = level.isSlanted ? level.labelWidth * Math.sin(SLANT) : 0;
  const overhang = level.isSlanted ? level.labelWidth * Math.cos(SLANT) - 12 : 0;
  const margins = {
    marginTop,
    marginLeft: Math.max(upright.labelWidth + 12, overhang),
    marginRight: level.isSlanted ? 8 : Math.min(level.labelWidth / 2 + 4, 28),
    marginBottom: isXOnTop ? 4 : LABEL_HEIGHT + slantedHeight + (xTitle ? TITLE_HEIGHT : 0),
  };
  const area: Box = {
    x: [margins.marginLeft, width - margins.marginRight],
    y: [marginTop, height - margins.marginBottom],
  };
  const xScale = { ...level.scale, range: [area.x[0] + inset, area.x[1] - inset] };
  const yScale = { ...upright.scale, range: [area.y[1] - inset, area.y[0] + inset] };

  const title = (text: string, options: Plot.TextOptions) =>
    text !== "" &&
    Plot.text([cutToWidth(text, isXOnTop ? width / 2 : width - 8)], {
      text: Plot.identity,
      fill: MUTED,
      fontWeight: 600,
      ...options,
    });
  const guides = [
    upright.hasGrid && Plot.gridY(gridOf(upright)),
    level.hasGrid && Plot.gridX(gridOf(level)),
    Plot.axisY(ticksOf(upright)),
    Plot.axisX({
      ...ticksOf(level),
      anchor: isXOnTop ? "top" : "bottom",
      tickRotate: level.isSlanted ? -SLANT_DEGREES : 0,
      ...(!level.hasGrid && typeof level.ticks === "number" && { tickSize: 3, tickPadding: 3 }),
    }),
    title(yTitle, { frameAnchor: "top-left", dx: 2 - margins.marginLeft, dy: 3 - marginTop }),
    title(
      xTitle,
      isXOnTop
        ? { frameAnchor: "top-right", dy: 3 - marginTop }
        : { frameAnchor: "bottom", dy: margins.marginBottom - 4 },
    ),
  ];

  const plotOf: Frame["plotOf"] = (marks) => ({
    width,
    height,
    ...margins,
    style: { fontSize: "11px", fontFamily: "inherit", background: "none", maxWidth: "none" },
    x: xScale,
    y: yScale,
    r: { type: "identity" },
    color: { type: "identity" },
    opacity: { type: "identity" },
    marks: [...guides.filter((guide) => typeof guide === "object"), ...marks],
  });
  return { area, x: rulerOf(xScale), y: rulerOf(yScale), plotOf };
}
