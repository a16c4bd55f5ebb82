import { useVetControl, useVetField, useVetList, useVetScope, useVetStatus } from 'use-vet'
import type { AttributeOf, VetForm } from 'use-vet'
import { is } from './same.js'

type Address = { city: string; floor: number; tags: string[] }
type Trip = {
  seats: number
  name: string
  home: Address
  billing: Address | null
  stops: Address[]
}

declare const numeric: AttributeOf<Trip, number>
is<'seats' | 'home.floor' | 'billing.floor' | `stops.${number}.floor`>()<AttributeOf<Trip, number>>(
  numeric,
)

function NumberField<M>(props: { form: VetForm<M>; attribute: AttributeOf<M, number> }) {
  const { value, vet, inputProps } = useVetField(props.form, props.attribute)
  useVetControl(props.form, props.attribute).onChange(value + 1)
  useVetStatus(props.form, props.attribute)
  return <input {...inputProps} onDoubleClick={() => is<number>()(value) && vet(value + 1)} />
}

function AddressFields({ form }: { form: VetForm<Address> }) {
  is<string>()(useVetField(form, 'city').value)
  is<`tags.${number}`>()(useVetList(form, 'tags').rows[0]!.path)
  return <NumberField form={form} attribute="floor" />
}

export function Page({ form, row }: { form: VetForm<Trip>; row: number }) {
  is<boolean>()(useVetStatus(form, 'name').isRequired)
  // @ts-expect-error -- only an attribute is required or not
  void useVetStatus(form).isRequired
  // @ts-expect-error -- no such attribute
  useVetScope(form, 'away')
  return (
    <>
      <AddressFields form={useVetScope(form, 'home')} />
      <AddressFields form={useVetScope(form, 'billing')} />
      <AddressFields form={useVetScope(form, `stops.${row}`)} />
      <NumberField form={form} attribute="seats" />
      {/* @ts-expect-error -- not a number */}
      <NumberField form={form} attribute="name" />
    </>
  )
}
