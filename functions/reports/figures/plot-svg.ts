import { plot, type PlotOptions } from "@observablehq/plot";
import { parseHTML } from "linkedom";
import type { SvgNode } from "#shared/charts/svg-node.ts";

/** As much of a DOM node as is read here. The function app has none of the browser's types. */
interface DomNode {
  localName: string;
  textContent: string;
  attributes: Iterable<{ name: string; value: string }>;
  childNodes: Iterable<DomNode>;
}

const nodeOf = ({ attributes, childNodes }: DomNode, name: string): SvgNode => ({
  name,
  attributes: Object.fromEntries(Array.from(attributes, ({ name, value }) => [name, value])),
  children: Array.from(childNodes, (child) =>
    child.localName === "#text" ? child.textContent : nodeOf(child, child.localName),
  ),
});

/** Runs the library that draws the site's charts, so that the page has the very same one. */
export function plotSvg(options: PlotOptions): SvgNode {
  const { document } = parseHTML("<html></html>") as unknown as { document: object };
  const svg: unknown = plot({ ...options, document });
  return nodeOf(svg as DomNode, "svg");
}
