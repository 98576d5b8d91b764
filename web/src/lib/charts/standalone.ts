import { plot } from "@observablehq/plot";
import { Chips, flowChips } from "#shared/charts/drawn-legends.ts";
import { cutToWidth } from "#shared/charts/formats.ts";
import type { Picture, Size } from "#shared/charts/picture.ts";
import { MUTED, SURFACE, TEXT } from "#shared/charts/theme.ts";
import { elementOf, fitForXml, svgElement } from "./svg.ts";

const PADDING = 16;
const TITLE_HEIGHT = 30;

/** Writes each colour as any program reads it: no variables, and its opacity apart. */
function resolveColors(svg: SVGElement, place: HTMLElement): void {
  const probe = place.appendChild(document.createElement("span"));
  const known = new Map<string, number[]>();
  function channelsOf(color: string): number[] {
    if (!known.has(color)) {
      probe.style.color = color;
      const numbers = getComputedStyle(probe).color.match(/[\d.]+/g)!;
      known.set(color, numbers.map(Number));
    }
    return known.get(color)!;
  }

  for (const paint of ["fill", "stroke"]) {
    for (const element of [svg, ...svg.querySelectorAll(`[${paint}]`)]) {
      const color = element.getAttribute(paint) ?? "";
      if (!/^(var\(|currentColor|#(.{4}|.{8})$)/.test(color)) continue;
      const [red, green, blue, alpha] = channelsOf(color);
      element.setAttribute(paint, `rgb(${red!},${green!},${blue!})`);
      if (alpha !== undefined) element.setAttribute(`${paint}-opacity`, String(alpha));
    }
  }
  probe.remove();
}

/** The chart with its title, legends and notes, as a file of its own. `place` gives the theme. */
export function standaloneSvg(picture: Picture, title: string, size: Size, place: HTMLElement) {
  const drawing = picture.draw(size);
  const chart = plot(drawing.plot);
  chart.querySelector("style")?.remove();
  const top = PADDING + TITLE_HEIGHT;
  const parts: Node[] = [
    svgElement("title", {}, title),
    svgElement("rect", { width: "100%", height: "100%", fill: SURFACE }),
    svgElement(
      "text",
      { x: PADDING, y: PADDING + 14, "font-size": 16, "font-weight": 600 },
      cutToWidth(title, size.width * 0.7),
    ),
    svgElement("g", { transform: `translate(${PADDING},${top})` }, chart),
  ];

  const chips = new Chips();
  const notes = picture.notes.map((note) => chips.text(note, { fill: MUTED }));
  const below = flowChips([...chips.legends(picture.legends), notes], size.width);
  const bottom = top + drawing.plot.height;
  parts.push(
    svgElement("g", { transform: `translate(${PADDING},${bottom})` }, elementOf(below.node)),
  );
  const height = bottom + below.height;

  const whole = { width: size.width + 2 * PADDING, height: Math.ceil(height + PADDING) };
  const svg = svgElement(
    "svg",
    {
      ...whole,
      viewBox: `0 0 ${whole.width} ${whole.height}`,
      fill: TEXT,
      "font-family": "system-ui, sans-serif",
      "font-size": 11,
    },
    ...parts,
  );
  resolveColors(svg, place);
  return { text: fitForXml(new XMLSerializer().serializeToString(svg)), ...whole };
}
