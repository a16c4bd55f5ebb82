import { useVetForm } from 'use-vet'
import { VetDevtools } from 'use-vet/devtools'
import { Page } from '../shared/page'
import { Grid } from './grid'
import { config, type Plan } from './model'
import { Saving } from './saving'

/** `useVetForm` never re-renders its component: each part below subscribes to what it shows. */
export function GridPage({ saved }: { saved: Plan }) {
  const form = useVetForm(saved, config)
  return (
    <Page
      name="grid"
      title={
        <>
          Ten thousand rows, <em>and no edit lost.</em>
        </>
      }
      intro="Paste a block from a spreadsheet: its valid cells are saved, and the wrong ones stay marked. Or set the first start to 10, and watch it wait for its end."
    >
      <Grid form={form} status={<Saving form={form} />} />
      <div className="below">
        <p className="hint">
          Arrows move, and typing replaces a cell. <kbd>F2</kbd> or a second click edits it,{' '}
          <kbd>Enter</kbd> confirms, <kbd>Esc</kbd> cancels, and <kbd>Ctrl</kbd> <kbd>Z</kbd>{' '}
          undoes. <kbd>Esc</kbd> and then <kbd>Tab</kbd> leaves the grid.
        </p>
        <VetDevtools form={form} />
      </div>
    </Page>
  )
}
