import {
  Accordion,
  Checkbox,
  Group,
  MultiSelect,
  NativeSelect,
  NumberInput,
  SimpleGrid,
  Stack,
  TextInput,
} from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import type { ReactElement } from 'react';
import { CHECKBOX, WHOLE_NUMBER } from '../../ui/fields.ts';
import { useChoices } from './form-values.ts';
import type { QueueValues } from './queue-values.ts';

export interface FieldsProps {
  form: UseFormReturnType<QueueValues>;
  /** The queue is running, so its place cannot change. */
  locked: boolean;
}

const FILE_PAGES = [
  { value: 'none', label: 'None' },
  { value: 'one', label: 'One a job' },
  { value: 'all', label: 'Each file' },
];

function PrintingFields({ form, locked }: FieldsProps): ReactElement {
  const { forms } = useChoices();
  return (
    <Stack gap="sm">
      <SimpleGrid cols={2} verticalSpacing="sm">
        <NativeSelect label="Mounted form" data={forms} {...form.getInputProps('formMounted')} />
        <NativeSelect label="Default form" data={forms} {...form.getInputProps('defaultForm')} />
        <NumberInput
          label="Smallest job, in blocks"
          placeholder="Any"
          {...WHOLE_NUMBER}
          {...form.getInputProps('minBlocks')}
        />
        <NumberInput
          label="Largest job, in blocks"
          placeholder="Any"
          {...WHOLE_NUMBER}
          {...form.getInputProps('maxBlocks')}
        />
      </SimpleGrid>
      <Checkbox label="Print short jobs first" {...form.getInputProps('scheduleBySize', CHECKBOX)} />
      <Checkbox label="Start a new page at the bottom margin" {...form.getInputProps('defaultFeed', CHECKBOX)} />
      <Group grow>
        <NativeSelect label="File flag pages" data={FILE_PAGES} {...form.getInputProps('defaultFlag')} />
        <NativeSelect label="File burst pages" data={FILE_PAGES} {...form.getInputProps('defaultBurst')} />
        <NativeSelect label="File trailer pages" data={FILE_PAGES} {...form.getInputProps('defaultTrailer')} />
      </Group>
      <Group>
        <Checkbox label="Job flag page" {...form.getInputProps('separateFlag', CHECKBOX)} />
        <Checkbox label="Job burst pages" {...form.getInputProps('separateBurst', CHECKBOX)} />
        <Checkbox label="Job trailer page" {...form.getInputProps('separateTrailer', CHECKBOX)} />
      </Group>
      <Group grow align="flex-start">
        <TextInput
          label="Symbiont"
          description="Recorded only"
          placeholder="PRTSMB"
          disabled={locked}
          {...form.getInputProps('processor')}
        />
        <TextInput
          label="Device control library"
          description="Recorded only"
          placeholder="SYSDEVCTL"
          disabled={locked}
          {...form.getInputProps('library')}
        />
      </Group>
    </Stack>
  );
}

function LimitFields({ form }: FieldsProps): ReactElement {
  const optional = { ...WHOLE_NUMBER, placeholder: "The user's" };
  return (
    <Stack gap="sm">
      <Group grow align="flex-start">
        <NumberInput
          label="Default CPU time"
          description="Seconds; 0 is infinite"
          {...optional}
          {...form.getInputProps('cpuDefault')}
        />
        <NumberInput
          label="Most CPU time"
          description="Seconds; 0 is infinite"
          {...optional}
          {...form.getInputProps('cpuMaximum')}
        />
      </Group>
      <Group grow align="flex-start">
        <NumberInput label="WS default" description="Pagelets" {...optional} {...form.getInputProps('wsDefault')} />
        <NumberInput label="WS quota" description="Pagelets" {...optional} {...form.getInputProps('wsQuota')} />
        <NumberInput label="WS extent" description="Pagelets" {...optional} {...form.getInputProps('wsExtent')} />
      </Group>
    </Stack>
  );
}

/** The settings of an execution queue that most managers leave alone. */
export function FurtherFields(props: FieldsProps): ReactElement {
  const { form } = props;
  const { characteristics } = useChoices();
  const isBatch = form.values.kind === 'batch';
  return (
    <Accordion variant="contained" multiple order={3}>
      <Accordion.Item value="own">
        <Accordion.Control>{isBatch ? 'CPU and memory' : 'Forms and pages'}</Accordion.Control>
        <Accordion.Panel>{isBatch ? <LimitFields {...props} /> : <PrintingFields {...props} />}</Accordion.Panel>
      </Accordion.Item>
      <Accordion.Item value="jobs">
        <Accordion.Control>Which jobs it takes</Accordion.Control>
        <Accordion.Panel>
          <Stack gap="sm">
            <MultiSelect
              label="Characteristics"
              description="A job runs here only if all that it asks for are listed"
              data={characteristics}
              {...form.getInputProps('characteristics')}
            />
            <Checkbox
              label="Takes jobs from generic queues that list no targets"
              {...form.getInputProps('enableGeneric', CHECKBOX)}
            />
          </Stack>
        </Accordion.Panel>
      </Accordion.Item>
    </Accordion>
  );
}
