import { lazy, type ReactElement } from 'react';
import { Page } from '../../ui/page.tsx';
import { UrlTabs } from '../../ui/url-tabs.tsx';
import { Compare } from '../compare/compare.tsx';
import { Runbook } from '../runbook/runbook.tsx';
import { Scenarios } from '../scenarios/scenarios.tsx';
import { Snapshots } from '../snapshots/snapshots.tsx';

const TryProcedure = lazy(() => import('../trial/trial.tsx'));

export default function Rehearsal(): ReactElement {
  return (
    <Page
      title="Rehearsal"
      intro="Fork a sandbox, try the change there, and take the DCL that does it on the real system."
    >
      <UrlTabs
        tabs={[
          { id: 'snapshots', label: 'Sandboxes and snapshots', contents: <Snapshots /> },
          { id: 'compare', label: 'Compare', contents: <Compare /> },
          { id: 'trial', label: 'Try a procedure', contents: <TryProcedure /> },
          { id: 'runbook', label: 'Runbook', contents: <Runbook /> },
          { id: 'demos', label: 'Guided demos', contents: <Scenarios /> },
        ]}
      />
    </Page>
  );
}
