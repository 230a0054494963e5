import { Checkbox, Table, VisuallyHidden } from '@mantine/core';
import { IconCheck } from '@tabler/icons-react';
import { ACCESS_TYPES, type ObjectClass, PROTECTION_CATEGORIES, type Protection } from '@vms-console/engine/contract';
import type { ReactElement } from 'react';

export const capitalized = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase();

interface GridProps {
  objectClass: ObjectClass;
  protection: Protection;
  /** Without it, the grid only shows. */
  onChange?: (protection: Protection) => void;
}

/** A protection code as categories against kinds of access. */
export function ProtectionGrid({ objectClass, protection, onChange }: GridProps): ReactElement {
  const types = ACCESS_TYPES[objectClass];
  const cell = (category: keyof Protection, type: string): ReactElement => {
    const has = (each: string): boolean => protection[category].includes(each.charAt(0));
    if (!onChange)
      return has(type) ? (
        <IconCheck size={16} role="img" aria-label="Yes" />
      ) : (
        <span role="img" aria-label="No">
          –
        </span>
      );
    const toggled = types
      .filter((each) => has(each) !== (each === type))
      .map((each) => each.charAt(0))
      .join('');
    return (
      <Checkbox
        size="xs"
        aria-label={`${capitalized(category)}: ${capitalized(type)}`}
        checked={has(type)}
        onChange={() => onChange({ ...protection, [category]: toggled })}
      />
    );
  };
  return (
    <Table aria-label="Protection code" maw={420} verticalSpacing={4} fz="inherit">
      <Table.Thead>
        <Table.Tr>
          <Table.Th>
            <VisuallyHidden>Category</VisuallyHidden>
          </Table.Th>
          {types.map((type) => (
            <Table.Th key={type} scope="col">
              {capitalized(type)}
            </Table.Th>
          ))}
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {PROTECTION_CATEGORIES.map((category) => (
          <Table.Tr key={category}>
            <Table.Th scope="row">{capitalized(category)}</Table.Th>
            {types.map((type) => (
              <Table.Td key={type}>{cell(category, type)}</Table.Td>
            ))}
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}
