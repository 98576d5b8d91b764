<!-- @component A titled table of text and links. With no rows it shows nothing. -->
<script lang="ts">
  import type { ResolvedPathname } from "$app/types";

  interface Props {
    title: string;
    note?: string;
    headings: string[];
    rows: (string | { text: string; href: ResolvedPathname })[][];
    onfollow?: () => void;
  }

  let { title, note, headings, rows, onfollow }: Props = $props();
</script>

{#if rows.length > 0}
  <table>
    <caption>
      {title}
      {#if note}<span>{note}</span>{/if}
    </caption>
    <thead>
      <tr>
        {#each headings as heading (heading)}<th scope="col">{heading}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each rows as cells, rowIndex (rowIndex)}
        <tr>
          {#each cells as cell, index (index)}
            {#if typeof cell === "string"}
              <td>{cell}</td>
            {:else}
              <td><a href={cell.href} onclick={onfollow}>{cell.text}</a></td>
            {/if}
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
{/if}

<style>
  table {
    width: 100%;
    border-collapse: collapse;
    table-layout: fixed;
    font-size: var(--text-dense);
  }

  caption {
    font-size: var(--text-body);
    font-weight: 600;
    text-align: left;

    span {
      display: block;
      font-size: var(--text-dense);
      font-weight: 400;
    }
  }

  th,
  td {
    padding: var(--space-1) var(--space-3) var(--space-1) 0;
    border-bottom: var(--border);
    text-align: left;
    vertical-align: top;
    white-space: pre-line;
  }

  th {
    color: var(--color-muted);
    font-weight: 400;

    &:not(:last-child) {
      width: 25%;
    }

    /* Otherwise a phone breaks words such as "coordinates". */
    &:first-child:nth-last-child(-n + 3) {
      @media (width < 30rem) {
        width: 32%;
      }
    }
  }
</style>
