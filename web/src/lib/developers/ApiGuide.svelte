<!-- @component How to reach one sheet from a program, with examples that run as they are. -->
<script lang="ts">
  import { sheetPath } from "#client/client.ts";
  import type { Sheet } from "#shared/api/sheets.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import CopyField from "../share/CopyField.svelte";
  import { account } from "../shell/account.svelte.ts";
  import { apiAddress } from "../shell/api-address.ts";
  import { sharingPath } from "../shell/paths.ts";
  import CodeExample from "./CodeExample.svelte";
  import ColumnTable from "./ColumnTable.svelte";
  import { languages, tasks, type Task } from "./languages.ts";
  import { subjectOf } from "./subject.ts";

  interface Props {
    workbook: Workbook;
    sheet: Sheet;
    language: string | null;
    onchoose: (choice: { sheet?: string; language?: string }) => void;
  }

  let { workbook, sheet, language: wanted, onchoose }: Props = $props();

  const api = new URL(apiAddress, location.href).href;
  const choices = Object.entries(languages);
  const subject = $derived(subjectOf(api, workbook, sheet));
  const language = $derived(choices.find(([id]) => id === wanted)?.[1] ?? languages.curl);
  const examples = $derived(Object.entries(language.examples(subject)) as [Task, string][]);
</script>

<section aria-labelledby="api-heading">
  <div class="heading">
    <div>
      <h2 id="api-heading">Use this sheet from a program</h2>
      <p>
        {subject.needsKey ? "Reading and writing need" : "Anyone can read it. Writing needs"}
        an API key, which the examples take from <code>CARTABLE_KEY</code>.
        {#if account.isOwner}
          <a href={sharingPath(workbook.id)}>Make a key</a>
        {:else}
          An owner of the workbook can make one.
        {/if}
      </p>
    </div>
    {#if workbook.sheets.length > 1}
      <label>
        Sheet
        <select
          value={sheet.id}
          onchange={(event) => onchoose({ sheet: event.currentTarget.value })}
        >
          {#each workbook.sheets as { id, name } (id)}<option value={id}>{name}</option>{/each}
        </select>
      </label>
    {/if}
  </div>

  <div class="part">
    <h3>Examples</h3>
    <div class="languages" role="group" aria-label="Language">
      {#each choices as [id, choice] (id)}
        <button
          type="button"
          aria-pressed={choice === language}
          onclick={() => onchoose({ language: id })}
        >
          {choice.name}
        </button>
      {/each}
    </div>
    <p>{language.hint}</p>
    {#each examples as [task, code] (task)}<CodeExample title={tasks[task]} {code} />{/each}
  </div>

  <div class="side">
    <div class="part">
      <h3>Other tools</h3>
      <CopyField
        label="OData"
        hint="For Excel and Power BI: Get Data, then OData feed.{subject.needsKey
          ? ' Choose Basic, with the key as the password.'
          : ''}"
        text="{api}/odata/{workbook.id}"
      />
      {#if sheet.geometry}
        <CopyField
          label="OGC API Features"
          hint="For QGIS and GDAL: add a WFS / OGC API Features connection."
          text="{api}/ogc/{workbook.id}"
        />
        <CopyField
          label="TileJSON"
          hint="Vector tiles for MapLibre and other web maps."
          text="{api}{sheetPath(subject)}/tiles.json"
        />
      {/if}
      <p>
        The <a href="{api}/openapi.json" rel="external">OpenAPI document</a> describes every route.
      </p>
    </div>
    <div class="part">
      <h3>Columns</h3>
      <p>
        Rows and queries name a column by its id. Each row also has <code>_id</code> and
        <code>_rev</code>.
      </p>
      <ColumnTable columns={sheet.columns} />
    </div>
  </div>
</section>

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-items: start;
    gap: var(--space-5) var(--space-6);
    width: min(76rem, 100%);
    margin: 0 auto;
    padding: var(--space-5) var(--space-4);

    @media (width >= 60rem) {
      grid-template-columns: minmax(0, 1fr) 24rem;
    }
  }

  .heading {
    display: flex;
    flex-wrap: wrap;
    grid-column: 1 / -1;
    align-items: center;
    gap: var(--space-2) var(--space-5);

    div {
      flex: 1 1 16rem;
    }
  }

  .part,
  .side {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-3);
  }

  .side {
    gap: var(--space-6);
  }

  h2 {
    margin-bottom: 2px;
    font-size: 1rem;
  }

  h3 {
    margin: 0;
    font-size: var(--text-body);
  }

  p,
  label {
    color: var(--color-muted);
    font-size: var(--text-dense);
  }

  a {
    text-decoration: underline;
  }

  select {
    max-width: 16rem;
    margin-left: var(--space-1);
  }

  .languages {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-1);

    button {
      height: var(--control-height);
      padding: 0 var(--space-3);
      border: 0;
      border-radius: var(--radius);
      background: none;
      color: inherit;
      font: inherit;
      cursor: pointer;

      &:hover {
        background: var(--color-hover);
      }

      &[aria-pressed="true"] {
        background: var(--color-accent-soft);
        color: var(--color-accent);
        box-shadow: inset 0 0 0 1px var(--color-accent);
      }
    }
  }
</style>
