<!-- @component Lets an editor drag the picked point, or nudge it with the arrow keys. -->
<script lang="ts">
  import { point, type LatLngLiteral, type Point } from "leaflet";
  import type { Camera } from "../camera.svelte.ts";

  interface Props {
    camera: Camera;
    position: LatLngLiteral;
    /** Resolves to whether the point has moved. */
    onmove: (position: LatLngLiteral) => Promise<boolean>;
  }

  const STEP = 2;
  const LONG_STEP = 20;
  /** A press that slips less than this is a click. */
  const SLACK = 4;
  const DIRECTIONS: Record<string, [number, number] | undefined> = {
    ArrowLeft: [-1, 0],
    ArrowRight: [1, 0],
    ArrowUp: [0, -1],
    ArrowDown: [0, 1],
  };

  let { camera, position, onmove }: Props = $props();
  /** Where it has been taken. It stays there until the saved position comes back. */
  let draft = $state.raw<LatLngLiteral>();
  let isUnsaved = false;
  let grip: { pointer: Point; spot: Point } | undefined;

  const spot = $derived(camera.pointOf(draft ?? position));

  function takeTo(target: Point) {
    draft = camera.map.containerPointToLatLng(target);
    isUnsaved = true;
  }

  function cancel() {
    grip = undefined;
    if (isUnsaved) draft = undefined;
    isUnsaved = false;
  }

  async function save() {
    grip = undefined;
    if (!draft || !isUnsaved) return;
    isUnsaved = false;
    if (!(await onmove(draft))) draft = undefined;
  }

  function press(event: PointerEvent & { currentTarget: HTMLElement }) {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    grip = { pointer: point(event.clientX, event.clientY), spot };
  }

  function drag({ clientX, clientY }: PointerEvent) {
    if (!grip) return;
    const way = point(clientX, clientY).subtract(grip.pointer);
    if (isUnsaved || way.distanceTo([0, 0]) >= SLACK) takeTo(grip.spot.add(way));
  }

  function nudge(event: KeyboardEvent) {
    const direction = DIRECTIONS[event.key];
    if (direction) takeTo(spot.add(point(direction).multiplyBy(event.shiftKey ? LONG_STEP : STEP)));
    else if (event.key === "Enter") void save();
    else if (event.key === "Escape") cancel();
    else return;
    event.preventDefault();
  }

  const savedAt = $derived(`${position.lat} ${position.lng}`);
  $effect(() => {
    if (savedAt && !isUnsaved) draft = undefined;
  });
</script>

<button
  type="button"
  class={{ taken: draft }}
  aria-label="Move the point: drag it, or use the arrow keys and Enter"
  title="Drag to move"
  hidden={camera.isZooming}
  style:left="{spot.x}px"
  style:top="{spot.y}px"
  onpointerdown={press}
  onpointermove={drag}
  onpointerup={save}
  onpointercancel={cancel}
  onkeydown={nudge}
  onblur={cancel}
></button>

<style>
  button {
    position: absolute;
    width: 28px;
    height: 28px;
    padding: 0;
    border: 1.5px dashed var(--map-selection);
    border-radius: 50%;
    background: none;
    translate: -50% -50%;
    cursor: move;
    touch-action: none;
  }

  .taken {
    background: radial-gradient(var(--map-selection) 4px, transparent 5px);
  }
</style>
