// The work of `verify --certificate`.
import { readFileSync, realpathSync, rmSync, statSync } from 'node:fs';
import { LimitError } from '../../../src/support/errors.js';
import {
  CERTIFICATES_TOO_LARGE,
  DOCUMENT_SIZE,
  fileError,
  holdsCertificates,
} from './io/read-files.js';
import { isStream, writeText } from './io/write-files.js';

/** With nothing to write, older certificates go, or they would pass for this run's. Gives notes. */
export function saveCertificates(path: string, text: string | undefined): string[] {
  if (text !== undefined && Buffer.byteLength(text) <= DOCUMENT_SIZE) {
    writeText(path, text);
    return [];
  }
  const fate = removeCertificates(path) ? `the older ${path} is removed` : `${path} is not written`;
  if (text !== undefined) throw new LimitError(`${CERTIFICATES_TOO_LARGE.message}, so ${fate}`);
  return [`note: nothing has a certificate, so ${fate}`];
}

/** Any other file stays. */
function removeCertificates(path: string): boolean {
  try {
    const size = isStream(path) ? undefined : statSync(path, { throwIfNoEntry: false })?.size;
    if (!size || size > DOCUMENT_SIZE || !holdsCertificates(readFileSync(path, 'utf8')))
      return false;
    rmSync(realpathSync(path));
    return true;
  } catch (error) {
    throw fileError(path, 'remove the older certificate', error);
  }
}
