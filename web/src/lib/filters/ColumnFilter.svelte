<!-- @component The control that filters by one column. It reports each change as it is made. -->
<script lang="ts">
  import type { Column } from "#shared/api/sheets.ts";
  import { allOf } from "#shared/filters/write.ts";
  import type { Cell } from "#shared/values/cell.ts";
  import { readClauses } from "./clauses.ts";
  import { fitsInRequest, type FilterSource } from "./filter-source.ts";
  import OperandFields from "./OperandFields.svelte";
  import {
    operators,
    operatorsFor,
    operatorWords,
    writeCondition,
    type Condition,
    type OperatorName,
  } from "./operators.ts";
  import ValueChecklist from "./ValueChecklist.svelte";

  interface Props {
    source: FilterSource;
    column: Column;
    /** This column's test alone, in the API's syntax. Blank for none. */
    filter: string;
    onchange: (filter: string) => void;
  }

  let { source, column, filter, onchange }: Props = $props();
  let draft = $state.raw<Condition>();
  let isTooLong = $state(false);

  const offered = $derived(operatorsFor(column));
  // The draft says more than the text does: a range with one end reads back as a comparison.
  const condition = $derived.by((): Condition | undefined => {
    if (draft && writeCondition(column, draft) === filter) return draft;
    const blank = offered.find((name) => operators[name].takes !== "none");
    return readClauses(filter, [column])[0]?.test ?? (blank && { operator: blank, operands: [] });
  });
  const takes = $derived(condition && operators[condition.operator].takes);

  function propose(next: Condition): boolean {
    const text = writeCondition(column, next);
    isTooLong = text.length > filter.length && !fitsInRequest(allOf(source.others.filter, text));
    if (isTooLong) return false;
    draft = next;
    if (text !== filter) onchange(text);
    return true;
  }

  function choose(operator: OperatorName) {
    const keepsOperands = (operators[operator].takes === "values") === (takes === "values");
    propose({ operator, operands: keepsOperands ? (condition?.operands ?? []) : [] });
  }

  const setOperands = (operands: Cell[]) => propose({ operator: condition!.operator, operands });
</script>

<div class="column-filter">
  <select
    aria-label="Condition on {column.name}"
    value={condition?.operator ?? ""}
    onchange={({ currentTarget }) => choose(currentTarget.value as OperatorName)}
  >
    {#if !condition}<option value="" disabled>is anything</option>{/if}
    {#each offered as name (name)}
      <option value={name}>{operatorWords(name, column)}</option>
    {/each}
  </select>

  {#if condition && takes === "values"}
    <ValueChecklist {source} {column} ticked={condition.operands} onchange={setOperands} />
  {:else if condition && takes !== "none"}
    <OperandFields
      {source}
      {column}
      isRange={takes === "two"}
      operands={condition.operands}
      onchange={setOperands}
    />
  {/if}

  {#if isTooLong}
    <p role="alert">That is more than one filter can hold. Try a broader condition.</p>
  {/if}
</div>

<style>
  .column-filter {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-2);
  }

  p {
    color: var(--color-danger);
  }
</style>
