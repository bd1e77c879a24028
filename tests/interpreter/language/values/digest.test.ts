import { createHash } from 'node:crypto';
import { md5, sha256 } from '../../../../interpreter/language/values/digest.js';

test("digests of every length around a block's are OpenSSL's, whatever was hashed before", () => {
  for (const length of [200, 0, 129, 1, 128, 55, 56, 119, 63, 120, 64, 65, 3]) {
    const text = 'aé\0'.repeat(length).slice(0, length);
    expect(md5(text)).toBe(createHash('md5').update(text, 'latin1').digest('binary'));
    expect(sha256(text)).toBe(createHash('sha256').update(text).digest('hex'));
  }
});
