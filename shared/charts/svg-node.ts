export type Attributes = Record<string, string | number>;

/** An SVG element as plain data. Children that are strings are text, and never markup. */
export interface SvgNode {
  name: string;
  attributes: Attributes;
  children: (SvgNode | string)[];
}

export const svgNode = (
  name: string,
  attributes: Attributes,
  ...children: SvgNode["children"]
): SvgNode => ({ name, attributes, children });
