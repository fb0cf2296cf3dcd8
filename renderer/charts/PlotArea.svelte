<!-- @component A drawn figure that answers the pointer and the keyboard. -->
<script lang="ts">
  import { drawFigure, type Zoom } from '../../core/charts/draw.ts';
  import type { Figure } from '../../core/charts/figure.ts';
  import { nearestTarget, type Spot, spotOf, type Target, targetAfterKey, tooltipOf } from './pointing.ts';
  import SvgTree from './SvgTree.svelte';
  import { chartTheme } from './theme.svelte.ts';
  import { LEAST_DRAG, zoomBy, zoomToBox } from './zooming.ts';

  interface Props {
    figure: Figure;
    height: number;
    zoom: Zoom;
    onpick?: (series: number, index: number) => void;
    onrange?: (low: number, high: number) => void;
  }

  let { figure, height, zoom = $bindable(), onpick, onrange }: Props = $props();
  const id = $props.id();
  const KEY_ZOOMS = new Map([
    ['+', 0.7],
    ['=', 0.7],
    ['-', 1 / 0.7],
  ]);

  let area: HTMLElement;
  let width = $state(0);
  let target = $state.raw<Target>();
  let drag = $state.raw<{ from: Spot; to: Spot; zooms: boolean }>();

  const drawing = $derived(
    drawFigure(figure, { width: width || undefined, height, zoom, id, theme: chartTheme(), legend: false }),
  );
  const spot = $derived(target && spotOf(figure, drawing, target));
  const tooltip = $derived(target && spot && tooltipOf(figure, target));
  const dragging = $derived(
    drag &&
      Math.max(Math.abs(drag.to.left - drag.from.left), Math.abs(drag.to.top - drag.from.top)) >= LEAST_DRAG,
  );

  function spotAt({ clientX, clientY }: MouseEvent): Spot {
    const { left, top } = area.getBoundingClientRect();
    return { left: clientX - left, top: clientY - top };
  }

  function onpointerdown(event: PointerEvent): void {
    if (event.button !== 0) return;
    area.setPointerCapture(event.pointerId);
    drag = { from: spotAt(event), to: spotAt(event), zooms: !onrange || event.shiftKey };
  }

  function onpointermove(event: PointerEvent): void {
    if (drag) drag = { ...drag, to: spotAt(event) };
    target = dragging ? undefined : nearestTarget(figure, drawing, spotAt(event));
  }

  function onpointerup(event: PointerEvent): void {
    if (!drag) return;
    const box = zoomToBox(drawing, drag.from, drag.to);
    if (dragging && drag.zooms) zoom = { ...zoom, ...box };
    else if (box.x) onrange?.(...box.x);
    else {
      target = nearestTarget(figure, drawing, spotAt(event));
      if (target) onpick?.(target.series, target.index);
    }
    drag = undefined;
  }

  /** A plain wheel scrolls the page. A pinch on a touchpad arrives as Ctrl and the wheel. */
  function onwheel(event: WheelEvent): void {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoom = { ...zoom, ...zoomBy(drawing, 1.002 ** event.deltaY, spotAt(event)) };
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const next = targetAfterKey(figure, drawing, event.key, spot && target);
    const factor = KEY_ZOOMS.get(event.key);
    if (next) target = next;
    else if (factor) zoom = { ...zoom, ...zoomBy(drawing, factor, spot) };
    else if (event.key === '0') zoom = {};
    else if (event.key === 'Enter' && target && spot) onpick?.(target.series, target.index);
    else return;
    event.preventDefault();
  }
</script>

<!-- The role "application" is interactive, though Svelte's list has it otherwise. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
<div
  class={['area', { pickable: onpick && spot }]}
  role="application"
  tabindex="0"
  aria-label="{figure.title}. Arrow keys move between points; plus, minus and 0 zoom."
  style:height="{height}px"
  bind:this={area}
  bind:clientWidth={width}
  {onpointerdown}
  {onpointermove}
  {onpointerup}
  {onwheel}
  {onkeydown}
  onpointercancel={() => (drag = undefined)}
  onpointerleave={() => (target = undefined)}
  onblur={() => (target = undefined)}
  ondblclick={() => (zoom = {})}
>
  {#if width > 0}<SvgTree root={drawing.svg} />{/if}
  {#if drag && dragging}
    <div
      class="box"
      style:left="{Math.min(drag.from.left, drag.to.left)}px"
      style:top="{drag.zooms ? Math.min(drag.from.top, drag.to.top) : 0}px"
      style:width="{Math.abs(drag.to.left - drag.from.left)}px"
      style:height="{drag.zooms ? Math.abs(drag.to.top - drag.from.top) : height}px"
    ></div>
  {/if}
  <div aria-live="polite">
    {#if spot && tooltip}
      <div class="ring" style:left="{spot.left}px" style:top="{spot.top}px"></div>
      <div
        class="tooltip"
        style:left="{spot.left}px"
        style:top="{spot.top}px"
        style:translate="{spot.left > width / 2 ? 'calc(-100% - 12px)' : '12px'}
        {spot.top > height / 2 ? 'calc(-100% - 8px)' : '8px'}"
      >
        <strong>{tooltip.heading}</strong>
        {#each tooltip.lines as line, place (place)}<div>{line}</div>{/each}
      </div>
    {/if}
  </div>
</div>

<style>
  .area {
    position: relative;
    cursor: crosshair;
    touch-action: pan-y;
    user-select: none;
  }
  .pickable {
    cursor: pointer;
  }
  /* Out of the flow, so that the last drawing's width never stops the chart from shrinking. */
  .area > :global(svg),
  .box,
  .ring,
  .tooltip {
    position: absolute;
    pointer-events: none;
  }
  .box {
    border: 1px solid var(--accent);
    background: color-mix(in srgb, var(--accent) 14%, transparent);
  }
  .ring {
    width: 13px;
    height: 13px;
    border: 2px solid var(--text);
    border-radius: 50%;
    translate: -50% -50%;
  }
  .tooltip {
    z-index: 5;
    width: max-content;
    max-width: 300px;
    padding: 5px 9px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow);
    font-size: 12px;
    font-variant-numeric: tabular-nums;
  }
</style>
