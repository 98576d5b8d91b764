import { escaped } from "../../../exports/xml-text.ts";
import {
  verbs,
  type Fill,
  type Gradient,
  type GroupOperation,
  type Matrix,
  type Operation,
  type Path,
  type PathOperation,
  type Pen,
  type PictureOperation,
  type TextOperation,
} from "../../drawing.ts";
import type { NumberedGlyph } from "../../fonts/subset.ts";
import { coordinateCount, multiply, rectanglePath, scaling, transformPath } from "../../paths.ts";
import { placement, turnedSize } from "../../pictures/orientation.ts";
import { dashesOf, decimal, fullStops, matrixNumbers, simplified, visiblePen } from "../values.ts";
import type { Resources } from "./resources.ts";

const CAPS = { round: "Round", square: "Square" };
const JOINS = { round: "Round", bevel: "Bevel" };
const COMMANDS: Record<number, string> = {
  [verbs.move]: "M",
  [verbs.line]: "L",
  [verbs.curve]: "C",
  [verbs.close]: "Z",
};

const point = (x: number, y: number): string => `${decimal(x)},${decimal(y)}`;

const transformAttribute = (matrix: Matrix): string =>
  ` RenderTransform="${matrixNumbers(matrix).join(",")}"`;

export function geometry(path: Path, evenOdd = false): string {
  let data = evenOdd ? "F0" : "F1";
  for (let at = 0; at < path.length;) {
    const verb = path[at++]!;
    data += ` ${COMMANDS[verb]!}`;
    for (const end = at + coordinateCount(verb); at < end; at += 2) {
      data += ` ${point(path[at]!, path[at + 1]!)}`;
    }
  }
  return data;
}

/** The elements of one page, in points. */
export class Content {
  /** The parts that the page needs. */
  readonly used = new Set<string>();

  constructor(private readonly resources: Resources) {}

  write(operations: readonly Operation[]): string {
    let out = "";
    for (const operation of operations) {
      if (operation.kind === "text") out += this.#text(operation);
      else if (operation.kind === "path") out += this.#path(operation);
      else if (operation.kind === "picture") out += this.#picture(operation);
      else if (operation.kind === "group") out += this.#group(operation);
    }
    return out;
  }

