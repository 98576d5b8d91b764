import { isValidFormat } from "numfmt";

/** `${item.mag | 0.0}`, as it was read. */
export interface Placeholder {
  column: string;
  /** A spreadsheet's number or date format. */
  format?: string;
  /** The offset of its `$` in the template. */
  position: number;
}

/** Markup and placeholders, in order. */
export type Template = (string | Placeholder)[];

export class TemplateError extends Error {
  /** From 0. The message counts from 1. */
  readonly position: number;

  constructor(position: number, cause: string) {
    super(`At character ${position + 1}: ${cause}`);
    this.position = position;
  }
}

const SPACE = /\s*/y;
const ITEM = /item(?![\p{L}\p{N}_])/uy;
const MEMBER = /\.([\p{L}\p{M}\p{N}_]+)|\[\s*"([^"]*)"\s*\]|\[\s*'([^']*)'\s*\]/uy;
/** A format may quote a brace. */
const FORMAT = /(?:"[^"]*"|[^}])*/y;

function matchAt(pattern: RegExp, source: string, at: number) {
  pattern.lastIndex = at;
  return pattern.exec(source);
}

const afterSpace = (source: string, at: number) => at + matchAt(SPACE, source, at)![0].length;

/** Splits a source into its text and what `read` makes of each `${`. */
export function templateOf<Part>(
  source: string,
  read: (source: string, position: number) => { part: Part; end: number },
): (string | Part)[] {
  const parts: (string | Part)[] = [];
  let markup = "";
  let at = 0;
  while (at < source.length) {
    if (source.startsWith("\\${", at)) {
      markup += "${";
      at += 3;
    } else if (source.startsWith("${", at)) {
      const { part, end } = read(source, at);
      if (markup) parts.push(markup);
      parts.push(part);
      markup = "";
      at = end;
    } else {
      markup += source[at++]!;
    }
  }
  return markup ? [...parts, markup] : parts;
}

/** Reads `.name` or `["name"]`. */
export function readMember(source: string, at: number) {
  const member = matchAt(MEMBER, source, at);
  return member && { name: (member[1] ?? member[2] ?? member[3])!, end: at + member[0].length };
}

/** Reads any `| format`, and the `}` of the placeholder that starts at `position`. */
export function readFormat(source: string, from: number, position: number) {
  let at = afterSpace(source, from);
  let format: string | undefined;
  if (source[at] === "|") {
    const start = afterSpace(source, at + 1);
    const written = matchAt(FORMAT, source, start)![0];
    at = start + written.length;
    format = written.trimEnd();
    if (at < source.length && !(format && isValidFormat(format))) {
      throw new TemplateError(start, "expected a format such as #,##0.0, 0% or d mmm yyyy.");
    }
  }

  if (at >= source.length) throw new TemplateError(position, "this ${ has no closing }.");
  if (source[at] !== "}") {
    throw new TemplateError(at, 'expected "}" or "| format". A template cannot calculate.');
  }
  return { format, end: at + 1 };
}

function readPlaceholder(source: string, position: number): { part: Placeholder; end: number } {
  const start = afterSpace(source, position + 2);
  const item = matchAt(ITEM, source, start);
  if (!item) throw new TemplateError(start, 'expected "item", as in ${item.name}.');
  const at = start + item[0].length;
  const member = readMember(source, at);
  if (!member) throw new TemplateError(at, "expected a column after item, as in ${item.name}.");
  const { format, end } = readFormat(source, member.end, position);
  return { part: { column: member.name, position, ...(format && { format }) }, end };
}

/** Only ever looks a member up by name: nothing in a template is evaluated. */
export const parseTemplate = (source: string): Template => templateOf(source, readPlaceholder);

export const placeholdersOf = (template: Template): Placeholder[] =>
  template.filter((part) => typeof part !== "string");

/** Throws at the first placeholder that names none of the columns. */
export function requireColumns(template: Template, columns: readonly string[]): void {
  const unknown = placeholdersOf(template).find(({ column }) => !columns.includes(column));
  if (!unknown) return;
  const near = columns.find((column) => column.toLowerCase() === unknown.column.toLowerCase());
  const cure = near ? `Write "${near}".` : `There are: ${columns.slice(0, 12).join(", ")}.`;
  throw new TemplateError(unknown.position, `there is no column "${unknown.column}". ${cure}`);
}
