import type { ReactNode } from 'react'
import { GuardedLink } from '@/components/leave-guard'
import './styles.css'

export const metadata = { title: 'use-vet with Next.js', icons: 'data:,' }

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body>
        <nav>
          <GuardedLink href="/">Home</GuardedLink>
          <GuardedLink href="/sign-up">Sign up</GuardedLink>
          <GuardedLink href="/settings">Settings</GuardedLink>
        </nav>
        <main>{children}</main>
      </body>
    </html>
  )
}
