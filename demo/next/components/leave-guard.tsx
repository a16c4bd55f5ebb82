'use client'

import Link from 'next/link'
import { useRouter } from 'next/navigation'
import { useEffect, type ReactNode } from 'react'
import { useUnsavedWarning, type VetStore } from 'use-vet'

/** The forms on screen. Only effects add to it, so it stays empty on the server. */
const guards = new Set<{ isDirty(): boolean; save(): Promise<unknown> }>()

const hasEdits = () => [...guards].some((guard) => guard.isDirty())

/** Has each `GuardedLink` wait for `save`, and ask if edits are left after that. */
export function useLeaveGuard<M>(store: VetStore<M>, save: () => Promise<unknown>) {
  useUnsavedWarning(store)
  useEffect(() => {
    const guard = { isDirty: () => store.getState().isDirty, save }
    guards.add(guard)
    return () => void guards.delete(guard)
  }, [store, save])
}

export function GuardedLink({ href, children }: { href: string; children: ReactNode }) {
  const router = useRouter()

  async function leave(event: { preventDefault(): void }) {
    if (!hasEdits() || new URL(href, location.href).pathname === location.pathname) return
    event.preventDefault()
    await Promise.all([...guards].map((guard) => guard.save()))
    if (!hasEdits() || confirm('Some changes are not saved. Leave anyway?')) router.push(href)
  }

  return (
    <Link href={href} onNavigate={leave}>
      {children}
    </Link>
  )
}
