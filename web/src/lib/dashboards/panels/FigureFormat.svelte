<!-- @component How a name's number is written. It has no column to take a format from. -->
<script lang="ts">
  import type { ColumnFormat } from "#shared/api/sheets.ts";
  import Field from "../../settings/Field.svelte";
  import FieldRow from "../../settings/FieldRow.svelte";
  import NumberField from "../../settings/NumberField.svelte";
  import SelectField from "../../settings/SelectField.svelte";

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
    onchange={(style?: ColumnFormat["style"]) => onchange({ ...format, style })}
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
    onchange={(decimals?: number) => onchange({ ...format, decimals })}
  />
</FieldRow>
