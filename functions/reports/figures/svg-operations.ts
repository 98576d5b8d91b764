// Reads as much of SVG as Plot's marks and the drawn legends use. No user's markup comes here.
import type { Attributes, SvgNode } from "#shared/charts/svg-node.ts";
import type { Fill, Matrix, Operation, Path, Pen } from "../drawing.ts";
import { ellipsePath, linePath, multiply, rectanglePath, rotation, translation } from "../paths.ts";
import { svgPath } from "../svg-path.ts";
import type { Lettering } from "./lettering.ts";
import { printed } from "./theme.ts";

/** Of every text. On the site, CSS sets it. */
export const FONT_SIZE = 11;

/** An element's own attributes, over those that it takes from its parents. */
type Style = Partial<Attributes>;

const INHERITED = /^(fill|stroke|font-weight|text-anchor)/;
const ANCHORS: Partial<Record<string, number>> = { middle: 0.5, end: 1 };

const numberOf = (value: string | number | undefined, otherwise = 0) =>
  value === undefined ? otherwise : Number(value);

const elementsOf = ({ children }: SvgNode) => children.filter((child) => typeof child !== "string");

function styleOf({ attributes }: SvgNode, parent: Style): Style {
  const inherited = Object.entries(parent).filter(([name]) => INHERITED.test(name));
  const opacity = numberOf(parent.opacity, 1) * numberOf(attributes.opacity, 1);
  return { ...Object.fromEntries(inherited), ...attributes, opacity };
}

function matrixOf(transform: string): Matrix {
  const steps = Array.from(transform.matchAll(/(\w+)\(([^)]*)\)/g), ([, name, list]) => {
    const [first = 0, second = 0] = list!.split(",").map(Number);
    if (name === "translate") return translation(first, second);
    if (name === "rotate") return rotation(first);
    throw new Error(`A chart has the transform ${transform}, which cannot be printed.`);
  });
  return steps.reduce(multiply);
}

function outlineOf({ name, attributes }: SvgNode): Path {
  const at = (attribute: string) => numberOf(attributes[attribute]);
  switch (name) {
    case "rect":
      return rectanglePath(at("x"), at("y"), at("width"), at("height"), at("rx"));
    case "circle":
      return ellipsePath(at("cx"), at("cy"), at("r"));
    case "line":
      return linePath(at("x1"), at("y1"), at("x2"), at("y2"));
    case "path":
      return attributes.d ? svgPath(String(attributes.d)) : [];
    default:
      throw new Error(`A chart has the element ${name}, which cannot be printed.`);
  }
}

function colourOf(style: Style, paint: "fill" | "stroke"): string | undefined {
  const color = String(style[paint] ?? "none");
  const opacity = numberOf(style.opacity, 1) * numberOf(style[`${paint}-opacity`], 1);
  return color === "none" ? undefined : printed(color, opacity);
}

function penOf(style: Style): Pen | undefined {
  const colour = colourOf(style, "stroke");
  if (!colour) return undefined;
  return {
    colour,
    width: numberOf(style["stroke-width"], 1),
    cap: style["stroke-linecap"] as Pen["cap"],
    join: style["stroke-linejoin"] as Pen["join"],
  };
}

class SvgReader {
  readonly #definitions = new Map<unknown, SvgNode>();

  constructor(private readonly lettering: Lettering) {}

  /** Finds clips and gradients, which may come after their use. */
  define(node: SvgNode): void {
    const { id } = node.attributes;
    if (id !== undefined) this.#definitions.set(`url(#${id})`, node);
    for (const child of elementsOf(node)) this.define(child);
  }

  read(node: SvgNode, parent: Style): Operation[] {
    const { transform, "clip-path": clipName } = node.attributes;
    const operations = this.#contentOf(node, styleOf(node, parent));
    const clip = this.#definitions.get(clipName);
    if (operations.length === 0 || !(transform ?? clip)) return operations;
    return [
      {
        kind: "group",
        operations,
        transform: transform ? matrixOf(String(transform)) : undefined,
        clip: clip && elementsOf(clip).flatMap(outlineOf),
      },
    ];
  }

  #contentOf(node: SvgNode, style: Style): Operation[] {
    switch (node.name) {
      case "svg":
      case "g":
        return elementsOf(node).flatMap((child) => this.read(child, style));
      case "text":
        return this.#textOf(node, style);
      case "style":
      case "title":
      case "clipPath":
      case "linearGradient":
        return [];
      default: {
        const fill = node.name === "line" ? undefined : this.#fillOf(style);
        return [{ kind: "path", path: outlineOf(node), fill, pen: penOf(style) }];
      }
    }
  }

  #fillOf(style: Style): Fill | undefined {
    const gradient = this.#definitions.get(style.fill);
    if (!gradient) return colourOf(style, "fill");
    const stops = elementsOf(gradient).map(({ attributes }) => ({
      offset: numberOf(attributes.offset),
      colour: printed(String(attributes["stop-color"]), numberOf(attributes["stop-opacity"], 1)),
    }));
    const left = numberOf(style.x);
    return { kind: "linear", x1: left, y1: 0, x2: left + numberOf(style.width), y2: 0, stops };
  }

  /** Plot gives each line of a label a `tspan`. */
  #textOf(node: SvgNode, style: Style): Operation[] {
    const size = FONT_SIZE;
    const lengthOf = (value: string | number = 0) =>
      Number.parseFloat(String(value)) * (String(value).endsWith("em") ? size : 1);
    const look = {
      size,
      colour: colourOf(style, "fill")!,
      bold: numberOf(style["font-weight"]) >= 600,
      anchor: ANCHORS[String(style["text-anchor"])],
      plate: colourOf(style, "stroke"),
    };
    const spans = elementsOf(node).filter(({ name }) => name === "tspan");
    let baseline = 0;
    return (spans.length > 0 ? spans : [node]).flatMap(({ attributes: { x, y, dy }, children }) => {
      baseline = (y === undefined ? baseline : lengthOf(y)) + lengthOf(dy);
      const text = children.filter((child) => typeof child === "string").join("");
      return this.lettering.write(text, lengthOf(x), baseline, look);
    });
  }
}

/** In the SVG's own pixels. */
export function svgOperations(root: SvgNode, lettering: Lettering): Operation[] {
  const reader = new SvgReader(lettering);
  reader.define(root);
  return reader.read(root, { fill: "currentColor" });
}
