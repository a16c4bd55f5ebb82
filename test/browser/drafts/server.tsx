import { renderToString } from 'react-dom/server'
import { SCRIPTS } from '../../support/site'
import { Scene } from './scenes'

export const render = (props) => `<!doctype html>
<html lang="en"><title>Drafts</title><link rel="icon" href="data:,">
${props.name ? `<div id="root">${renderToString(<Scene {...props} />)}</div>${SCRIPTS}` : ''}`
