/** The trace of the test under way. Each line starts with its subject, such as `store3`. */

export type Write = (text: string) => void

let lines: string[] = []
let subjects = 0

export function startTrace(earlier: string[] = []): string[] {
  subjects = 0
  return (lines = earlier)
}

/** A writer keeps to the test that made it, so that late work cannot get into the next trace. */
export function writerFor(kind: string): Write {
  const [own, subject] = [lines, `${kind}${++subjects}`]
  return (text) => void own.push(`${subject} ${text}`)
}

/** Makes a function that takes texts by name, and lists those that differ from its last call's. */
export function changesOnly() {
  let old = new Map<string, string>()
  return (texts: Map<string, string>): string[] => {
    const changed = [...texts].filter(([name, text]) => old.get(name) !== text)
    const gone = [...old.keys()].filter((name) => !texts.has(name))
    old = texts
    return [...changed.map((entry) => entry.join(': ')), ...gone.map((name) => `${name} is gone`)]
  }
}
