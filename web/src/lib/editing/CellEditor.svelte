<!-- @component The field that lies over a cell while it is edited. -->
<script lang="ts">
  import { tick, untrack } from "svelte";
  import type { CellEditing, Direction, OpenCell } from "./cell-editing.svelte.ts";
  import Field from "./fields/Field.svelte";
  import { floatBelow } from "./fields/float-below.ts";
  import { breakLine } from "./fields/line-breaks.ts";

  interface Props {
    cell: OpenCell;
    editing: CellEditing;
    /** Whether a dialog has the focus for now, and will give it back. */
    isInterrupted: boolean;
  }

  const ARROWS: Partial<Record<string, Direction>> = { ArrowUp: "up", ArrowDown: "down" };

  let { cell: given, editing, isInterrupted }: Props = $props();
  const noteId = $props.id();
  // It is mounted anew for each cell, and its last events come after the cell has closed.
  const cell = untrack(() => given);
  const { draft } = cell;
  const isNewRow = cell.address.rowId === "new";
  const note = $derived(draft.fault ?? (draft.understood && `Read as ${draft.understood}`));

  function takeFocus(editor: HTMLElement) {
    const control = editor.querySelector<HTMLInputElement>("input, textarea")!;
    control.focus({ preventScroll: true });
    if (control.type === "checkbox") return;
    const selectsAll = untrack(() => draft.options && draft.typed === undefined);
    control.setSelectionRange(selectsAll ? 0 : control.value.length, control.value.length);
  }

  /** Undefined for a key that is the field's own. */
  function exitFor(event: KeyboardEvent): Direction | "add" | "stay" | undefined {
    if (event.key === "Tab") return event.shiftKey ? "previous" : "next";
    // A dropdown has taken Enter to pick, which in a new row is not yet the order to add it.
    if (event.key === "Enter" && isNewRow) return event.defaultPrevented ? "next" : "add";
    if (event.key === "Enter") return event.ctrlKey || event.metaKey ? "stay" : "down";
    const isFree = cell.isTypedOver && !event.defaultPrevented && !event.altKey && !event.shiftKey;
    return isFree && !draft.text.includes("\n") ? ARROWS[event.key] : undefined;
  }

  function onkeydown(event: KeyboardEvent) {
    if (event.isComposing || breakLine(event)) return;
    const exit = exitFor(event);
    if (!exit && event.key !== "Escape") return;
    event.preventDefault();
    event.stopPropagation();
    if (exit) void editing.commit(exit === "stay" ? undefined : exit);
    else editing.cancel();
  }

  async function onfocusout({ currentTarget, relatedTarget }: FocusEvent) {
    const editor = currentTarget as HTMLElement;
    await tick();
    // Neither another window nor a row that is drawn again is the user's leaving the cell.
    const hasLeft =
      editor.isConnected && document.hasFocus() && !editor.contains(relatedTarget as Node | null);
    if (hasLeft && !isInterrupted && editing.open === cell) editing.leave();
  }
</script>

<!-- svelte-ignore a11y_no_static_element_interactions -->
<div
  class={["editor", draft.column.type, { faulty: draft.fault }]}
  {onkeydown}
  {onfocusout}
  {@attach takeFocus}
>
  <Field
    {draft}
    control={{ "aria-label": draft.column.name, "aria-describedby": note ? noteId : undefined }}
    isInCell
    onpick={() => editing.commit()}
  />
  {#if note}
    <p id={noteId} popover="manual" role={draft.fault ? "alert" : "status"} {@attach floatBelow}>
      {note}
    </p>
  {/if}
</div>

<style>
  .editor {
    --control-height: var(--row-height);
    --edge: var(--color-accent);

    position: absolute;
    inset: 0 auto auto 0;
    z-index: 5;
    display: flex;
    width: 100%;
    min-width: 6rem;
    min-height: 100%;
    outline: 2px solid var(--edge);
    outline-offset: -1px;
    background: var(--color-raised);
    box-shadow: var(--shadow);
    color: var(--color-text);
    font-style: normal;

    :global(:is(input:not([type="checkbox"]), textarea)) {
      border-color: transparent;
      border-radius: 0;
      outline: none;
      background: none;
    }
  }

  .text,
  .geometry,
  .datetime {
    min-width: 12rem;
  }

  .date {
    min-width: 8rem;
  }

  .boolean {
    padding-left: var(--space-2);
  }

  .faulty {
    --edge: var(--color-danger);
  }

  p {
    width: max-content;
    max-width: min(22rem, 100vw - 1rem);
    padding: var(--space-1) var(--space-2);
    border: var(--border);
    border-radius: var(--radius);
    background: var(--color-raised);
    color: var(--color-muted);
    box-shadow: var(--shadow);
    font-size: var(--text-small);
    line-height: 1.45;
    text-align: start;
    white-space: normal;
  }

  .faulty p {
    background: var(--color-danger-soft);
    color: var(--color-danger);
  }
</style>
