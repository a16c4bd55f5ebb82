import { StrictMode, type ReactNode } from 'react'
import { createRoot } from 'react-dom/client'

const PAGES = { mario: 'Mario', order: 'Complete order', grid: '10,000 rows' }

interface PageProps {
  name: keyof typeof PAGES
  title: ReactNode
  intro: ReactNode
  children?: ReactNode
}

/** What every page has: the navigation, a headline and a pointer to its source. */
export function Page({ name, title, intro, children }: PageProps) {
  return (
    <>
      <header className="masthead">
        <span className="brand">
          <img src="/logo.svg" alt="" width="26" height="26" /> use-vet
        </span>
        <nav aria-label="Demos">
          {Object.entries(PAGES).map(([page, label]) => (
            <a
              key={page}
              href={page === 'mario' ? '/' : `/${page}.html`}
              aria-current={page === name ? 'page' : undefined}
            >
              {label}
            </a>
          ))}
        </nav>
      </header>
      <main>
        <h1>{title}</h1>
        <p className="intro">{intro}</p>
        {children}
      </main>
      <footer>
        This page’s source is in <code>demo/{name}</code>.
      </footer>
    </>
  )
}

/** Shows a page. */
export function mount(page: ReactNode): void {
  createRoot(document.getElementById('root')!).render(<StrictMode>{page}</StrictMode>)
}
