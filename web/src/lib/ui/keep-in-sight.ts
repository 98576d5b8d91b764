/** Scrolls an item's own list as little as shows it. `scrollIntoView` would move the page too. */
export function keepInSight(item: HTMLElement): void {
  const list = item.parentElement!;
  const lowest = item.offsetTop + item.offsetHeight - list.clientHeight;
  list.scrollTop = Math.min(Math.max(list.scrollTop, lowest), item.offsetTop);
}
