import { formatTime } from '../../../ui/format.ts';
import { saveFile } from '../../../ui/local-files.tsx';
import { type ChartData, colorOf, dashOf, heatScale } from './lines.ts';
import { writeT4 } from './t4-export.ts';

const MARGIN = 12;
const LINE_HEIGHT = 17;

function download(title: string, type: string, contents: Blob): void {
  const name = title
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '-')
    .replace(/^-|-$/g, '');
  saveFile(`${name.slice(0, 80)}.${type}`, contents);
}

/** What is in view: the lines that are on, within the zoom. */
export function exportCsv(title: string, { times, lines, range }: ChartData): void {
  const rows = times.flatMap((time, at) => (!range || (time >= range[0] && time <= range[1]) ? at : []));
  const series = lines.map(({ name, values }) => ({ name, values: rows.map((at) => values[at] ?? null) }));
  const text = writeT4({ title, times: rows.map((at) => times[at] ?? 0), series });
  download(title, 'csv', new Blob([text], { type: 'text/csv' }));
}

/** The plot, with what a reader needs who has nothing else: a title, a key and the changes. */
export function exportPng(title: string, { lines, style, markers = [] }: ChartData, plot: HTMLCanvasElement): void {
  const key = style === 'heat' ? [] : lines;
  const notes = [
    ...(style === 'heat' ? [`Full colour is ${heatScale(lines)} ${lines[0]?.unit}.`] : []),
    ...markers.slice(-10).map(({ time, summary }) => `${formatTime(time)}  ${summary}`),
  ];
  const [width, top] = [plot.clientWidth + 2 * MARGIN, MARGIN + 24];
  const below = top + plot.clientHeight + 4;
  const canvas = document.createElement('canvas');
  const ratio = plot.width / plot.clientWidth;
  canvas.width = width * ratio;
  canvas.height = (below + (key.length + notes.length) * LINE_HEIGHT + MARGIN) * ratio;
  const context = canvas.getContext('2d');
  if (!context) return;
  const theme = getComputedStyle(document.documentElement);
  context.fillStyle = theme.getPropertyValue('--mantine-color-body');
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.scale(ratio, ratio);
  context.drawImage(plot, MARGIN, top, plot.clientWidth, plot.clientHeight);
  context.fillStyle = theme.getPropertyValue('--mantine-color-text');
  context.textBaseline = 'middle';
  context.font = '600 14px system-ui';
  context.fillText(title, MARGIN, MARGIN + 8, plot.clientWidth);
  context.font = '12px system-ui';
  const rowAt = (row: number): number => below + (row + 0.5) * LINE_HEIGHT;
  key.forEach(({ name, slot }, row) => {
    context.strokeStyle = colorOf(slot);
    context.lineWidth = style === 'stacked' ? 8 : 2;
    context.setLineDash(style === 'stacked' ? [] : dashOf(slot));
    context.stroke(new Path2D(`M${MARGIN} ${rowAt(row)}h24`));
    context.fillText(name, MARGIN + 32, rowAt(row));
  });
  notes.forEach((note, row) => {
    context.fillText(note, MARGIN, rowAt(key.length + row));
  });
  canvas.toBlob((picture) => picture && download(title, 'png', picture));
}
