import type { PDFRef } from "pdf-lib";
import {
  verbs,
  type Colour,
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
import type { NumberedGlyph, Subset } from "../../fonts/subset.ts";
import { coordinateCount, multiply } from "../../paths.ts";
import { placement } from "../../pictures/orientation.ts";
import { dashesOf, decimal, matrixNumbers, simplified, visiblePen } from "../values.ts";
import { glyphCode } from "./fonts.ts";
import type { Resources } from "./resources.ts";

const CAPS = { butt: 0, round: 1, square: 2 };
const JOINS = { miter: 0, round: 1, bevel: 2 };
const OPERATORS: Record<number, string> = {
  [verbs.move]: "m ",
  [verbs.line]: "l ",
  [verbs.curve]: "c ",
  [verbs.close]: "h ",
};

/** By glyph number. */
const codes: string[] = [];

/** What has been set, and need not be set again. A form cannot know what it inherits. */
interface State {
  fill?: Colour;
  pen?: Pen;
  fillAlpha: number;
  penAlpha: number;
  subset?: Subset;
  size?: number;
}

/** The operators of a page or a form. It is written with y downwards, as drawings are. */
export class Content {
  /** By kind and name, as the stream's dictionary lists them. */
  readonly used: Record<string, Record<string, PDFRef>> = {};

  #out = "";
  #state: State = { fillAlpha: 1, penAlpha: 1 };
  /** Where the last text began, while a text object is open. */
  #textStart: { x: number; y: number } | undefined;

  constructor(private readonly resources: Resources) {}

  write(operations: readonly Operation[], transform?: Matrix): string {
    if (transform) this.#transform(transform);
    this.#draw(operations);
    return this.#out;
  }

  #draw(operations: readonly Operation[]): void {
    for (const operation of operations) {
      if (operation.kind === "text") {
        this.#text(operation);
        continue;
      }
      this.#endText();
      if (operation.kind === "path") this.#path(operation);
      else if (operation.kind === "picture") this.#picture(operation);
      else if (operation.kind === "group") this.#group(operation);
    }
    this.#endText();
  }

  #text({ text, style, x, y }: TextOperation): void {
    const runs = this.resources.subsets.runs(text, style);
    if (runs.length === 0) return;
    this.#setFill(style.colour);
    if (!this.#textStart) this.#out += "BT 1 0 0 -1 0 0 Tm ";
    // Steps repeat from row to row where positions do not, so they compress much better.
    const from = this.#textStart ?? { x: 0, y: 0 };
    const to = { x: decimal(x, 100), y: decimal(y, 100) };
    this.#out += `${decimal(to.x - from.x)} ${decimal(from.y - to.y)} Td`;
    this.#textStart = to;
    for (const run of runs) {
      this.#setFont(run[0]!.subset, style.size);
      this.#out += showGlyphs(run, style.size);
    }
  }

  #endText(): void {
    if (this.#textStart) this.#out += "ET\n";
    this.#textStart = undefined;
  }

  #path(operation: PathOperation): void {
    if (operation.path.length === 0) return;
    const outline = pathOperators(operation.path);
    const rule = operation.evenOdd ? "*" : "";
    const fill = typeof operation.fill === "object" ? simplified(operation.fill) : operation.fill;
    const pen = visiblePen(operation.pen);
    if (typeof fill === "object") this.#shade(fill, `${outline}W${rule} n `);
    else if (fill) {
      this.#setFill(fill);
      this.#out += `${outline}f${rule}\n`;
    }
    if (pen) {
      this.#setPen(pen);
      this.#out += `${outline}S\n`;
    }
  }

  #shade(gradient: Gradient, clip: string): void {
    const { shading, mask } = this.resources.gradient(gradient);
    this.#setFillAlpha(1);
    const masking = mask ? `${this.#name("ExtGState", mask)} gs ` : "";
    this.#out += `q ${clip}${masking}${this.#name("Shading", shading)} sh Q\n`;
  }

  #picture(operation: PictureOperation): void {
    this.#setFillAlpha(1);
    this.#out += "q ";
    // PDF puts a picture's first row at y = 1.
    this.#transform(multiply(placement(operation), [1, 0, 0, -1, 0, 1]));
    this.#out += `${this.#name("XObject", this.resources.picture(operation.picture))} Do Q\n`;
  }

  #group({ operations, transform, clip, opacity = 1 }: GroupOperation): void {
    if (clip?.length === 0) return;
    const outer = { ...this.#state };
    this.#out += "q ";
    if (transform) this.#transform(transform);
    if (clip) this.#out += `${pathOperators(clip)}W n\n`;
    if (opacity < 1) {
      this.#setFillAlpha(decimal(opacity));
      this.#out += `${this.#name("XObject", this.#form(operations))} Do `;
    } else this.#draw(operations);
    this.#out += "Q\n";
    this.#state = outer;
  }

  #form(operations: readonly Operation[]): PDFRef {
    let form = this.resources.forms.get(operations);
    if (!form) {
      const content = new Content(this.resources);
      form = this.resources.form(content.write(operations), content.used);
      this.resources.forms.set(operations, form);
    }
    return form;
  }

  #transform(matrix: Matrix): void {
    this.#out += `${matrixNumbers(matrix).join(" ")} cm `;
  }

  #setFont(subset: Subset, size: number): void {
    if (subset === this.#state.subset && size === this.#state.size) return;
    this.#out += `${this.#name("Font", this.resources.font(subset))} ${decimal(size)} Tf`;
    this.#state.subset = subset;
    this.#state.size = size;
  }

  #setFill(colour: Colour): void {
    const { operands, alpha } = this.resources.colour(colour);
    this.#setFillAlpha(alpha);
    if (colour !== this.#state.fill) this.#out += `${operands} rg `;
    this.#state.fill = colour;
  }

  #setFillAlpha(alpha: number): void {
    if (alpha === this.#state.fillAlpha) return;
    this.#out += `${this.#name("ExtGState", this.resources.fillAlpha(alpha))} gs `;
    this.#state.fillAlpha = alpha;
  }

  #setPen(pen: Pen): void {
    if (pen === this.#state.pen) return;
    const { operands, alpha } = this.resources.colour(pen.colour);
    if (alpha !== this.#state.penAlpha) {
      this.#out += `${this.#name("ExtGState", this.resources.penAlpha(alpha))} gs `;
    }
    const dashes = dashesOf(pen).map((length) => decimal(length));
    this.#out +=
      `${operands} RG ${decimal(pen.width)} w [${dashes.join(" ")}] 0 d ` +
      `${CAPS[pen.cap ?? "butt"]} J ${JOINS[pen.join ?? "miter"]} j `;
    this.#state.pen = pen;
    this.#state.penAlpha = alpha;
  }

  #name(kind: string, ref: PDFRef): string {
    const name = `R${ref.objectNumber}`;
    (this.used[kind] ??= {})[name] = ref;
    return `/${name}`;
  }
}

function pathOperators(path: Path): string {
  let out = "";
  for (let at = 0; at < path.length;) {
    const verb = path[at++]!;
    for (const end = at + coordinateCount(verb); at < end; at++) out += `${decimal(path[at]!)} `;
    out += OPERATORS[verb]!;
  }
  return out;
}

function showGlyphs(run: readonly NumberedGlyph[], size: number): string {
  let out = "<";
  for (const { number, width, advance, shiftX, shiftY } of run) {
    const code = (codes[number] ??= glyphCode(number));
    if (shiftX === 0 && shiftY === 0 && advance === width) out += code;
    else {
      const before = decimal(-shiftX * 1000);
      const after = decimal((width + shiftX - advance) * 1000);
      out += `>Tj ${decimal(shiftY * size)} Ts[${before}<${code}>${after}]TJ 0 Ts<`;
    }
  }
  return `${out}>Tj\n`;
}
