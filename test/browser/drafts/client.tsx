import { hydrateRoot } from 'react-dom/client'
import { Scene } from './scenes'

const props = Object.fromEntries(new URLSearchParams(location.search))
// Plain http has none.
if (props.locks === 'none') delete Navigator.prototype.locks
const code = new Promise((resolve) => (window.loadCode = resolve))
hydrateRoot(document.getElementById('root'), <Scene {...props} code={code} />)
