import type { ReactElement } from 'react';
import { Page } from '../../ui/page.tsx';
import { UrlTabs } from '../../ui/url-tabs.tsx';
import { Advisor } from '../advisor/advisor.tsx';
import { Sweep } from '../sweep/sweep.tsx';

export default function Risks(): ReactElement {
  return (
    <Page
      title="Risks"
      intro="What is unwise in this cluster's configuration, and what each single failure would cost."
    >
      <UrlTabs
        tabs={[
          { id: 'advisor', label: 'Advisor', contents: <Advisor /> },
          { id: 'sweep', label: 'Failure sweep', contents: <Sweep /> },
        ]}
      />
    </Page>
  );
}
