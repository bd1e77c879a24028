import path from 'node:path';
import { pathToFileURL } from 'node:url';

/** An esbuild plugin that puts the values of web/editor/words.ts in place of its code. Node's bundles are built first. */
export const editorWords = {
  name: 'editor-words',
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]web[\\/]editor[\\/]words\.ts$/ }, async () => {
      const built = path.join(bundler.initialOptions.absWorkingDir, 'dist/editor-words.js');
      return { contents: JSON.stringify({ ...(await import(pathToFileURL(built).href)) }), loader: 'json' };
    });
  },
};
