import type { Attributes, SvgNode } from "#shared/charts/svg-node.ts";

/** Control characters are allowed in a cell but not in XML. */
export const fitForXml = (text: string): string => text.replace(/[\p{Cc}\ufffe\uffff]/gu, " ");

/** Children that are strings become text, and never markup. */
export function svgElement(name: string, attributes: Attributes, ...children: (Node | string)[]) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  element.append(...children);
  return element;
}

export const elementOf = ({ name, attributes, children }: SvgNode): SVGElement =>
  svgElement(
    name,
    attributes,
    ...children.map((child) => (typeof child === "string" ? child : elementOf(child))),
  );
