import { useSyncExternalStore } from 'react'
import { useSaveStatus } from 'use-vet'
import * as server from './server'
import type { Editor } from './use-editor'

const SUMMARIES = { idle: 'Nothing to save', saving: 'Saving…', saved: 'All commits saved' }

const WAITS: Record<string, string> = { editing: 'Editing…', conflict: 'Waiting for your choice' }

/** What autosave is doing, the requests it has made, and switches to make its life hard. */
export function ServerPanel({ form, autosave }: Pick<Editor, 'form' | 'autosave'>) {
  const { slow, failing, log } = useSyncExternalStore(server.subscribe, server.getState)
  const { status, error, retry } = autosave
  const wait = WAITS[useSaveStatus(form).status]
  const problem = error instanceof Error ? error.message : 'The server refused a change.'

  function setFailing(isOn: boolean) {
    server.update({ failing: isOn })
    if (!isOn) void retry()
  }

  return (
    <section className="card server" aria-labelledby="server">
      <header>
        <h2 id="server">Server</h2>
        <p role="status" className="status" data-status={status}>
          {status === 'error' ? problem : (wait ?? SUMMARIES[status])}
        </p>
      </header>
      <div className="switches">
        <label>
          <input
            type="checkbox"
            role="switch"
            checked={slow}
            onChange={() => server.update({ slow: !slow })}
          />
          Slow
        </label>
        <label>
          <input
            type="checkbox"
            role="switch"
            checked={failing}
            onChange={() => setFailing(!failing)}
          />
          Failing
        </label>
        {error instanceof Error && <button onClick={retry}>Retry now</button>}
      </div>
      <ol className="log" aria-label="Requests, newest first" tabIndex={0}>
        {log.map(({ id, method, body, outcome }) => (
          <li key={id}>
            <b>{method}</b> <span>{body ?? '/api/mario'}</span>{' '}
            <b data-ok={outcome && outcome === 200}>{outcome ?? '…'}</b>
          </li>
        ))}
      </ol>
      <p className="hint">
        Only the server knows that the handle <code>luigi</code> is taken. Try it, or edit in a{' '}
        <a href="/" target="_blank">
          second tab
        </a>{' '}
        and come back.
      </p>
    </section>
  )
}
