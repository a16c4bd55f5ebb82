import { renderToString } from 'react-dom/server'
import { SCRIPTS } from '../../support/site'
import { Scene } from './scenes'

export const render = (props) => `<!doctype html>
<html lang="en"><title>Cases</title><link rel="icon" href="data:,">
<div id="root">${renderToString(<Scene {...props} />)}</div>
${SCRIPTS}`
