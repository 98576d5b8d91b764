<!-- @component The value of one parameter, in a control that suits its type. -->
<script lang="ts">
  import type { ReportParameter } from "#shared/api/reports/data.ts";
  import { dayIn, describePeriod, parseDay, parsePeriod } from "#shared/reports/periods.ts";
  import { relativePeriods } from "#shared/reports/periods.ts";
  import Field from "../settings/Field.svelte";
  import SelectField from "../settings/SelectField.svelte";

  interface Props {
    label: string;
    parameter: ReportParameter;
    value: string | undefined;
    /** Decides what today is. */
    timeZone?: string;
    onchange: (value: string | undefined) => void;
  }

  const RANGE = "..";
  const relativeDays = ["today", "yesterday", "start of this month", "end of last month"];
  const capitalised = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

  let { label, parameter, value, timeZone = "UTC", onchange }: Props = $props();

  const { type, choices } = $derived(parameter);
  const today = $derived(dayIn(timeZone, Date.now()));
  const period = $derived(parsePeriod(value ?? "", today));
  const day = $derived(parseDay(value ?? "", today));
  const isFixed = $derived(/^\d{4}-\d\d-\d\d(\.\.|$)/.test(value ?? ""));

  /** The relative values, any other that was written by hand, and last the way to fixed dates. */
  const timeOptions = $derived.by(() => {
    const relative = type === "date" ? relativeDays : relativePeriods;
    const named = !value || isFixed || relative.includes(value) ? relative : [value, ...relative];
    const { start = today, end = today } = period ?? {};
    const fixed = type === "date" ? (day ?? today) : start + RANGE + end;
    return [
      ...named.map((text) => [text, capitalised(text)] as const),
      [isFixed ? value! : fixed, type === "date" ? "A date…" : "Between dates…"] as const,
    ];
  });
  const options = $derived.by(() => {
    if (choices) return [...new Set(choices.map(String))].map((text) => [text, text] as const);
    if (type === "boolean") return [["true", "Yes"] as const, ["false", "No"] as const];
    return type === "date" || type === "period" ? timeOptions : undefined;
  });

  /** The other end gives way, so that the period never runs backwards. */
  function setEnd(side: "start" | "end", date: string) {
    const start = side === "end" && period && period.start < date ? period.start : date;
    const end = side === "start" && period && period.end > date ? period.end : date;
    onchange(start + RANGE + end);
  }
</script>

{#snippet dateField(name: string, date: string | undefined, choose: (date: string) => void)}
  <Field label={name}>
    {#snippet children(id)}
      <input
        {id}
        type="date"
        min="1000-01-01"
        max="9999-12-31"
        required
        value={date}
        onchange={({ currentTarget: input }) => input.validity.valid && choose(input.value)}
      />
    {/snippet}
  </Field>
{/snippet}

<div class="parameter">
  {#if options}
    <SelectField {label} {options} {value} none={value ? undefined : "Choose…"} {onchange} />
  {:else}
    <Field {label}>
      {#snippet children(id)}
        <input
          {id}
          {value}
          type={type === "text" ? "text" : "number"}
          step={type === "number" ? "any" : undefined}
          onchange={({ currentTarget }) => onchange(currentTarget.value || undefined)}
        />
      {/snippet}
    </Field>
  {/if}

  {#if isFixed && !choices && type === "period"}
    {@render dateField("From", period?.start, (date) => setEnd("start", date))}
    {@render dateField("To", period?.end, (date) => setEnd("end", date))}
  {:else if isFixed && !choices && type === "date"}
    {@render dateField("Date", day, onchange)}
  {:else if type === "period" && period}
    <span>{describePeriod(period)}</span>
  {:else if type === "date" && day}
    <span>{describePeriod({ start: day, end: day })}</span>
  {/if}
</div>

<style>
  .parameter {
    display: flex;
    flex-wrap: wrap;
    align-items: end;
    gap: var(--space-1) var(--space-2);

    > :global(.setting) {
      flex-basis: auto;
      min-width: 8.5rem;
    }
  }

  span {
    color: var(--color-muted);
    font-size: var(--text-dense);
    line-height: var(--control-height);
  }
</style>
