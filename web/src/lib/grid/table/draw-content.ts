import { untrack } from "svelte";
import type { Attachment } from "svelte/attachments";
import type { Content } from "../grid-props.ts";

/** Runs a page's own code. If it throws, the error is reported and the rest of the grid still draws. */
export function attempt(render: () => Content): Content {
  try {
    return render();
  } catch (error) {
    untrack(() => reportError(error));
    return undefined;
  }
}

/** Fills an element with a node, or with a string as text. */
export const drawContent =
  (content: Content): Attachment =>
  (element) => {
    const children = content === null || content === undefined ? [] : [content];
    // A node that is given again stays where it is, and so keeps the focus.
    if (element.firstChild !== content) element.replaceChildren(...children);
  };

/** In a cell, controls are reached with Enter, so that the grid stays one tab stop. */
export const drawInCell =
  (content: Content): Attachment =>
  (element) => {
    drawContent(content)(element);
    for (const control of element.querySelectorAll("a[href], button, input, select, textarea")) {
      control.setAttribute("tabindex", "-1");
    }
  };
