<!-- @component How a name's number is written. It has no column to take a format from. -->
<script lang="ts">
  import type { ColumnFormat } from "#shared/api/sheets.ts";
  import Field from "../../scales/Field.svelte";
  import FieldRow from "../../scales/FieldRow.svelte";
  import NumberField from "../../scales/NumberField.svelte";
  import SelectField from "../../scales/SelectField.svelte";

  const STYLES = [
    ["currency", "Money"],
    ["percent", "Percent"],
    ["plain", "Number"],
  ] as const;

  interface Props {
    format?: ColumnFormat;
    onchange: (format: ColumnFormat) => void;
  }

  let { format = {}, onchange }: Props = $props();
</script>

<FieldRow>
  <SelectField
    label="Format"
    options={STYLES}
    value={format.style ?? "plain"}
    onchange={(style) => onchange({ ...format, style })}
  />
  {#if format.style === "currency"}
    <Field label="Currency">
      {#snippet children(id)}
        <input
          {id}
          maxlength="8"
          value={format.currency ?? ""}
          onchange={(event) => onchange({ ...format, currency: event.currentTarget.value })}
        />
      {/snippet}
    </Field>
  {/if}
  <NumberField
    label="Decimals"
    whole
    min={0}
    max={10}
    value={format.decimals}
    onchange={(decimals) => onchange({ ...format, decimals })}
  />
</FieldRow>
