import { Modal } from '@mantine/core';
import { type ReactElement, type ReactNode, useEffect, useState } from 'react';

interface ModalDialogProps {
  title: string;
  /** In pixels. */
  size: number;
  onClose: () => void;
  children: ReactNode;
}

/** What has the focus, or the button of the menu that has it, since the menu is about to go. */
function opener(): Element | null {
  const button = document.activeElement?.closest('[role="menu"]')?.getAttribute('aria-labelledby');
  return button ? document.getElementById(button) : document.activeElement;
}

/** It is open for as long as it is rendered. Mantine gives the focus back only from one that stays rendered. */
export function ModalDialog({ title, size, onClose, children }: ModalDialogProps): ReactElement {
  const [returnTo] = useState(opener);
  useEffect(
    () => () => {
      if (document.activeElement !== document.body) return;
      const isThere = returnTo instanceof HTMLElement && returnTo.isConnected && returnTo !== document.body;
      (isThere ? returnTo : document.querySelector('main'))?.focus({ preventScroll: true });
    },
    [returnTo],
  );
  return (
    <Modal opened title={<b>{title}</b>} size={size} returnFocus={false} onClose={onClose}>
      {children}
    </Modal>
  );
}
