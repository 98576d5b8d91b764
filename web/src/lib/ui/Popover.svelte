<!--
@component A small panel beside the control that opened it, open for as long as it is mounted. It
stays in its owner's DOM, so it works in a shadow root, and the browser closes it on Escape or on a
click elsewhere.
-->
<script lang="ts">
  import { untrack, type Snippet } from "svelte";

  interface Props {
    anchor: HTMLElement;
    label: string;
    onclose: () => void;
    children: Snippet;
  }

  const GAP = 4;
  const MARGIN = 8;
  const LONGEST_PRESS_MS = 1_000;
  const CONTROLS = "input, select, textarea, button, a[href]";

  let { anchor, label, onclose, children }: Props = $props();
  /** The browser tells of a closing late, when the owner may have opened another panel. */
  let isMounted = true;

  /** Under the anchor where it fits, else above it, else as low as the screen allows. */
  function place(panel: HTMLElement, beside: DOMRect) {
    const { clientWidth, clientHeight } = document.documentElement;
    const { offsetWidth: width, offsetHeight: height } = panel;
    const lowest = clientHeight - MARGIN - height;
    const [below, above] = [beside.bottom + GAP, beside.top - GAP - height];
    const top = below <= lowest ? below : above >= MARGIN ? above : lowest;
    const left = beside.left + width + MARGIN <= clientWidth ? beside.left : beside.right - width;
    panel.style.top = `${Math.max(top, MARGIN)}px`;
    panel.style.left = `${Math.max(Math.min(left, clientWidth - MARGIN - width), MARGIN)}px`;
  }

  /** A press on the anchor closes the panel, and its click must not open it again. */
  function skipClick({ currentTarget }: Event) {
    const once = { capture: true, once: true, signal: AbortSignal.timeout(LONGEST_PRESS_MS) };
    currentTarget!.addEventListener("click", (event) => event.stopPropagation(), once);
  }

  function show(panel: HTMLElement) {
    const root = panel.getRootNode() as Document | ShadowRoot;
    const opener = root.activeElement;
    // Measured once: what is chosen in the panel may move or remove its anchor.
    const owner = untrack(() => anchor);
    const beside = owner.getBoundingClientRect();
    panel.showPopover();
    place(panel, beside);
    const first = panel.querySelector("[data-autofocus]") ?? panel.querySelector(CONTROLS) ?? panel;
    (first as HTMLElement).focus();

    const observer = new ResizeObserver(() => place(panel, beside));
    observer.observe(panel);
    if (owner instanceof HTMLButtonElement) owner.addEventListener("pointerdown", skipClick);
    return () => {
      isMounted = false;
      observer.disconnect();
      owner.removeEventListener("pointerdown", skipClick);
      const isAdrift = [null, document.body].includes(root.activeElement as HTMLElement | null);
      const shouldReturn = isAdrift || panel.contains(root.activeElement);
      if (shouldReturn && opener instanceof HTMLElement) opener.focus();
    };
  }

  function closeOnLeaving({ currentTarget, relatedTarget }: FocusEvent) {
    const panel = currentTarget as HTMLElement;
    if (relatedTarget instanceof Node && !panel.contains(relatedTarget)) onclose();
  }
</script>

<div
  popover="auto"
  role="dialog"
  tabindex="-1"
  aria-label={label}
  ontoggle={({ newState }) => newState === "closed" && isMounted && onclose()}
  onfocusout={closeOnLeaving}
  onkeydown={(event) => event.stopPropagation()}
  {@attach show}
>
  {@render children()}
</div>

<style>
  div {
    position: fixed;
    inset: auto;
    max-width: calc(100vw - 1rem);
    max-height: calc(100dvh - 1rem);
    margin: 0;
    padding: 0;
    border: var(--border);
    border-radius: var(--radius-large);
    outline: none;
    background: var(--color-raised);
    color: var(--color-text);
    box-shadow: var(--shadow);
    font-size: var(--text-dense);
    font-weight: normal;
    white-space: normal;
  }
</style>
