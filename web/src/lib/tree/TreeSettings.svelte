<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import Trash2 from "@lucide/svelte/icons/trash-2";
  import type { Link } from "#shared/api/links.ts";
  import type { TreeDefinition, TreeLevel } from "#shared/api/views/tree.ts";
  import { treeLimits } from "#shared/tree-limits.ts";
  import { partsOf, versionKey } from "../detail/workbook-parts.ts";
  import SettingCheck from "../settings/SettingCheck.svelte";
  import SettingGroup from "../settings/SettingGroup.svelte";
  import { namedOptions } from "../settings/named-options.ts";
  import SelectField from "../settings/SelectField.svelte";
  import Button from "../ui/Button.svelte";
  import Failure from "../ui/Failure.svelte";
  import { latest } from "../ui/latest.svelte.ts";
  import LoadingBar from "../ui/LoadingBar.svelte";
  import type { ChangeKind, SettingsProps } from "../views/view-props.ts";
  import { changeLevel, levelsOf, withLevels } from "./levels.ts";
  import LevelSettings from "./LevelSettings.svelte";
  import { suggestLevel } from "./suggest.ts";

  interface Props extends SettingsProps<TreeDefinition> {
    /** On paper there is no panel. */
    isPrinted?: boolean;
  }

  let { api, workbook, definition, onchange, isPrinted = false }: Props = $props();
  /** A level that is to take the place of those from `index` down, once it has been worked out. */
  let wanted = $state.raw<{ index: number; sheet: string; link?: string }>();

  const levels = $derived(levelsOf(definition));
  const loaded = latest(
    () => [versionKey(workbook), levels.map(({ sheet }) => sheet)],
    async () => {
      const parts = partsOf(api, workbook);
      const present = workbook.sheets.filter(({ id }) => levels.some(({ sheet }) => sheet === id));
      const sheets = Promise.all(present.map(({ id }) => parts.sheet(id)));
      return Promise.all([parts.links(), sheets]);
    },
  );
  const placing = latest(
    () => wanted,
    async (signal) => {
      const { index, sheet, link } = wanted!;
      const level = await suggestLevel(api, workbook, sheet, link);
      signal.throwIfAborted();
      wanted = undefined;
      onchange(withLevels(definition, [...levels.slice(0, index), level]), "step");
    },
  );

  const [links = [], sheets = []] = $derived(loaded.value ?? []);
  const onward = $derived(
    links.filter(({ from, to }) => to.sheet === levels.at(-1)!.sheet && from.sheet !== to.sheet),
  );

  const nameOf = (sheet: string) => workbook.sheets.find(({ id }) => id === sheet)?.name ?? sheet;

  function describe({ from }: Link): string {
    const isClear = onward.filter((link) => link.from.sheet === from.sheet).length === 1;
    return isClear ? nameOf(from.sheet) : `${nameOf(from.sheet)} by ${from.column}`;
  }
</script>

{#if loaded.isLoading || placing.isLoading}<LoadingBar label="Loading the sheets" />{/if}
{#if loaded.failure}<Failure text={loaded.failure} onretry={loaded.retry} />{/if}
{#if placing.failure}<Failure text={placing.failure} onretry={placing.retry} />{/if}

{#each levels as level, index (index)}
  {const sheet = $derived(sheets.find(({ id }) => id === level.sheet))}
  <SettingGroup title="Level {index + 1}: {nameOf(level.sheet)}">
    {#if index === 0}
      <SelectField
        label="Sheet"
        value={level.sheet}
        options={namedOptions(workbook.sheets)}
        onchange={(id?: string) => (wanted = { index, sheet: id! })}
      />
    {/if}
    {#if sheet}
      <LevelSettings
        {api}
        workbook={workbook.id}
        {sheet}
        {links}
        {level}
        onchange={(change: Partial<TreeLevel>, kind: ChangeKind) =>
          onchange(changeLevel(definition, index, change), kind)}
      />
    {/if}
    {#if index > 0 && index === levels.length - 1}
      <Button
        icon={Trash2}
        onclick={() => onchange(withLevels(definition, levels.slice(0, -1)), "step")}
      >
        Remove this level
      </Button>
    {/if}
  </SettingGroup>
{/each}

{#if loaded.value && levels.length <= treeLimits.lowerLevels}
  <SettingGroup title="Next level">
    {#each onward as link (link.id)}
      {const { sheet, column } = $derived(link.from)}
      <Button icon={Plus} onclick={() => (wanted = { index: levels.length, sheet, link: column })}>
        Add {describe(link)}
      </Button>
    {:else}
      <p>
        No other sheet links to {nameOf(levels.at(-1)!.sheet)}. An editor can add a link on a
        sheet’s page.
      </p>
    {/each}
  </SettingGroup>
{/if}

{#if !isPrinted}
  <SettingCheck
    label="Show the picked row in a panel"
    checked={definition.detail !== false}
    onchange={(isOn) => onchange({ ...definition, detail: isOn ? undefined : false }, "step")}
  />
{/if}

<style>
  p {
    color: var(--color-muted);
  }
</style>
