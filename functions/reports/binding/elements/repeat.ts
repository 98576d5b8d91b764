import type { DocumentElement } from "../../layout/document.ts";
import { boxOf, together, type Binder } from "../binder.ts";
import { at } from "../context.ts";
import { eachItem } from "../items.ts";

export const bindRepeat: Binder<"repeat"> = async (element, context, bindAll) => {
  const { content, otherwise = [] } = element;
  const { linePages, lanes } = context.room;
  const breaks = lanes === 1 && content.some(({ kind }) => kind === "pageBreak");
  const hasText = content.some(({ kind }) => kind === "text" || kind === "heading");
  const pagesEach = breaks ? 1 : hasText ? linePages / 2 : 0;

  const repetitions: DocumentElement[][] = [];
  for await (const items of eachItem(element, context, pagesEach)) {
    repetitions.push(together(await bindAll(content, { ...at(context, "content"), items })));
  }
  const bound =
    repetitions.length > 0
      ? repetitions.flat()
      : await bindAll(otherwise, at(context, "otherwise"));
  const box = boxOf(element);
  return Object.keys(box).length > 0 ? together(bound, box) : bound;
};
