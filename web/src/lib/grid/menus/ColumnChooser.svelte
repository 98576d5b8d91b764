<!-- @component Hides columns, and brings them back. -->
<script lang="ts">
  import Button from "../../ui/Button.svelte";
  import { useGrid } from "../grid-context.ts";

  const SEARCHED_FROM = 12;

  const { columns } = useGrid();
  let search = $state("");

  const found = $derived(
    columns.ordered.filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase())),
  );
  const ids = $derived(columns.ordered.map(({ id }) => id));
</script>

<div class="chooser">
  {#if ids.length >= SEARCHED_FROM}
    <input
      type="search"
      aria-label="Find a column"
      placeholder="Find a column"
      bind:value={search}
    />
  {/if}
  <div class="list">
    {#each found as { id, name } (id)}
      {const isShown = $derived(!columns.layoutOf(id).hidden)}
      <label>
        <input
          type="checkbox"
          checked={isShown}
          disabled={isShown && columns.content.length === 1}
          onchange={() => columns.set([id], { hidden: isShown })}
        />
        <span>{name}</span>
      </label>
    {:else}
      <p>No column has that in its name.</p>
    {/each}
  </div>
  <div class="actions">
    <Button variant="quiet" onclick={() => columns.set(ids, { hidden: false })}>Show all</Button>
    <Button
      variant="quiet"
      onclick={() => {
        const [first] = columns.content;
        columns.set(
          ids.filter((id) => id !== first?.id),
          { hidden: true },
        );
      }}
    >
      Hide all but the first
    </Button>
  </div>
</div>

<style>
  .chooser {
    display: grid;
    gap: var(--space-1);
    width: 17rem;
    padding: var(--space-2);
  }

  .list {
    max-height: min(22rem, 50dvh);
    overflow: auto;
  }

  label {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    height: var(--control-height);
    padding: 0 var(--space-2);
    border-radius: var(--radius);

    &:hover {
      background: var(--color-hover);
    }
  }

  span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  p {
    padding: var(--space-2);
    color: var(--color-muted);
  }

  .actions {
    display: flex;
    padding-top: var(--space-1);
    border-top: var(--border);
  }
</style>
