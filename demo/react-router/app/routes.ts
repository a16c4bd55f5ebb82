import { index, route, type RouteConfig } from '@react-router/dev/routes'
import testCases from './test-cases/routes'

export default [
  index('routes/home.tsx'),
  route('sign-up', 'routes/sign-up.tsx'),
  route('welcome', 'routes/welcome.tsx'),
  route('settings', 'routes/settings.tsx'),
  route('api/players/:id', 'routes/player.ts'),
  ...testCases,
] satisfies RouteConfig
