import { useQuery, useQueryClient } from '@tanstack/react-query'
import { isInRange, saveTo, useAutosave, useVet } from 'use-vet'

type Player = { handle: string; lives: number }

export function PlayerForm({ url }: { url: string }) {
  const client = useQueryClient()
  const { data, error } = useQuery({
    queryKey: [url],
    queryFn: async ({ signal }): Promise<Player> => {
      const response = await fetch(url, { signal })
      if (!response.ok) throw new Error(`The server answered ${response.status}.`)
      return response.json()
    },
  })
  const { store, inputProps, errorProps, vetErrors } = useVet<Player>(
    { handle: '', lives: 0 },
    { source: data, key: url, tests: { lives: [isInRange(0, 99)] } },
  )
  const send = saveTo<Player>(url)
  const { status } = useAutosave(store, async (changes, context) => {
    const result = await send(changes, context)
    if (!result.ok) return result
    // A refetch that began before this save would put the old record back in the cache.
    await client.cancelQueries({ queryKey: [url] })
    context.accept(result.json as Player)
    client.setQueryData([url], result.json)
  })

  if (!data) return <p>{error ? error.message : 'Loading…'}</p>
  return (
    <>
      <input {...inputProps('handle')} aria-label="Handle" />
      <p {...errorProps('handle')}>{vetErrors.handle?.[0]}</p>
      <input {...inputProps('lives')} aria-label="Lives" />
      <p {...errorProps('lives')}>{vetErrors.lives?.[0]}</p>
      <output>{status}</output>
    </>
  )
}
