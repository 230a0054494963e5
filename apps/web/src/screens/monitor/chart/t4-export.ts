import { isoTime, vmsTime } from '@vms-console/engine/contract';

interface T4Export {
  /** For the first line: where the figures come from. */
  title: string;
  times: readonly number[];
  series: readonly { name: string; values: readonly (number | null)[] }[];
}

/** Unlike a display, it pads the day with a zero and keeps thousandths. */
function t4Time(time: number): string {
  const date = vmsTime(time).slice(0, 11).replace(' ', '0');
  return `${date} ${isoTime(time).slice(11, 23).replace(/0$/, '')}`;
}

/** A leading blank keeps a spreadsheet from running a name as a formula, and readers of T4 files trim it. */
function cell(text: string): string {
  const plain = text.replace(/\p{Cc}/gu, ' ').replace(/^[=+\-@]/, ' $&');
  return /^ |[",;|]/.test(plain) ? `"${plain.replaceAll('"', '""')}"` : plain;
}

function figure(value: number | null | undefined): string {
  if (value === null || value === undefined) return '';
  return Number(value.toFixed(2)) === value ? value.toFixed(2) : String(value);
}

/** The layout with the header on one line. Times that no series has a value for are left out. */
export function writeT4({ title, times, series }: T4Export): string {
  const rows = times.flatMap((time, row) => {
    const figures = series.map(({ values }) => figure(values[row]));
    return figures.some(Boolean) ? [t4Time(time), ...figures].join(',') : [];
  });
  const [date, time] = [rows[0]?.slice(0, 11) ?? '', rows[0]?.slice(12, 17) ?? ''];
  const header = ['[MON]Sample Time', ...series.map(({ name }) => cell(name))].join(',');
  const description = `${cell(title.replace(/sample.?time/gi, 'samples'))}, File Format Type: 1`;
  return `${[description, `${date},${date}`, `${time},${time}`, header, ...rows].join('\r\n')}\r\n`;
}
