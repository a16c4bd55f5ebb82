import { Link, Links, Outlet, Scripts, ScrollRestoration } from 'react-router'
import './styles.css'

export default function Root() {
  return (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>use-vet with React Router</title>
        <link rel="icon" href="data:," />
        <Links />
      </head>
      <body>
        <nav>
          <Link to="/">Home</Link>
          <Link to="/sign-up">Sign up</Link>
          <Link to="/settings">Settings</Link>
        </nav>
        <main>
          <Outlet />
        </main>
        <ScrollRestoration />
        <Scripts />
      </body>
    </html>
  )
}
