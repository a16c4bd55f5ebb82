/** Does a framework's part: it takes a form's POST to the action, and renders the page with the result. */
import { PassThrough } from 'node:stream'
import { buffer, text } from 'node:stream/consumers'
import { renderToPipeableStream } from 'react-dom/server'
import { SCRIPTS } from '../../support/site'
import { SignUp, signUp } from './recipe'

/** The marks by which React knows a server function, and so renders a form that posts to it. */
const reference = Object.assign(() => {}, {
  $$FORM_ACTION: () => ({ method: 'POST', encType: 'multipart/form-data', data: new FormData() }),
  $$IS_SIGNATURE_EQUAL: () => true,
  bind: () => reference,
})

async function formDataOf(request) {
  const headers = { 'content-type': request.headers['content-type'] }
  return new Response(await buffer(request), { headers }).formData()
}

/** Resolves to the body of the answer. */
export async function answer(request, hasScripts) {
  const formData = request.method === 'POST' ? await formDataOf(request) : undefined
  const result = formData && (await signUp(null, formData))
  if (request.headers.accept === 'application/json') return JSON.stringify(result)

  const formState = formData ? [result, formData.get('$ACTION_KEY'), 'signUp', 0] : null
  const stream = renderToPipeableStream(<SignUp action={reference} />, { formState })
  return `<!doctype html>
<html lang="en"><title>Sign up</title><link rel="icon" href="data:,">
<div id="root">${await text(stream.pipe(new PassThrough()))}</div>
<script id="state" type="application/json">${JSON.stringify(formState).replaceAll('<', '\\u003c')}</script>
${hasScripts ? SCRIPTS : ''}`
}
