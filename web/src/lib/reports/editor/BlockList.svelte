<!-- @component The sections and blocks as a tree, to choose from and to rearrange by keys or by dragging. -->
<script lang="ts">
  import CircleAlert from "@lucide/svelte/icons/circle-alert";
  import { keepInSight } from "../../ui/keep-in-sight.ts";
  import { placeAfter } from "./arranging.ts";
  import { useEditor } from "./editor.svelte.ts";
  import { commandFor } from "./list-keys.ts";
  import { listIn, type Row } from "./outline.ts";
  import { lookOf } from "./row-look.ts";

  type Side = "before" | "inside" | "after";

  const editor = useEditor();
  const id = $props.id();
  let dragged: Row | undefined;
  let target = $state.raw<{ row: Row; side: Side }>();

  const idOf = ({ path }: Row) => [id, ...path].join("-");

  function press(event: KeyboardEvent) {
    const command = commandFor(event, editor);
    if (!command) return;
    event.preventDefault();
    command();
  }

  function pickUp(event: DragEvent, row: Row) {
    dragged = row;
    // Some browsers drag nothing that has no data.
    event.dataTransfer?.setData("application/x-report-block", "");
  }

  function hover(event: DragEvent & { currentTarget: HTMLElement }, row: Row) {
    if (!dragged) return;
    event.preventDefault();
    const { top, height } = event.currentTarget.getBoundingClientRect();
    const share = (event.clientY - top) / height;
    const isInside = listIn(row) && (row.type !== "block" || share > 1 / 3);
    target = { row, side: isInside ? "inside" : share < 1 / 2 ? "before" : "after" };
  }

  function drop(event: DragEvent) {
    if (!dragged || !target) return;
    event.preventDefault();
    const { row, side } = target;
    const places = {
      before: row.path,
      after: placeAfter(row.path),
      inside: listIn(row)?.concat(0),
    };
    editor.move(dragged.path, places[side]);
    endDrag();
  }

  const endDrag = () => (dragged = target = undefined);
</script>

<ul
  role="tree"
  aria-label="Blocks"
  aria-activedescendant={idOf(editor.chosen)}
  tabindex="0"
  onkeydown={press}
>
  {#each editor.rows as row (idOf(row))}
    {const { name, icon: Icon, summary } = $derived(lookOf(row, editor.workbook))}
    <!-- The tree takes the keys. -->
    <!-- svelte-ignore a11y_click_events_have_key_events -->
    <li
      id={idOf(row)}
      role="treeitem"
      aria-level={row.depth + 1}
      aria-selected={row === editor.chosen}
      class={[row.type, target?.row === row && target.side]}
      style:--depth={row.depth}
      draggable={row.type === "block"}
      onclick={() => editor.choose(row.path)}
      ondragstart={(event) => pickUp(event, row)}
      ondragover={(event) => hover(event, row)}
      ondragleave={() => (target = undefined)}
      ondrop={drop}
      ondragend={endDrag}
      {@attach row === editor.chosen && keepInSight}
    >
      <Icon size={15} aria-hidden="true" />
      <span class="name">{name}</span>
      <span class="summary">{summary}</span>
      {#if row === editor.faultyRow}
        <span class="fault"><CircleAlert size={15} role="img" aria-label="Has a fault" /></span>
      {/if}
    </li>
  {/each}
</ul>

<style>
  ul {
    position: relative;
    flex: 1;
    padding: 0 var(--space-2) var(--space-4);
    overflow-y: auto;
    outline: none;
    font-size: var(--text-dense);
  }

  li {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    height: var(--row-height);
    padding: 0 var(--space-2) 0 calc(var(--space-2) + var(--depth) * var(--space-4));
    border-radius: var(--radius);
    color: var(--color-muted);
    white-space: nowrap;
    cursor: default;

    &:hover {
      background: var(--color-hover);
    }

    &[aria-selected="true"] {
      background: var(--color-accent-soft);

      ul:focus-visible > & {
        outline: var(--focus-ring);
        outline-offset: -2px;
      }
    }
  }

  li:not(.part) .name {
    color: var(--color-text);
  }

  .section .name {
    font-weight: 600;
  }

  .summary {
    flex: 1;
    overflow: hidden;
    text-overflow: ellipsis;
  }

  .fault {
    display: flex;
    color: var(--color-danger);
  }

  .before {
    box-shadow: 0 2px var(--color-accent) inset;
  }

  .after {
    box-shadow: 0 -2px var(--color-accent) inset;
  }

  .inside {
    box-shadow: 0 0 0 2px var(--color-accent) inset;
  }
</style>
