import type { LibraryModule } from './library.js';

export const libraryModules: readonly LibraryModule[] = [];
