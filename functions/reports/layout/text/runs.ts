import type { RichText, Span } from "#shared/api/reports/content.ts";
import { type Context, styled } from "../context.ts";
import { type Destination, destinationOf } from "../links.ts";
import { type Mark, termMarks } from "../marks.ts";
import { type Look, lookOf } from "./look.ts";

const SCRIPT_SCALE = 0.7;
const rises = { super: 0.33, sub: -0.15 };

/** Text in one look. */
export interface Run {
  text: string;
  look: Look;
  /** Above the baseline. */
  rise?: number | undefined;
  highlight?: string | undefined;
  to?: Destination | undefined;
  anchor?: string | undefined;
  marks?: Mark[] | undefined;
}

const SPECIAL = /[\t-\r\u0085\u00ad\u2028\u2029]/;

/** Whether text holds line breaks, tabs or anything else that is not simply drawn. */
export const isSpecial = (text: string): boolean => SPECIAL.test(text);

export function cleaned(text: string): string {
  if (!isSpecial(text)) return text;
  return text
    .replace(/\r\n?|[\v\f\u0085\u2028\u2029]/g, "\n")
    .replaceAll("\t", "    ")
    .replaceAll("\u00ad", "");
}

function runOf(span: Span, context: Context): Run {
  const to = destinationOf(span.link, context);
  const size = span.size ?? context.style.size;
  const anchor = span.index && context.newAnchor();
  const color = to && context.report.accent;
  return {
    text: cleaned(context.fillFields?.(span.text) ?? span.text),
    look: lookOf(styled(context, { color }, span, span.script && { size: size * SCRIPT_SCALE })),
    rise: span.script && size * rises[span.script],
    highlight: span.highlight,
    to,
    anchor,
    marks: span.index && termMarks(span.index, anchor!),
  };
}

export function runsOf(text: RichText, context: Context): Run[] {
  const spans = typeof text === "string" ? [text] : text;
  return (spans.length === 0 ? [""] : spans).map((span) =>
    runOf(typeof span === "string" ? { text: span } : span, context),
  );
}

/** Without styles, on one line. */
export function plainText(text: RichText): string {
  const spans = typeof text === "string" ? [text] : text;
  const joined = spans.map((span) => (typeof span === "string" ? span : span.text)).join("");
  return joined.replace(/\s+/g, " ").trim();
}
