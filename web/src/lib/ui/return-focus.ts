/** Notes what has the focus now, in the page or in `near`'s shadow root, and can give it back. */
export function returnFocus(near: Node): () => void {
  const root = near.getRootNode() as Document | ShadowRoot;
  const holder = root.activeElement;
  return () => {
    if (holder instanceof HTMLElement) holder.focus();
  };
}
