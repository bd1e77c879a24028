export const NOTEBOOK_EXTENSIONS = ['.ipynb', '.eclnb'];

export function isNotebook(file: string): boolean {
  return NOTEBOOK_EXTENSIONS.some((extension) => file.toLowerCase().endsWith(extension));
}
