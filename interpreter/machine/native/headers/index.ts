import basics from './ecl.hpp';
import rows from './rows.hpp';
import values from './values.hpp';

/** What stands before all embedded C++, in place of the platform's headers. */
export const PRELUDE = [basics, values, rows].join('\n');

/** The platform's headers that the prelude replaces. Code may still include them, and they then add nothing. */
export const REPLACED_HEADERS = ['platform.h', 'eclrtl.hpp', 'eclhelper.hpp', 'eclinclude4.hpp'];
