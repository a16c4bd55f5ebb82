import { useEffect, useRef } from 'react'
import { Icon } from '../shared/icon'
import { Readout } from '../shared/readout'

const masked = (part: object) =>
  Object.fromEntries(
    Object.entries(part).map(([key, value]) => [
      key,
      key.startsWith('password') ? '••••••••' : value,
    ]),
  )

/** Each model's part, once the order is placed. */
export function Parts({
  parts,
  isSending,
}: {
  parts: Record<string, object> | undefined
  isSending: boolean
}) {
  const panel = useRef<HTMLDivElement>(null)
  const isPlaced = Boolean(parts)

  // On a phone the parts are below the button.
  useEffect(() => {
    if (isPlaced) panel.current?.scrollIntoView({ block: 'nearest' })
  }, [isPlaced])

  return (
    <div className="parts" ref={panel}>
      <p role="status" className="notice" data-placed={isPlaced}>
        {isPlaced && <Icon name="check" />}
        {isPlaced
          ? 'Order complete. Each model got its part.'
          : isSending
            ? 'Sending…'
            : 'Complete the order to split its model in three. The server checks it and keeps nothing.'}
      </p>
      {parts && (
        <div className="console">
          {Object.entries(parts).map(([name, part]) => (
            <Readout key={name} title={name} value={masked(part)} />
          ))}
        </div>
      )}
    </div>
  )
}
