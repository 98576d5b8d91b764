import DOMPurify from "dompurify";
import { Marked } from "marked";

/** A page has its workbook's, its view's and its panel's headings above these. */
const FIRST_HEADING = 4;

const escapeText = (text: string) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

const markdown = new Marked({
  renderer: {
    // HTML in the source stays text, so that nobody can draw a form or cover the page.
    html: ({ text }) => escapeText(text),
    checkbox: ({ checked }) => (checked ? "☑ " : "☐ "),
    heading({ tokens, depth }) {
      const tag = `h${Math.min(FIRST_HEADING + depth - 1, 6)}`;
      return `<${tag}>${this.parser.parseInline(tokens)}</${tag}>`;
    },
  },
});

const ALLOWED_TAGS =
  "a blockquote br code del em h4 h5 h6 hr img li ol p pre strong table tbody td th thead tr ul";

export function renderMarkdown(source: string): DocumentFragment {
  const fragment = DOMPurify.sanitize(markdown.parse(source, { async: false }), {
    ALLOWED_TAGS: ALLOWED_TAGS.split(" "),
    ALLOWED_ATTR: ["href", "src", "alt", "title", "align", "start"],
    RETURN_DOM_FRAGMENT: true,
  })!;
  for (const link of fragment.querySelectorAll("a")) {
    if (link.origin === location.origin) continue;
    link.target = "_blank";
    link.rel = "noopener noreferrer";
  }
  return fragment;
}
