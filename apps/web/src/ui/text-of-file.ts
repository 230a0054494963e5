/** Without a mark, UTF-16 shows as ASCII with a zero in every other byte. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'utf-16be' : 'utf-8';
}

function decode(bytes: Uint8Array): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('latin1').decode(bytes);
  }
}

/** UTF-16 or UTF-8 if it is valid as such, and otherwise Latin-1, as OpenVMS writes it. Lines come to end in LF. */
export async function textOfFile(file: Blob): Promise<string> {
  return decode(new Uint8Array(await file.arrayBuffer())).replace(/\r\r\n|\r\n?/g, '\n');
}
