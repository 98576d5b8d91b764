const ITEM = "[role=treeitem]";
const TYPING_PAUSE_MS = 700;

/**
 * Moves the focus through a tree's items as the ARIA pattern has it, and makes the whole tree one
 * stop for Tab. Opening, closing and picking are left to the items.
 */
export function treeKeys(tree: HTMLElement): () => void {
  let current: HTMLElement | undefined;
  let typed = { text: "", time: 0 };

  const items = () => [...tree.querySelectorAll<HTMLElement>(ITEM)];

  function seek(all: HTMLElement[], from: number, { key, timeStamp }: KeyboardEvent) {
    const isNewWord = timeStamp - typed.time > TYPING_PAUSE_MS;
    typed = { text: (isNewWord ? "" : typed.text) + key.toLowerCase(), time: timeStamp };
    const start = isNewWord ? from + 1 : from;
    return [...all.slice(start), ...all.slice(0, start)].find(({ dataset }) =>
      dataset.label?.toLowerCase().startsWith(typed.text),
    );
  }

  function targetOf(event: KeyboardEvent, item: HTMLElement) {
    const all = items();
    const index = all.indexOf(item);
    const moves: Record<string, HTMLElement | null | undefined> = {
      ArrowDown: all[index + 1],
      ArrowUp: all[index - 1],
      Home: all[0],
      End: all.at(-1),
      ArrowRight: item.querySelector<HTMLElement>(ITEM),
      ArrowLeft: item.parentElement?.closest<HTMLElement>(ITEM),
    };
    if (event.key in moves) return moves[event.key] ?? item;
    return event.key.length === 1 ? seek(all, index, event) : undefined;
  }

  function move(event: KeyboardEvent) {
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    const target = current && targetOf(event, current);
    if (!target) return;
    event.preventDefault();
    // An open item is as tall as all that is under it, so only its own line is scrolled to.
    target.focus({ preventScroll: true });
    target.firstElementChild?.scrollIntoView({ block: "nearest" });
  }

  function enter({ target }: FocusEvent) {
    tree.tabIndex = -1;
    if (target !== tree) current = target as HTMLElement;
    else (current?.isConnected ? current : items()[0])?.focus({ preventScroll: true });
  }

  const listening = new AbortController();
  const { signal } = listening;
  tree.addEventListener("keydown", move, { signal });
  tree.addEventListener("focusin", enter, { signal });
  tree.addEventListener("focusout", () => (tree.tabIndex = 0), { signal });
  return () => listening.abort();
}
