<!-- @component How a column's numbers or times are shown. Other types have no format. -->
<script lang="ts">
  import { clamp } from "#shared/values/clamp.ts";
  import { isNumberType } from "#shared/values/scalars.ts";
  import { cellFormatter } from "#shared/values/format-cell.ts";
  import type { ColumnDraft } from "./column-draft.svelte.ts";

  let { draft }: { draft: ColumnDraft } = $props();
  const { type, format } = $derived(draft);
  const groupsByDefault = $derived(type === "number" || format.style === "currency");

  const example = $derived.by(() => {
    const decimals = clamp(Math.trunc(format.decimals ?? 0), 0, 20);
    const value = type === "integer" ? 1234 : format.style === "percent" ? 0.125 : 1234.5;
    return cellFormatter({ id: "", name: "", type, format: { ...format, decimals } })(value);
  });
</script>

{#if isNumberType(type)}
  <label>
    Style
    <select bind:value={() => format.style ?? "plain", (style) => (format.style = style)}>
      <option value="plain">Plain</option>
      <option value="currency">Money</option>
      <option value="percent">Percentage</option>
    </select>
  </label>
  <label>
    Decimals, at least
    <input type="number" min="0" max="20" placeholder="0" bind:value={format.decimals} />
  </label>
  {#if format.style === "currency"}
    <label class="whole">
      Currency
      <input required maxlength="8" placeholder="€, $, CHF" bind:value={format.currency} />
    </label>
  {/if}
  <label class="tick">
    <input
      type="checkbox"
      bind:checked={() => format.grouping ?? groupsByDefault, (on) => (format.grouping = on)}
    />
    Group thousands
  </label>
  <p class="note">Shown as {example}</p>
{:else if type === "datetime"}
  <label class="tick whole">
    <input
      type="checkbox"
      bind:checked={() => !format.zoneless, (on) => (format.zoneless = on ? undefined : true)}
    />
    Show in each reader's time zone
  </label>
{/if}
