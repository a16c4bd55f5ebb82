/**
 * Stand-ins for shadcn/ui, which is copied into apps and is no package. Each has the element, the
 * role and the Radix primitive of its namesake, and no styles.
 */
import * as RadixCheckbox from '@radix-ui/react-checkbox'
import * as RadixLabel from '@radix-ui/react-label'
import * as RadixSelect from '@radix-ui/react-select'
import * as RadixSwitch from '@radix-ui/react-switch'
import type { ComponentProps } from 'react'

type Orientation = 'vertical' | 'horizontal' | 'responsive'

export const Field = ({
  orientation,
  ...rest
}: ComponentProps<'div'> & { orientation?: Orientation }) => (
  <div {...rest} role="group" data-orientation={orientation} />
)

export const FieldError = (given: ComponentProps<'div'>) =>
  given.children ? <div {...given} role="alert" /> : null

export const FieldLabel = RadixLabel.Root
export const Input = (given: ComponentProps<'input'>) => <input {...given} />
export const Checkbox = RadixCheckbox.Root
export const Switch = RadixSwitch.Root
export const Select = RadixSelect.Root
export const SelectTrigger = RadixSelect.Trigger
export const SelectValue = RadixSelect.Value

export const SelectContent = ({ children }: RadixSelect.SelectContentProps) => (
  <RadixSelect.Portal>
    <RadixSelect.Content>
      <RadixSelect.Viewport>{children}</RadixSelect.Viewport>
    </RadixSelect.Content>
  </RadixSelect.Portal>
)

export const SelectItem = ({ value, children }: RadixSelect.SelectItemProps) => (
  <RadixSelect.Item value={value}>
    <RadixSelect.ItemText>{children}</RadixSelect.ItemText>
  </RadixSelect.Item>
)
