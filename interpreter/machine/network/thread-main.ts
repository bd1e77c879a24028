// The thread on which web services are called.
import { serve } from '../threads/serve.js';
import { persevere } from './retries.js';

serve(persevere);
