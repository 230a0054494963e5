import { IconAlertTriangle, IconCircleCheck, IconCircleDashed, IconCircleX, IconProgress } from '@tabler/icons-react';
import type { ReactElement, ReactNode } from 'react';

const TONES = {
  good: { icon: IconCircleCheck, color: 'var(--good)' },
  working: { icon: IconProgress, color: 'var(--working)' },
  warning: { icon: IconAlertTriangle, color: 'var(--warning)' },
  bad: { icon: IconCircleX, color: 'var(--bad)' },
  quiet: { icon: IconCircleDashed, color: 'var(--mantine-color-dimmed)' },
};

export type Tone = keyof typeof TONES;

/** A state as a shape and a word, so that colour never carries it alone. */
export function Status({ tone, children }: { tone: Tone; children: ReactNode }): ReactElement {
  const { icon: ToneIcon, color } = TONES[tone];
  return (
    <span
      style={{ color, display: 'inline-flex', alignItems: 'center', gap: 5, fontWeight: 500, verticalAlign: 'top' }}
    >
      <ToneIcon size={15} style={{ flex: 'none' }} aria-hidden />
      {children}
    </span>
  );
}

const SEVERITIES = { error: ['bad', 'Error'], warning: ['warning', 'Warning'], note: ['quiet', 'Note'] } as const;

export function Severity({ of }: { of: keyof typeof SEVERITIES }): ReactElement {
  const [tone, word] = SEVERITIES[of];
  return <Status tone={tone}>{word}</Status>;
}
