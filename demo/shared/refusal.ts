/** The error for an answer that is no success. Autosave reads its `status` to tell whether another try could help. */
export async function refusalOf(response: Response): Promise<Error> {
  const { status, headers } = response
  // The API explains itself in plain text. A proxy in front of it may send a whole page, or nothing.
  const sentence = headers.get('content-type')?.startsWith('text/plain') && (await response.text())
  return Object.assign(new Error(sentence || `The server answered ${status}.`), { status })
}
