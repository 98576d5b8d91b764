<!-- @component The paper of a section, and what stands on each of its pages. -->
<script lang="ts">
  import { paperNames } from "#shared/reports/lengths.ts";
  import FieldRow from "../../settings/FieldRow.svelte";
  import SelectField from "../../settings/SelectField.svelte";
  import SettingGroup from "../../settings/SettingGroup.svelte";
  import { useEditor } from "./editor.svelte.ts";
  import { numberings, onPages } from "./forms/block-forms.ts";
  import Controls from "./forms/Controls.svelte";
  import {
    color,
    count,
    length,
    number,
    select,
    type Form,
    type Source,
  } from "./forms/controls.ts";
  import Fold from "./forms/Fold.svelte";
  import Optional from "./forms/Optional.svelte";
  import RunningText from "./RunningText.svelte";
  import { valueAt, withValue } from "./paths.ts";

  const CUSTOM = "custom";
  const papers = [
    ...paperNames.map((name) => [name, name] as const),
    [CUSTOM, "Another size"] as const,
  ];
  const orientations = { portrait: "Portrait", landscape: "Landscape" };
  const sides = { top: "Top", right: "Right", bottom: "Bottom", left: "Left" };
  const positions = {
    bottomCenter: "Bottom centre",
    bottomLeft: "Bottom left",
    topRight: "Top right",
    topCenter: "Top centre",
    topLeft: "Top left",
  };

  const marginsForm: Form = [
    Object.entries(sides).map(([side, name]) => length(side, name, "20mm")),
  ];
  const numbersForm: Form = [
    { type: "line", at: "template", label: "Wording", placeholder: "Page {page} of {pages}" },
    [select("position", "Position", positions, "Bottom right"), onPages("on", "On")],
  ];
  const overlayForm: Form = [
    [
      number("angle", "Angle", [-360, 360], "Automatic"),
      number("opacity", "Opacity", [0, 1], "Automatic"),
    ],
    [number("style.size", "Size (pt)", [1, 500], "Automatic"), color("style.color", "Colour")],
    [length("x", "From the left", "Automatic"), length("y", "From the top", "Automatic")],
    onPages("on", "On"),
  ];
  const otherForm: Form = [
    [
      select("numbering", "Numbering", numberings, "1, 2, 3"),
      count("firstPageNumber", "First number", [1], "Runs on"),
    ],
    [
      select("verticalAlign", "Content at the", { middle: "Middle", bottom: "Bottom" }, "Top"),
      color("background", "Page colour", "None"),
    ],
  ];

  const editor = useEditor();
  const { sections } = $derived(editor.definition);
  const index = $derived(Number(editor.chosen.path[1]));
  const base = $derived(["sections", index]);
  const section = $derived(sections[index]!);

  /** One length for all four margins shows as four. */
  const margins: Source = $derived.by(() => {
    const given = section.margins;
    const each =
      typeof given === "object" ? given : { top: given, right: given, bottom: given, left: given };
    return {
      at: (side) => valueAt(each, [side]),
      set: (side, value) => editor.set(base, "margins", withValue(each, [side], value)),
    };
  });

  const choosePaper = (name?: string) =>
    editor.set(base, "paper", name === CUSTOM ? { width: "210mm", height: "297mm" } : name);
</script>

{#if sections.length > 1}
  <SettingGroup title="Each section has its own page">
    <SelectField
      label="Section"
      options={sections.map((_, at) => [String(at), `Section ${at + 1}`])}
      value={String(index)}
      onchange={(at?: string) => editor.choose(["sections", Number(at)])}
    />
  </SettingGroup>
{/if}
{#key index}
  <SettingGroup title="Paper">
    <FieldRow>
      <SelectField
        label="Size"
        options={papers}
        value={typeof section.paper === "object" ? CUSTOM : (section.paper ?? "A4")}
        onchange={choosePaper}
      />
      <Controls {base} form={[select("orientation", "Orientation", orientations, "Automatic")]} />
    </FieldRow>
    {#if typeof section.paper === "object"}
      <Controls
        base={[...base, "paper"]}
        form={[[length("width", "Width"), length("height", "Height")]]}
      />
    {/if}
  </SettingGroup>
  <SettingGroup title="Margins">
    <Controls base={[...base, "margins"]} source={margins} form={marginsForm} />
  </SettingGroup>
  <SettingGroup title="Header and footer">
    <RunningText {base} part="header" blocks={section.header} />
    <RunningText {base} part="footer" blocks={section.footer} />
    <Controls
      {base}
      form={[[onPages("headerOn", "Header on"), onPages("footerOn", "Footer on")]]}
    />
  </SettingGroup>

  <Optional label="Page numbers" path={[...base, "pageNumbers"]} start={{}}>
    <Controls base={[...base, "pageNumbers"]} form={numbersForm} />
  </Optional>
  {#each [["watermark", "Watermark", "Draft"], ["stamp", "Stamp", "Approved"]] as const as [member, label, text] (member)}
    <Optional {label} path={[...base, member]} start={{ text }}>
      {#if !section[member]?.content}
        <Controls
          base={[...base, member]}
          form={[{ type: "line", at: "text", label: "Text", required: true }]}
        />
      {/if}
      <Controls base={[...base, member]} form={overlayForm} />
    </Optional>
  {/each}
  <Fold title="More"><Controls {base} form={otherForm} /></Fold>
{/key}
