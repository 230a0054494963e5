import { facility } from '@vms-console/engine';

const condition = facility('CONSOLE');

// biome-ignore format: one condition a line
export const ACCOUNT_FAULTS = {
  BYTOKEN: condition('BYTOKEN', 0x08028102, 'an API token cannot do this', 'forbidden', 'Sign in with a password to manage accounts, passwords and tokens. A token may revoke itself.'),
  WRONGPASSWORD: condition('WRONGPASSWORD', 0x0802810a, 'the current password is wrong', 'forbidden', 'Give the password that you signed in with.'),
} as const;
