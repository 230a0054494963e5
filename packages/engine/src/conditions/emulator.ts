import { facility } from './message.ts';

const emulator = facility('EMULATOR');

/** Conditions of our own, for cases where no OpenVMS message is known or none applies. */
// biome-ignore format: one condition a line
export const EMULATOR = {
  NOTEMULATED: emulator('NOTEMULATED', 0x08018000, '!AS is not emulated', 'invalid'),
  BADINPUT: emulator('BADINPUT', 0x0801800a, '!AS: !AS', 'invalid'),
  NOQUORUM: emulator('NOQUORUM', 0x08018012, 'the cluster has lost quorum; activity is blocked', 'conflict', 'The cluster has lost quorum. Boot more nodes, or recalculate quorum.'),
  TOOMANYOBJ: emulator('TOOMANYOBJ', 0x0801e002, 'a cluster holds at most !AS objects of the kind "!AS"', 'conflict', 'Delete some first.'),
  RANGE: emulator('RANGE', 0x0801801a, '!AS must be between !AS and !AS', 'invalid'),
  NOTDYNAMIC: emulator('NOTDYNAMIC', 0x08018022, '!AS is not a dynamic parameter', 'conflict', 'Set the current value instead, then reboot the node.'),
  QUEEXISTS: emulator('QUEEXISTS', 0x0801802a, 'queue !AS already exists', 'conflict', 'Choose another name, or change the existing queue.'),
  SETEXISTS: emulator('SETEXISTS', 0x08018032, 'shadow set !AS already exists', 'conflict', 'Choose another unit, or add members to the existing set.'),
  SETFULL: emulator('SETFULL', 0x0801803a, 'a shadow set has at most !AS members', 'conflict', 'The set has as many members as it can hold. Remove one first.'),
  NOTMEMBER: emulator('NOTMEMBER', 0x08018042, '!AS is not a member of !AS', 'missing'),
  NOSHADOWING: emulator('NOSHADOWING', 0x0801804a, 'volume shadowing is not loaded on !AS', 'conflict', 'Set SHADOWING to 2 on that node and reboot it.'),
  NOFASTPATH: emulator('NOFASTPATH', 0x08018052, 'Fast Path is not enabled for !AS', 'conflict', 'Fast Path is off for this port. Check FAST_PATH and FAST_PATH_PORTS, then reboot.'),
  NOUSABLECPU: emulator('NOUSABLECPU', 0x0801805a, 'none of the candidate CPUs (!AS) is usable for Fast Path', 'conflict', 'Pick a CPU that is running and enabled in IO_PREFER_CPUS.'),
  PRIMARYCPU: emulator('PRIMARYCPU', 0x08018062, 'CPU !AS is the primary CPU and cannot be stopped', 'conflict', 'Only secondary CPUs can be stopped.'),
  NOSUCHUSER: emulator('NOSUCHUSER', 0x0801806a, 'no such user !AS', 'missing', 'Name a user of this cluster.'),
  BLANKTAPE: emulator('BLANKTAPE', 0x08018072, 'the tape has no label'),
  JOBENDED: emulator('JOBENDED', 0x0801807a, 'the job has ended', 'conflict', 'The job has ended. It can only be deleted.'),
  NOTSAMEDEV: emulator('NOTSAMEDEV', 0x08018082, 'a file cannot be given a name on another volume', 'invalid', 'Copy the file instead.'),
  OUTPUTLIMIT: emulator('OUTPUTLIMIT', 0x0801808c, 'the output is over the limit of !AS characters'),
  TIMELIMIT: emulator('TIMELIMIT', 0x08018094, 'the procedure has run for more than !AS'),
  NODEUP: emulator('NODEUP', 0x0801809a, 'node !AS is a member of the cluster', 'conflict', 'Shut the node down first, and let the cluster remove it.'),
  SHUTTING: emulator('SHUTTING', 0x080180a2, 'node !AS is shutting down', 'conflict', 'The node is already shutting down. Stop its SHUTDOWN process to cancel that.'),
  SITEDOWN: emulator('SITEDOWN', 0x080180aa, 'site !AS has failed', 'conflict', 'Its site has failed. Repair the site first.'),
  NOSUCHSITE: emulator('NOSUCHSITE', 0x080180b2, 'there is no site !AS', 'missing'),
  NODEEXISTS: emulator('NODEEXISTS', 0x080180ba, 'node !AS already exists', 'conflict', 'Choose another name.'),
  NODEINUSE: emulator('NODEINUSE', 0x080180c2, 'node !AS is needed by !AS'),
  FAILED: emulator('FAILED', 0x080180ca, 'the !AS !AS has already failed'),
  NOTFAILED: emulator('NOTFAILED', 0x080180d2, 'the !AS !AS has not failed', 'missing'),
  NOVOTES: emulator('NOVOTES', 0x080180da, 'no member has a vote', 'conflict', 'Boot a node that has votes.'),
  NEWQUORUM: emulator('NEWQUORUM', 0x080180e3, 'expected votes are now !AS, and quorum is !AS'),
  NOSUCHREQ: emulator('NOSUCHREQ', 0x080180ea, 'request !AS is not outstanding', 'missing'),
  NOSTARTFILE: emulator('NOSTARTFILE', 0x080180f2, '!AS is not in the startup database', 'missing'),
  STARTFILEEXISTS: emulator('STARTFILEEXISTS', 0x080180fa, '!AS is already in the startup database'),
  NOLOGINS: emulator('NOLOGINS', 0x08018102, 'logins on !AS are limited to !AS', 'conflict', 'Try another node, or raise the limit with SET LOGINS. Users with OPER can always log in.'),
} as const;