  #text({ text, style, x, y }: TextOperation): string {
    let out = "";
    let left = x;
    for (const run of this.resources.subsets
      .runs(text.normalize("NFC"), style)
      .flatMap(cutAfterClusters)) {
      const font = this.resources.font(run[0]!.subset);
      this.used.add(font);
      const characters = run.map((glyph) => glyph.text).join("");
      // A leading brace would start a reference to a resource.
      const unicode = escaped(characters.startsWith("{") ? `{}${characters}` : characters);
      out +=
        `<Glyphs FontUri="${font}" FontRenderingEmSize="${decimal(style.size)}" ` +
        `Fill="${this.resources.colour(style.colour)}" OriginX="${decimal(left, 100)}" ` +
        `OriginY="${decimal(y, 100)}" Indices="${indices(run)}" UnicodeString="${unicode}"/>\n`;
      for (const { advance } of run) left += advance * style.size;
    }
    return out;
  }

  #path({ path, evenOdd, ...look }: PathOperation): string {
    if (path.length === 0) return "";
    const fill = typeof look.fill === "object" ? simplified(look.fill) : look.fill;
    const pen = visiblePen(look.pen);
    return (
      (fill ? this.#fill(geometry(path, evenOdd), fill) : "") + (pen ? this.#stroke(path, pen) : "")
    );
  }

  #fill(data: string, fill: Fill): string {
    if (typeof fill === "string") {
      return `<Path Data="${data}" Fill="${this.resources.colour(fill)}"/>\n`;
    }
    return `<Path Data="${data}"><Path.Fill>${this.#gradient(fill)}</Path.Fill></Path>\n`;
  }

  #stroke(path: Path, pen: Pen): string {
    const { colour, width, cap = "butt", join = "miter" } = pen;
    const dashes = dashesOf(pen).map((length) => decimal(length / width));
    let out = `<Path Stroke="${this.resources.colour(colour)}"`;
    if (dashes.length === 0) out += ` Data="${geometry(path)}" StrokeThickness="${decimal(width)}"`;
    else {
      // XPS counts dashes in widths of the pen and libgxps in units. They agree on a width of 1.
      out +=
        ` Data="${geometry(transformPath(path, scaling(1 / width)))}" StrokeThickness="1"` +
        ` StrokeDashArray="${dashes.join(" ")}"${transformAttribute(scaling(width))}`;
    }
    if (join !== "miter") out += ` StrokeLineJoin="${JOINS[join]}"`;
    if (cap !== "butt") {
      for (const end of ["StartLine", "EndLine", "Dash"]) out += ` Stroke${end}Cap="${CAPS[cap]}"`;
    }
    return `${out}/>\n`;
  }

  #gradient(gradient: Gradient): string {
    const brush = gradient.kind === "linear" ? "LinearGradientBrush" : "RadialGradientBrush";
    const stops = fullStops(gradient).map(
      ({ offset, colour }) =>
        `<GradientStop Color="${this.resources.colour(colour)}" Offset="${offset}"/>`,
    );
    return (
      `<${brush} MappingMode="Absolute" SpreadMethod="Pad" ${gradientShape(gradient)}>` +
      `<${brush}.GradientStops>${stops.join("")}</${brush}.GradientStops></${brush}>`
    );
  }

  #picture(operation: PictureOperation): string {
    const part = this.resources.picture(operation.picture);
    this.used.add(part);
    const { width, height } = turnedSize(operation.picture);
    const matrix = multiply(placement(operation), scaling(1 / width, 1 / height));
    const box = `0,0,${width},${height}`;
    return (
      `<Path Data="${geometry(rectanglePath(0, 0, width, height))}"${transformAttribute(matrix)}>` +
      `<Path.Fill><ImageBrush ImageSource="${part}" Viewbox="${box}" ViewboxUnits="Absolute" ` +
      `Viewport="${box}" ViewportUnits="Absolute" TileMode="None"/></Path.Fill></Path>\n`
    );
  }

  #group({ operations, transform, clip, opacity = 1 }: GroupOperation): string {
    if (clip?.length === 0) return "";
    let out = `<Canvas${transform ? transformAttribute(transform) : ""}`;
    if (clip) out += ` Clip="${geometry(clip)}"`;
    if (opacity >= 1) out += ">";
    else if (isOnlyText(operations)) out += ` Opacity="${decimal(opacity)}">`;
    else out += `><Canvas.OpacityMask>${this.#evenMask(opacity)}</Canvas.OpacityMask>`;
    return `${out}\n${this.write(operations)}</Canvas>\n`;
  }

  /** With `Opacity` or a solid mask, MuPDF lets the parts of a group show through each other. */
  #evenMask(opacity: number): string {
    const stops = [{ offset: 0, colour: `rgba(0, 0, 0, ${decimal(opacity)})` }];
    return this.#gradient({ kind: "linear", x1: 0, y1: 0, x2: 1000, y2: 0, stops });
  }
}

const isOnlyText = (operations: readonly Operation[]): boolean =>
  operations.every((operation) =>
    operation.kind === "group" ? isOnlyText(operation.operations) : operation.kind === "text",
  );

function gradientShape(gradient: Gradient): string {
  if (gradient.kind === "linear") {
    const { x1, y1, x2, y2 } = gradient;
    return `StartPoint="${point(x1, y1)}" EndPoint="${point(x2, y2)}"`;
  }
  const centre = point(gradient.x, gradient.y);
  const radius = decimal(gradient.radius);
  return `Center="${centre}" GradientOrigin="${centre}" RadiusX="${radius}" RadiusY="${radius}"`;
}

/** MuPDF loses count of the characters that follow a glyph which stands for several. */
function cutAfterClusters(run: NumberedGlyph[]): NumberedGlyph[][] {
  const pieces: NumberedGlyph[][] = [];
  let start = 0;
  for (let end = 1; end <= run.length; end++) {
    if (end < run.length && (run[end - 1]!.text.length < 2 || run[end]!.text === "")) continue;
    pieces.push(run.slice(start, end));
    start = end;
  }
  return pieces;
}

/** Each glyph's number, after `(characters:glyphs)` where those are not one to one. */
function indices(run: readonly NumberedGlyph[]): string {
  const percent = (share: number) => decimal(share * 100);
  return run
    .map(({ number, text, width, advance, shiftX, shiftY }, index) => {
      let count = 1;
      while (run[index + count]?.text === "") count++;
      const cluster = text && (text.length > 1 || count > 1) ? `(${text.length}:${count})` : "";
      if (shiftX === 0 && shiftY === 0 && advance === width) return `${cluster}${number}`;
      return `${cluster}${number},${percent(advance)},${percent(shiftX)},${percent(shiftY)}`;
    })
    .join(";");
}
