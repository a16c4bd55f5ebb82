/** The life of a form, in order. page/phases.js has a function for each step. */
export const STEPS = ['mount', 'keystroke', 'committed', 'rejected', 'link', 'validate', 'unmount']

/** The `chosen` steps, and the two without which there is no form. */
export const stepsToRun = (chosen) =>
  STEPS.filter((step) => chosen.includes(step) || step === 'mount' || step === 'unmount')

/** The steps that are timed, with their headings. */
export const TIMED = {
  mount: 'mount',
  keystroke: 'keystroke',
  committed: 'edit, committed',
  rejected: 'edit, rejected',
  validate: 'validate',
  unmount: 'unmount',
}
