import { route } from '@react-router/dev/routes'

export default ['save-button', 'navigate', 'fetcher-autosave'].map((name) =>
  route(`test-cases/${name}`, `test-cases/${name}.tsx`),
)
