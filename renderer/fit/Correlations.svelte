<!-- @component The correlation matrix, shaded by size. Choosing a pair asks for its contours. -->
<script lang="ts">
  import type { FitResult } from '../../core/fitting/result.ts';

  const { result, onpick }: { result: FitResult; onpick: (xName: string, yName: string) => void } = $props();
  const { varied, correlation } = $derived(result);
  const shade = (value: number): string =>
    `color-mix(in srgb, var(${value < 0 ? '--bad' : '--accent'}) ${Math.round(36 * value * value)}%, transparent)`;
</script>

{#if varied.length < 2}
  <p class="muted">Correlations need two free parameters.</p>
{:else}
  <div class="scroll">
    <table class="data" aria-label="Correlations">
      <thead>
        <tr>
          <td></td>{#each varied as name (name)}<th scope="col" class="mono number">{name}</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each varied as name, j (name)}
          <tr>
            <th scope="row" class="mono">{name}</th>
            {#each correlation[j] as value, k (k)}
              <td class="number">
                {#if Number.isNaN(value)}–{:else if j === k}1{:else}
                  <button
                    type="button"
                    style:background={shade(value)}
                    title="Contours of {name} and {varied[k]}"
                    onclick={() => onpick(name, varied[k])}
                  >
                    {value.toFixed(3)}
                  </button>
                {/if}
              </td>
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
{/if}

<style>
  table.data td {
    padding: 1px;
    text-align: center;
  }
  table.data thead th {
    text-align: center;
  }
  button {
    width: 100%;
    border: 0;
    border-radius: 3px;
    font-weight: 400;
  }
</style>
