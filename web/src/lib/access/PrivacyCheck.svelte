<!-- @component Ticked while a sheet, a column, a view or a file is kept private. -->
<script lang="ts">
  import type { Privacy } from "#shared/api/access.ts";
  import { keepPrivate, type SavePrivacy } from "./privacy.ts";
  import PrivateMark from "./PrivateMark.svelte";

  let { part, save }: { part: Privacy & { name: string }; save: SavePrivacy } = $props();

  async function change(box: HTMLInputElement) {
    if (!(await keepPrivate(save, box.checked))) box.checked = part.private ?? false;
  }
</script>

<label>
  <input
    type="checkbox"
    checked={part.private ?? false}
    onchange={({ currentTarget }) => change(currentTarget)}
  />
  <span>{part.name}</span>
  <PrivateMark {part} />
  {#if part.withheld && !part.private}
    <span class="aside" aria-hidden="true">draws on something private</span>
  {/if}
</label>

<style>
  label {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    min-height: 1.75rem;
    cursor: pointer;
  }

  input {
    flex: none;
    width: 1rem;
    min-height: 1rem;
    margin: 0;
    accent-color: var(--color-accent);
  }
</style>
