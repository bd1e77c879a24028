// A picture cannot follow the page's theme, so its colours are ones that read on light and on dark.
export const ACCENT = '#4c8fd0';
export const INK = '#7d7d7d';
export const FAINT_INK = 'rgba(128,128,128,0.25)';
