import { Button, Text, UnstyledButton, VisuallyHidden } from '@mantine/core';
import { type ColumnDef, getCoreRowModel, getSortedRowModel, useReactTable } from '@tanstack/react-table';
import { useVirtualizer } from '@tanstack/react-virtual';
import { compareNames } from '@vms-console/engine/contract';
import { type ReactElement, type ReactNode, useMemo, useRef } from 'react';
import { ActionMenu, type UserAction } from './actions.tsx';
import classes from './data-table.module.css';
import { formatCount } from './format.ts';
import { useUrlParam } from './url-state.ts';

export interface Column<Row> {
  header: string;
  /** What the column sorts by, and shows unless it has a `cell`. */
  value: (row: Row) => string | number | null;
  cell?: (row: Row) => ReactNode;
  /** In pixels. Columns without one share what is left. */
  width?: number;
  /** The least that a column without a width gets. */
  minWidth?: number;
  numeric?: boolean;
}

interface DataTableProps<Row> {
  label: string;
  rows: Row[];
  /** How many the server has, if that may be more than `rows`. */
  total?: number;
  onShowMore?: () => void;
  columns: Column<Row>[];
  keyOf: (row: Row) => string;
  actions?: (row: Row) => UserAction[];
  selectedKey?: string;
  empty: string;
  maxHeight?: number | string;
}

const ROW_HEIGHT = 33;
const FLEXIBLE_COLUMN_MIN = 110;
const ARIA_SORT = { asc: 'ascending', desc: 'descending' } as const;

function compareValues(a: string | number | null, b: string | number | null): number {
  return typeof a === 'number' && typeof b === 'number' ? a - b : compareNames(String(a ?? ''), String(b ?? ''));
}

/** A table declared by its columns and row actions. It draws only the rows in view, and keeps its sort in the URL. */
export function DataTable<Row>(props: DataTableProps<Row>): ReactElement {
  const {
    label,
    rows,
    total = 0,
    onShowMore,
    columns,
    keyOf,
    actions,
    selectedKey,
    empty,
    maxHeight = 'calc(100vh - 240px)',
  } = props;
  const [sort, setSort] = useUrlParam(`sort-${label.toLowerCase().replaceAll(' ', '-')}`, { replace: true });
  const sorting = useMemo(() => (sort ? [{ id: sort.replace(/^-/, ''), desc: sort.startsWith('-') }] : []), [sort]);
  const definitions = columns.map(
    ({ header, value }): ColumnDef<Row> => ({
      id: header,
      accessorFn: value,
      sortingFn: (a, b) => compareValues(value(a.original), value(b.original)),
    }),
  );
  const table = useReactTable({
    data: rows,
    columns: definitions,
    state: { sorting },
    autoResetAll: false,
    getCoreRowModel: getCoreRowModel(),
    getSortedRowModel: getSortedRowModel(),
  });
  const sorted = table.getRowModel().rows;

  const scroller = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count: sorted.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 15,
  });
  const visible = virtualizer.getVirtualItems();
  const above = visible[0]?.start ?? 0;
  const below = virtualizer.getTotalSize() - (visible.at(-1)?.end ?? 0);
  const leastWidth = columns.reduce(
    (sum, { width, minWidth = FLEXIBLE_COLUMN_MIN }) => sum + (width ?? minWidth),
    actions ? 44 : 0,
  );

  return (
    <>
      <div ref={scroller} className={classes.scroller} style={{ maxHeight }}>
        <table
          className={classes.table}
          style={{ minWidth: leastWidth }}
          aria-label={label}
          aria-rowcount={sorted.length + 1}
        >
          <thead>
            <tr>
              {columns.map(({ header, width, numeric }) => {
                const direction = table.getColumn(header)?.getIsSorted();
                const next = direction === 'asc' ? `-${header}` : direction ? null : header;
                return (
                  <th
                    key={header}
                    scope="col"
                    style={{ width }}
                    data-numeric={numeric}
                    aria-sort={direction ? ARIA_SORT[direction] : undefined}
                  >
                    <UnstyledButton fz="inherit" fw="inherit" onClick={() => setSort(next)}>
                      {header}
                      {direction && <span aria-hidden> {direction === 'asc' ? '↑' : '↓'}</span>}
                    </UnstyledButton>
                  </th>
                );
              })}
              {actions && (
                <th scope="col" className={classes.actions}>
                  <VisuallyHidden>Actions</VisuallyHidden>
                </th>
              )}
            </tr>
          </thead>
          <tbody>
            {above > 0 && <tr style={{ height: above }} />}
            {visible.map(({ index }) => {
              const row = sorted[index]?.original;
              if (row === undefined) return null;
              return (
                <tr key={keyOf(row)} aria-rowindex={index + 2} data-selected={keyOf(row) === selectedKey}>
                  {columns.map(({ header, value, cell = value, numeric, width }) => (
                    <td key={header} data-numeric={numeric} title={width ? undefined : String(value(row) ?? '')}>
                      {cell(row)}
                    </td>
                  ))}
                  {actions && (
                    <td className={classes.actions}>
                      <ActionMenu name={keyOf(row)} actions={actions(row)} />
                    </td>
                  )}
                </tr>
              );
            })}
            {below > 0 && <tr style={{ height: below }} />}
          </tbody>
        </table>
      </div>
      {rows.length === 0 && (
        <Text c="dimmed" ta="center" p="md">
          {empty}
        </Text>
      )}
      {total > rows.length && (
        <div className={classes.cutShort}>
          The first {formatCount(rows.length)} of {formatCount(total)} are shown{sort && ' and sorted'}.
          {onShowMore ? (
            <Button size="compact-xs" variant="default" onClick={onShowMore}>
              Show more
            </Button>
          ) : (
            ' Filter to find the others.'
          )}
        </div>
      )}
    </>
  );
}
