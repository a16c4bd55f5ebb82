import type { Attribute, Vet } from 'use-vet'

interface Props<M> {
  form: Vet<M>
  attribute: Attribute<M>
  label: string
  type?: string
  autoComplete?: string
}

export function Field<M>({ form, attribute, label, type, autoComplete }: Props<M>) {
  return (
    <div className="field">
      <label {...form.labelProps(attribute)}>{label}</label>
      <input {...form.inputProps(attribute, { type })} autoComplete={autoComplete} />
      <p {...form.errorProps(attribute)}>{form.vetErrors[attribute]?.[0]}</p>
    </div>
  )
}
