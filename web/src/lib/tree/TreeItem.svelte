<!-- @component One row of a tree, and its children while it is open. -->
<script lang="ts">
  import ChevronRight from "@lucide/svelte/icons/chevron-right";
  import Repeat from "@lucide/svelte/icons/repeat";
  import { cellFormatter } from "#shared/values/format-cell.ts";
  import CellPicture from "../detail/CellPicture.svelte";
  import { columnOf, rowTitle } from "../detail/row-title.ts";
  import type { TreeHost } from "./tree-host.ts";
  import type { TreeNode } from "./tree-source.ts";
  import TreeBranch from "./TreeBranch.svelte";

  interface Props {
    host: TreeHost;
    node: TreeNode;
    position: number;
    /** -1 where it is not known. */
    setSize: number;
  }

  const LONGEST_LINE = 200;

  let { host, node, position, setSize }: Props = $props();
  const id = $props.id();

  const { row, childCount } = $derived(node);
  const { sheet } = $derived(host.source.levels[node.run.level]!);
  const level = $derived(host.levels[node.run.level]!);
  const label = $derived(rowTitle(sheet, row, level.label));
  const second = $derived(columnOf(sheet, level.secondLine));
  const secondLine = $derived(
    second && cellFormatter(second)(row[second.id]).slice(0, LONGEST_LINE),
  );
  const isOpen = $derived(childCount > 0 && (level.expanded?.includes(row._id) ?? false));

  function press(event: KeyboardEvent) {
    if (event.target !== event.currentTarget || event.altKey) return;
    if (event.key === "ArrowRight" && childCount > 0 && !isOpen) host.setOpen(node, true);
    else if (event.key === "ArrowLeft" && isOpen) host.setOpen(node, false);
    else if (event.key === "Enter" || event.key === " ") host.pick(node, label);
    else return;
    event.preventDefault();
  }

  function click(event: MouseEvent) {
    const part = event.target as Element;
    if (part.closest("[role=treeitem], [role=group]") !== event.currentTarget) return;
    // On a phone the details would cover the children, so the first tap only opens.
    const isFirstTap = (event as PointerEvent).pointerType === "touch" && childCount > 0 && !isOpen;
    const isToggle = isFirstTap || part.closest(".toggle") !== null;
    if (childCount > 0 && (isToggle || !isOpen)) host.setOpen(node, !isOpen);
    if (!isToggle) host.pick(node, label);
  }
</script>

<!-- The keys are caught on their way down, before the tree takes them for moves. -->
<!-- svelte-ignore a11y_click_events_have_key_events -->
<li
  role="treeitem"
  tabindex="-1"
  aria-labelledby={id}
  aria-selected={host.isPicked(node)}
  aria-expanded={childCount > 0 ? isOpen : undefined}
  aria-posinset={position}
  aria-setsize={setSize}
  data-label={label}
  onkeydowncapture={press}
  onclick={click}
>
  <div class="line">
    <span class={["gutter", childCount > 0 && "toggle", isOpen && "open"]}>
      {#if childCount > 0}<ChevronRight size={16} aria-hidden="true" />{/if}
    </span>
    {#if level.picture}
      <span class="picture">
        <CellPicture api={host.api} workbook={host.workbook} cell={row[level.picture]}>
          <span aria-hidden="true">{String.fromCodePoint(label.codePointAt(0)!)}</span>
        </CellPicture>
      </span>
    {/if}
    <span class="words" {id}>
      <span class="label">{label}</span>
      {#if childCount > 0}
        <span class="count">{childCount.toLocaleString()}</span>
      {:else if node.closesLoop}
        <span class="count"><Repeat size={12} aria-hidden="true" /> also above</span>
      {/if}
      {#if secondLine}<span class="second">{secondLine}</span>{/if}
    </span>
  </div>
  {#if isOpen}
    <ul role="group"><TreeBranch {host} parent={node} /></ul>
  {/if}
</li>

<style>
  li {
    outline: none;
  }

  .line {
    display: flex;
    align-items: center;
    min-height: var(--control-height);
    padding-right: var(--space-2);
    border-radius: var(--radius);
    cursor: pointer;

    &:hover {
      background: var(--color-hover);
    }
  }

  li[aria-selected="true"] > .line {
    background: var(--color-accent-soft);
  }

  li:focus-visible > .line {
    outline: var(--focus-ring);
    outline-offset: -2px;
  }

  .gutter {
    display: grid;
    flex: none;
    place-items: center;
    align-self: stretch;
    width: 2rem;
    color: var(--color-muted);
  }

  .open :global(svg) {
    rotate: 90deg;
  }

  .picture {
    --picture-width: 2rem;
    --picture-height: 2rem;

    display: grid;
    flex: none;
    place-items: center;
    width: var(--picture-width);
    height: var(--picture-height);
    margin: var(--space-1) var(--space-2) var(--space-1) 0;
    overflow: hidden;
    border-radius: 50%;
    background: var(--color-hover);
    color: var(--color-muted);
  }

  .words {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, max-content) 1fr;
    align-items: center;
    justify-items: start;
    column-gap: var(--space-2);
    min-width: 8rem;
    padding-block: var(--space-1);
    line-height: 1.3;
    white-space: nowrap;
  }

  .label,
  .second {
    max-width: 100%;
    overflow: hidden;
    text-overflow: ellipsis;
  }

  li[aria-expanded] > .line .label {
    font-weight: 500;
  }

  .second,
  .count {
    color: var(--color-muted);
    font-size: var(--text-small);
  }

  .second {
    grid-column: 1 / -1;
  }

  .count {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    padding: 0 0.375rem;
    border: var(--border);
    border-radius: 1rem;
  }

  ul {
    margin: 0 0 0 1rem;
    padding: 0 0 0 var(--space-1);
    border-left: var(--border);
    list-style: none;
  }
</style>
