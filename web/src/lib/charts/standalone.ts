import { legendChips, textChip, type Chip } from "./drawn-legends.ts";
import { cutToWidth } from "./formats.ts";
import { MUTED, SURFACE, TEXT } from "./frame.ts";
import type { Picture, Size } from "./picture.ts";
import { fitForXml, svgElement } from "./svg.ts";

const PADDING = 16;
const TITLE_HEIGHT = 30;
const CHIP_GAP = 14;

/** Sets chips in lines that wrap, from `top` down. */
function flow(chips: Chip[], top: number, width: number) {
  const lines: Chip[][] = [];
  let used = Infinity;
  for (const chip of chips) {
    if (used + chip.width > width) [lines[lines.length], used] = [[], 0];
    lines.at(-1)!.push(chip);
    used += chip.width + CHIP_GAP;
  }

  let bottom = top;
  const elements = lines.flatMap((line) => {
    const height = Math.max(...line.map((chip) => chip.height));
    const middle = bottom + height / 2;
    let left = PADDING;
    bottom += height;
    return line.map((chip) => {
      const element = svgElement("g", { transform: `translate(${left},${middle})` }, ...chip.parts);
      left += chip.width + CHIP_GAP;
      return element;
    });
  });
  return { elements, bottom };
}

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
  const chart = picture.draw(size).svg;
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

  const notes = picture.notes.map((note) => textChip(note, { fill: MUTED }));
  let height = top + chart.height.baseVal.value;
  for (const chips of [...legendChips(picture.legends), notes]) {
    const { elements, bottom } = flow(chips, height + 4, size.width);
    parts.push(...elements);
    height = bottom;
  }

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
