<!-- @component The fields in which the owner overrules an import's decisions about one table. -->
<script lang="ts">
  import type { TableChoices } from "#shared/api/import-choices.ts";
  import { typeLabels } from "../values/type-labels.ts";
  import { dateOrders, decimalMarks, encodings, separators } from "./choice-options.ts";
  import type { ChoicesDraft } from "./choices-draft.ts";
  import DecisionSelect from "./DecisionSelect.svelte";
  import PositionFields from "./PositionFields.svelte";

  let { decided, draft = $bindable() }: { decided: TableChoices; draft: ChoicesDraft } = $props();

  const headers = $derived(draft.columns.map(({ header }) => header));
  // A text file of one column has no separator yet, and may well need one.
  const isDelimited = $derived(decided.encoding !== undefined && decided.headerLine !== undefined);

  const automatic = (used?: number) => (used === undefined ? "Automatic" : `Automatic: ${used}`);
</script>

<h3>The file</h3>
<div class="fields">
  {#if decided.encoding !== undefined}
    <DecisionSelect
      label="Encoding"
      options={encodings}
      decided={decided.encoding}
      bind:value={draft.encoding}
    />
  {/if}
  {#if isDelimited}
    <DecisionSelect
      label="Separator"
      options={separators}
      decided={decided.separator}
      bind:value={draft.separator}
    />
  {/if}
  {#if decided.headerLine !== undefined}
    <label class="field">
      Header line (0 for none)
      <input
        type="number"
        min="0"
        placeholder={automatic(decided.headerLine)}
        bind:value={draft.headerLine}
      />
    </label>
  {/if}
  <DecisionSelect
    label="Date order"
    options={dateOrders}
    decided={decided.dateOrder}
    bind:value={draft.dateOrder}
  />
  <DecisionSelect
    label="Decimal mark"
    options={decimalMarks}
    decided={decided.decimalMark}
    bind:value={draft.decimalMark}
  />
</div>

<h3>The map</h3>
<div class="fields">
  <PositionFields {headers} decided={decided.geometry} bind:value={draft.geometry} />
  <label class="field">
    EPSG code
    <input type="number" min="1" placeholder={automatic(decided.epsg)} bind:value={draft.epsg} />
  </label>
</div>

<h3>The columns</h3>
<ul>
  {#each draft.columns as { header, decided: used, chosen } (header)}
    {const type = $derived(chosen.type ?? used.type)}
    <li class="fields">
      <span>{header}</span>
      <DecisionSelect
        label="Type of {header}"
        hideLabel
        options={typeLabels}
        decided={used.type}
        bind:value={chosen.type}
      />
      {#if type === "date" || type === "datetime"}
        <DecisionSelect
          label="Date order of {header}"
          hideLabel
          options={dateOrders}
          decided={used.dateOrder}
          bind:value={chosen.dateOrder}
        />
      {:else if used.decimalMark}
        <DecisionSelect
          label="Decimal mark of {header}"
          hideLabel
          options={decimalMarks}
          decided={used.decimalMark}
          bind:value={chosen.decimalMark}
        />
      {/if}
    </li>
  {/each}
</ul>

<style>
  h3 {
    margin-bottom: calc(-1 * var(--space-2));
  }

  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(13rem, 1fr));
    gap: var(--space-2) var(--space-3);
  }

  ul {
    padding: 0;
    list-style: none;
  }

  li {
    align-items: center;
    padding-block: 0.375rem;
    border-top: var(--border);
  }
</style>
