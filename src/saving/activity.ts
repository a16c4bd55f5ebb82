import type { Store } from '../core/index.js'
import { remembered } from '../data/collections.js'
import { Observable } from './observable.js'

/** Whether a store's autosave is sending, or is about to. It stands apart so that reading it loads no autosave. */
class Activity extends Observable<boolean> {
  set(isSaving: boolean): void {
    this.setState(isSaving)
  }
}

const activities = /* @__PURE__ */ new WeakMap<Store, Activity>()

export function activityOf(store: Store): Activity {
  return remembered(activities, store, () => new Activity(false))
}
