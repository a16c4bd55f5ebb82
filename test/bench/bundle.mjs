/** What each library adds to an app for the same small form: two fields, two tests each. */
import { existsSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { at, buildSmallForm } from './build.mjs'

export async function measureBundles({ contestants }) {
  const results = []
  for (const contestant of contestants) {
    const { id, label, file = id } = contestant
    // The floor has no small form, and nor has a second idiom of one library.
    if (!existsSync(at(`small-forms/${file}.jsx`))) continue
    const code = await buildSmallForm(contestant)
    results.push({
      id,
      label,
      minified: Buffer.byteLength(code),
      gzip: gzipSync(code, { level: 9 }).length,
    })
  }
  return results
}
