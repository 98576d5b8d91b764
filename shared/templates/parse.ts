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

/** Only ever looks a member up by name: nothing in a template is evaluated. */
export function parseTemplate(source: string): Template {
  const parts: Template = [];
  let markup = "";
  let at = 0;
  while (at < source.length) {
    if (source.startsWith("\\${", at)) {
      markup += "${";
      at += 3;
    } else if (source.startsWith("${", at)) {
      const { placeholder, end } = readPlaceholder(source, at);
      if (markup) parts.push(markup);
      parts.push(placeholder);
      markup = "";
      at = end;
    } else {
      markup += source[at++]!;
    }
  }
  return markup ? [...parts, markup] : parts;
}

function readPlaceholder(source: string, position: number) {
  let at = position + 2;
  const take = (pattern: RegExp) => {
    pattern.lastIndex = at;
    const match = pattern.exec(source);
    at += match?.[0].length ?? 0;
    return match;
  };

  take(SPACE);
  if (!take(ITEM)) throw new TemplateError(at, 'expected "item", as in ${item.name}.');
  const member = take(MEMBER);
  if (!member) throw new TemplateError(at, "expected a column after item, as in ${item.name}.");
  const placeholder: Placeholder = { column: (member[1] ?? member[2] ?? member[3])!, position };
  take(SPACE);

  if (source[at] === "|") {
    at++;
    take(SPACE);
    const start = at;
    placeholder.format = take(FORMAT)![0].trimEnd();
    if (at < source.length && !(placeholder.format && isValidFormat(placeholder.format))) {
      throw new TemplateError(start, "expected a format such as #,##0.0, 0% or d mmm yyyy.");
    }
  }

  if (at >= source.length) throw new TemplateError(position, "this ${ has no closing }.");
  if (source[at] !== "}") {
    throw new TemplateError(at, 'expected "}" or "| format". A template cannot calculate.');
  }
  return { placeholder, end: at + 1 };
}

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
