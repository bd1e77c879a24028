import type { Workunit } from '../../../engines/javascript/workunit/workunit.js';
import type { NativeFunction } from '../../../compiler/check/scopes/native.js';
import { readableText } from '../../../language/values/text.js';
import { member, nativeModule } from '../member.js';

const ENVELOPE =
  `VARSTRING mailServer = '', UNSIGNED4 port = 25, VARSTRING sender = '', VARSTRING cc = '', VARSTRING bcc = '',
  BOOLEAN highPriority = FALSE, BOOLEAN rptErrAsFail = TRUE`.replace(/\s+/g, ' ');

/** Code that is pasted from a cluster tells real people of its progress. A trial in a notebook should not. */
function unsent(name: string, attachmentType?: string): NativeFunction {
  const attachment = attachmentType
    ? `${attachmentType} attachment, VARSTRING mimeType, VARSTRING attachmentName, `
    : '';
  return member(
    `${name}(VARSTRING to, VARSTRING subject, VARSTRING body, ${attachment}${ENVELOPE})`,
    'Sends no mail here, and gives a warning of the mail that a cluster would send.',
    `('ada@example.com', 'Done', 'All rows are in.'${attachmentType ? `, (${attachmentType})'a,b', 'text/csv', 'rows.csv'` : ''})`,
    (workunit: Workunit, to: string, subject: string) =>
      workunit.warn(`No mail is sent here. A cluster would send "${readableText(subject)}" to ${readableText(to)}.`),
    { needsWorkunit: true },
  );
}

export const email = nativeModule('Std.System.Email', [
  unsent('SendEmail'),
  unsent('SendEmailAttachText', 'VARSTRING'),
  unsent('SendEmailAttachData', 'DATA'),
]);
