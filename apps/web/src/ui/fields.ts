/** Props for a NumberInput that takes a count. */
export const WHOLE_NUMBER = { allowDecimal: false, allowNegative: false, hideControls: true };
export const OPTIONAL_NUMBER = { ...WHOLE_NUMBER, placeholder: 'Default' };

/** The option of `getInputProps` for a Checkbox or a Switch. */
export const CHECKBOX = { type: 'checkbox' } as const;

/** A number field holds text while it is empty. */
export type NumberField = number | string;

export const numberOrNull = (field: NumberField): number | null => (field === '' ? null : Number(field));
export const numberIfGiven = (field: NumberField): number | undefined => numberOrNull(field) ?? undefined;
export const textIfGiven = (text: string): string | undefined => text.trim() || undefined;
