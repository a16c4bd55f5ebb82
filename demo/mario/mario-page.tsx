import { useState } from 'react'
import { flushSync } from 'react-dom'
import { useUnsavedWarning, type VetForm } from 'use-vet'
import { Page } from '../shared/page'
import { Cards } from './cards'
import { StatusField, TextField } from './fields'
import { Items } from './items'
import { toLanguage, type Language } from './languages'
import type { Mario } from './model'
import { Motto } from './motto'
import { ServerPanel } from './server-panel'
import { State, Ticker } from './state'
import { Toolbar } from './toolbar'
import { useEditor } from './use-editor'

/** The form, with its state and its server beside it. */
export function MarioPage({ saved }: { saved: Mario }) {
  const [language, setLanguage] = useLanguage()
  const editor = useEditor(saved, language)
  const { model, vet } = editor.form
  const [isReloading, setIsReloading] = useState(false)

  // A reload keeps this tab's stored edits, so the tour need not ask first.
  function reload() {
    flushSync(() => setIsReloading(true))
    location.reload()
  }

  return (
    <Page
      name="mario"
      title={
        <>
          Bad edits stay out. <em>Good ones get saved.</em>
        </>
      }
      intro="use-vet tests each change before it reaches your model, so one wrong field never holds up the rest."
    >
      {!isReloading && <UnsavedWarning form={editor.form} />}
      <ol className="tour" aria-label="Things to try">
        <li>
          <button onClick={() => vet('lives', 150)}>Give Mario 150 lives</button>
        </li>
        <li>
          <button onClick={() => vet('status', model.status === 'fire' ? 'super' : 'fire')}>
            Change his status
          </button>
        </li>
        <li>
          <button onClick={reload}>Reload: nothing is lost</button>
        </li>
      </ol>

      <div className="columns">
        <section className="card" aria-label="Mario" lang={language}>
          <Toolbar editor={editor} language={language} onLanguage={setLanguage} />
          <div className="fields">
            <TextField editor={editor} attribute="lives" inputMode="numeric" wide />
            <StatusField editor={editor} />
            <TextField editor={editor} attribute="email" inputMode="email" />
            <TextField editor={editor} attribute="handle" />
            <TextField editor={editor} attribute="nextRace" />
            <TextField editor={editor} attribute="prizeMoney" inputMode="decimal" />
            <Motto editor={editor} />
            <Cards editor={editor} />
            <Items editor={editor} />
          </div>
          <Ticker form={editor.form} />
        </section>
        <div className="beside">
          <State form={editor.form} />
          <ServerPanel form={editor.form} autosave={editor.autosave} />
        </div>
      </div>
    </Page>
  )
}

function UnsavedWarning({ form }: { form: VetForm<Mario> }) {
  useUnsavedWarning(form)
  return null
}

/** The language is kept in the address, where it survives a reload. */
function useLanguage() {
  const [language, setLanguage] = useState(() =>
    toLanguage(new URLSearchParams(location.search).get('language')),
  )
  function choose(next: Language) {
    history.replaceState(null, '', `?language=${next}`)
    setLanguage(next)
  }
  return [language, choose] as const
}
