import type { Block } from "./block.ts";
import { boxed } from "./box.ts";
import { type Context, styled } from "./context.ts";
import type { DocumentElement } from "./document.ts";
import { band } from "./elements/band.ts";
import { columns } from "./elements/columns.ts";
import { container } from "./elements/container.ts";
import { contents } from "./elements/contents.ts";
import { drawing } from "./elements/drawing.ts";
import { figure } from "./elements/figure.ts";
import { gap } from "./elements/gap.ts";
import { heading } from "./elements/heading.ts";
import { index } from "./elements/index.ts";
import { keepTogether } from "./elements/keep-together.ts";
import { list } from "./elements/list.ts";
import { pageBreak } from "./elements/page-break.ts";
import { picture } from "./elements/picture.ts";
import { place } from "./elements/place.ts";
import { row } from "./elements/row.ts";
import { rule } from "./elements/rule.ts";
import { table } from "./elements/table.ts";
import { text } from "./elements/text.ts";
import { tree } from "./elements/tree.ts";
import { turn } from "./elements/turn.ts";
import type { ElementKind, ElementOf } from "./kind.ts";
import { marked } from "./marked.ts";
import { type Mark, termMarks } from "./marks.ts";

const kinds: { [Kind in DocumentElement["kind"]]: ElementKind<ElementOf<Kind>> } = {
  band,
  columns,
  container,
  contents,
  drawing,
  figure,
  gap,
  heading,
  index,
  keepTogether,
  list,
  pageBreak,
  picture,
  place,
  row,
  rule,
  table,
  text,
  tree,
  turn,
};

function marksOfElement({ id, bookmark, index: terms }: DocumentElement, context: Context): Mark[] {
  const marks: Mark[] = id === undefined ? [] : [{ kind: "id", anchor: id }];
  if (bookmark) marks.push({ kind: "bookmark", anchor: context.newAnchor(), title: bookmark });
  return terms ? [...marks, ...termMarks(terms, context.newAnchor())] : marks;
}

export function blockOf(element: DocumentElement, outer: Context): Block {
  const kind: ElementKind<DocumentElement> = kinds[element.kind];
  const { effort } = outer.report;
  effort.allowFor("element");

  const align = element.width === undefined ? element.align : undefined;
  const context = styled(outer, kind.style?.(element, outer), { align }, element.style);
  const content = kind.block(element, context);
  const box = boxed(content, { ...element, ...kind.overrides }, element.align ?? outer.style.align);
  const whole = marked(box, marksOfElement(element, context));
  return effort.metered(kind.around?.(whole, element) ?? whole);
}
