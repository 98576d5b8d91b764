<!-- @component The grid's keys, for those who ask. -->
<script lang="ts">
  import { useGrid } from "../grid-context.ts";

  const { props } = useGrid();
  const keys = [
    ["Arrows, Tab, Home, End", "Move; with Ctrl, to the edge"],
    ["Page Up, Page Down", "Move by a screen, then turn the page"],
    ["Shift with any of these", "Select a range"],
    ["Space", "Add the row to the selection, or take it out"],
    ["Ctrl+A, Ctrl+C", "Select the page; copy"],
    ["Escape", "Select nothing, and let Tab leave the grid"],
    ["Enter", "Sort, open a group, or expand a row from its number"],
    ["Shift+F10", "The menu of the column or the row"],
    ["Shift+←, Shift+→", "On a heading: move the column"],
    ["Alt+Shift+←, Alt+Shift+→", "On a heading: resize the column"],
    ["Alt+P", "Pin or unpin the row"],
    ["Alt+↑, Alt+↓, Alt+J", "Move a pinned row; jump to its copy"],
  ];
  const editingKeys = [
    ["Enter, F2, Shift+Enter", "Edit the cell; edit the row in a form"],
    ["Ctrl+V, Ctrl+D", "Paste; fill the range down from its first row"],
    ["Backspace, Delete", "Empty the cells; delete the rows"],
    ["Ctrl+Z, Ctrl+Y", "Undo; redo"],
  ];
</script>

<dl>
  {#each props.canEdit ? [...keys, ...editingKeys] : keys as [key, effect] (key)}
    <dt>{key}</dt>
    <dd>{effect}</dd>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: var(--space-2) var(--space-4);
    margin: 0;
    padding: var(--space-4);
  }

  dt {
    font-weight: 600;
  }

  dd {
    margin: 0;
    color: var(--color-muted);
  }
</style>
