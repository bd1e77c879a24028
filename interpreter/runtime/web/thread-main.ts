// The thread on which web services are called.
import { serve } from '../../bridge/serve.js';
import { persevere } from './retries.js';

serve(persevere);
