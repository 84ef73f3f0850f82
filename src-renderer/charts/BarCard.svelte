<script lang="ts">
  import { barChart, barFigures, type BarChart } from './chart'
  import ChartCard from './ChartCard.svelte'
  import { theme } from './theme.svelte'

  const { title, note, bars, height }: { title: string; note?: string; bars: BarChart; height?: number } =
    $props()
</script>

<ChartCard {title} {note} {height} config={barChart(theme(), bars)} figures={() => barFigures(bars)} />
