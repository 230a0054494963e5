import { type ButtonProps, FileButton } from '@mantine/core';
import { type ReactElement, useRef } from 'react';
import { ActionButton } from './actions.tsx';

interface PickFilesProps extends Pick<ButtonProps, 'variant'> {
  label: string;
  /** What the file is, for a screen reader. */
  inputLabel: string;
  multiple?: boolean;
  /** The file is only read into the page, so a viewer may pick one. */
  readsOnly?: boolean;
  onPick: (first: File, all: File[]) => unknown;
}

/** Opens the browser's file chooser. The same file can be picked twice in a row. */
export function PickFiles({ inputLabel, multiple = false, onPick, ...button }: PickFilesProps): ReactElement {
  const reset = useRef<() => void>(null);
  const take = (picked: File | File[] | null): void => {
    const all = [picked ?? []].flat();
    if (all[0]) onPick(all[0], all);
    reset.current?.();
  };
  return (
    <FileButton multiple={multiple} resetRef={reset} inputProps={{ 'aria-label': inputLabel }} onChange={take}>
      {({ onClick }) => <ActionButton {...button} run={onClick} />}
    </FileButton>
  );
}

export function saveFile(name: string, contents: Blob): void {
  const href = URL.createObjectURL(contents);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  URL.revokeObjectURL(href);
}
