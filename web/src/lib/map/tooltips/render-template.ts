import DOMPurify from "dompurify";
import type { Column } from "#shared/api/sheets.ts";
import {
  parseTemplate,
  placeholdersOf,
  requireColumns,
  TemplateError,
  type Template,
} from "#shared/templates/parse.ts";
import { placeholderText, type Item } from "#shared/templates/values.ts";
import { valueText } from "../item-text.ts";

const ALLOWED_TAGS =
  "a b br code dd div dl dt em hr i img li ol p s small span strong sub sup table tbody td th thead tr u ul".split(
    " ",
  );
const ALLOWED_ATTR = ["href", "src", "alt", "title", "width", "height", "colspan", "rowspan"];
const ADDRESS_PROTOCOLS: Record<string, string[] | undefined> = {
  href: ["https:", "http:", "mailto:", "tel:"],
  src: ["https:", "http:"],
};

/** Characters of private use stand in for values while the markup is parsed and cleaned. */
const SLOT = /\uE000(\d+)\uE001/g;
const SLOT_MARKS = /[\uE000\uE001]/g;
const ONE_SLOT = /^\uE000\d+\uE001$/;

const markupOf = (template: Template): string => {
  let slot = 0;
  return template
    .map((part) =>
      typeof part === "string" ? part.replace(SLOT_MARKS, "") : `\uE000${slot++}\uE001`,
    )
    .join("");
};

const fill = (text: string, values: string[], encode = (value: string) => value) =>
  text.replace(SLOT, (_, slot: string) => encode(values[Number(slot)] ?? ""));

/** A value is either the whole address, or one piece of it that can change nothing else. */
function fillAddress(text: string, values: string[], protocols: string[]): string | undefined {
  const isWhole = ONE_SLOT.test(text);
  const address = fill(text, values, (value) =>
    isWhole ? value : encodeURIComponent(value.toWellFormed()),
  );
  const protocol = URL.parse(address, isWhole ? undefined : document.baseURI)?.protocol;
  return protocol && protocols.includes(protocol) ? address : undefined;
}

function fillAttributes(element: Element, values: { shown: string[]; raw: string[] }): void {
  for (const { name, value } of [...element.attributes]) {
    const protocols = ADDRESS_PROTOCOLS[name];
    const filled = protocols
      ? fillAddress(value, values.raw, protocols)
      : fill(value, values.shown);
    if (filled === undefined) element.removeAttribute(name);
    else element.setAttribute(name, filled);
  }
  if (element.localName === "a") {
    element.setAttribute("target", "_blank");
    element.setAttribute("rel", "noopener noreferrer");
  }
}

/** What is wrong with a template, if anything. */
export function templateFault(source: string, columnIds: readonly string[]): string | undefined {
  try {
    requireColumns(parseTemplate(source), columnIds);
    return undefined;
  } catch (error) {
    if (error instanceof TemplateError) return error.message;
    throw error;
  }
}

/** The markup is cleaned before any value is put in, and values go in as text, never as HTML. */
export function renderTemplate(
  source: string,
  item: Item,
  columns: readonly Column[],
): DocumentFragment {
  const template = parseTemplate(source);
  const fragment =
    DOMPurify.sanitize(markupOf(template), {
      ALLOWED_TAGS,
      ALLOWED_ATTR,
      ALLOW_ARIA_ATTR: false,
      ALLOW_DATA_ATTR: false,
      RETURN_DOM_FRAGMENT: true,
    }) ?? new DocumentFragment();

  const asColumnWould = (value: unknown, id: string) =>
    valueText(
      columns.find((column) => column.id === id) ?? { id, name: id, type: "number" },
      value,
    );
  const placeholders = placeholdersOf(template);
  const values = {
    shown: placeholders.map((one) => placeholderText(one, item, asColumnWould)),
    // In an address, 1200 must not become "1,200".
    raw: placeholders.map((one) => placeholderText(one, item, String)),
  };

  const walker = document.createTreeWalker(
    fragment,
    NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT,
  );
  while (walker.nextNode()) {
    const node = walker.currentNode;
    if (node.nodeType === Node.TEXT_NODE) node.nodeValue = fill(node.nodeValue ?? "", values.shown);
    else fillAttributes(node as Element, values);
  }
  return fragment;
}
