import { expect, test } from 'vitest';
import { textOfFile } from '../src/ui/text-of-file.ts';

const TEXT = '$! Größe\n$ EXIT\n';

test.each(
  Object.entries({
    'UTF-8': Buffer.from(TEXT),
    'UTF-8 with a mark and CRLF': Buffer.from(`\uFEFF${TEXT.replaceAll('\n', '\r\n')}`),
    'CR alone': Buffer.from(TEXT.replaceAll('\n', '\r')),
    'Latin-1': Buffer.from(TEXT, 'latin1'),
    'UTF-16LE': Buffer.from(TEXT, 'utf16le'),
    'UTF-16LE with a mark': Buffer.from(`\uFEFF${TEXT}`, 'utf16le'),
    'UTF-16BE': Buffer.from(TEXT, 'utf16le').swap16(),
    'UTF-16BE with a mark': Buffer.from(`\uFEFF${TEXT}`, 'utf16le').swap16(),
  }),
)('a picked file is read as %s', async (_, bytes) => {
  expect(await textOfFile(new Blob([bytes]))).toBe(TEXT);
});
