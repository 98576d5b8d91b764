import type { Attachment } from "svelte/attachments";

const GAP = 2;
const MARGIN = 8;

/**
 * Shows a `popover="manual"` under its parent element, or above where there is no room. As a popover
 * it is clipped by no scrolling cell or dialog, and it leaves the focus in the field.
 */
export const floatBelow: Attachment<HTMLElement> = (panel) => {
  const anchor = panel.parentElement!;
  let frame = 0;

  // The anchor moves with any scrolling ancestor, whose events do not leave a shadow root.
  function follow() {
    const { left, top, bottom, width } = anchor.getBoundingClientRect();
    const screenHeight = visualViewport?.height ?? innerHeight;
    const fitsBelow = bottom + panel.offsetHeight + MARGIN <= screenHeight;
    const isAbove = !fitsBelow && top > screenHeight - bottom;
    const rightmost = document.documentElement.clientWidth - MARGIN - panel.offsetWidth;
    panel.style.minWidth = `${width}px`;
    panel.style.top = `${isAbove ? top - GAP - panel.offsetHeight : bottom + GAP}px`;
    panel.style.left = `${Math.max(Math.min(left, rightmost), MARGIN)}px`;
    frame = requestAnimationFrame(follow);
  }

  Object.assign(panel.style, { position: "fixed", inset: "auto", margin: "0" });
  panel.showPopover();
  follow();
  return () => cancelAnimationFrame(frame);
};
