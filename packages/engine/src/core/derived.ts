import type { ClusterState } from '../state.ts';

/** A value worked out from a state, and kept until `revisionOf` changes. */
export function derived<Value>(
  revisionOf: (state: ClusterState) => number,
  workOut: (state: ClusterState) => Value,
): (state: ClusterState) => Value {
  const kept = new WeakMap<ClusterState, { revision: number; value: Value }>();
  return (state) => {
    const revision = revisionOf(state);
    const known = kept.get(state);
    if (known?.revision === revision) return known.value;
    const value = workOut(state);
    kept.set(state, { revision, value });
    return value;
  };
}
