import { lazy } from 'react';

/** For the shell and the overview, whose first load must not pay for dialogs. Open it with `useDialog`. */
export const LazyChangeForm = lazy(async () => ({ default: (await import('./change-form.tsx')).ChangeForm }));
