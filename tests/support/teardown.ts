// Each test file loads the interpreter afresh, and so starts a DuckDB of its own. Left running, they pile up in jest's
// worker, which then takes longer to stop them all than jest waits for it.
import { stopThreads } from '../../interpreter/machine/threads/bridge.js';

afterAll(stopThreads);
