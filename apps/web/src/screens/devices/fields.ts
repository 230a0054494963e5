import type { DeviceView } from '@vms-console/engine/contract';

export interface DeviceFormProps {
  device: DeviceView;
  onClose: () => void;
}

export const CLASS_NAMES = { disk: 'Disk', tape: 'Tape', cdrom: 'CD drive', printer: 'Printer' };
