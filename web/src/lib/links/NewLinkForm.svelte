<script lang="ts">
  import type { NewLink } from "#shared/api/links.ts";
  import type { Sheet } from "#shared/api/sheets.ts";
  import Button from "../ui/Button.svelte";

  interface Props {
    sheets: readonly Sheet[];
    isBusy: boolean;
    /** Resolves to whether the link was made. */
    onadd: (link: NewLink) => Promise<boolean>;
  }

  let { sheets, isBusy, onadd }: Props = $props();
  const ends = $state({ from: "", to: "" });

  async function submit(event: SubmitEvent) {
    event.preventDefault();
    const endOf = (value: string) => JSON.parse(value) as NewLink["from"];
    if (await onadd({ from: endOf(ends.from), to: endOf(ends.to) })) ends.from = ends.to = "";
  }
</script>

{#snippet choice(end: "from" | "to", label: string)}
  <label>
    {label}
    <select required bind:value={ends[end]}>
      <option value="">Choose a column</option>
      {#each sheets as sheet (sheet.id)}
        <optgroup label={sheet.name}>
          {#each sheet.columns.filter(({ type }) => type !== "geometry") as column (column.id)}
            <option value={JSON.stringify({ sheet: sheet.id, column: column.id })}>
              {sheet.name}: {column.name}
            </option>
          {/each}
        </optgroup>
      {/each}
    </select>
  </label>
{/snippet}

<form onsubmit={submit}>
  {@render choice("from", "Column that refers")}
  {@render choice("to", "Key that it refers to")}
  <Button type="submit" aria-disabled={isBusy}>Add link</Button>
</form>

<style>
  form {
    display: flex;
    flex-wrap: wrap;
    align-items: end;
    gap: var(--space-2);
  }

  label {
    display: grid;
    flex: 1 1 12rem;
    gap: var(--space-1);
  }

  select {
    width: 100%;
  }
</style>
