import { type CSSVariablesResolver, createTheme } from '@mantine/core';

export const theme = createTheme({
  primaryShade: 8,
  defaultRadius: 'sm',
  fontFamily: 'Inter, system-ui, -apple-system, "Segoe UI", Roboto, sans-serif',
  fontFamilyMonospace: 'ui-monospace, "Cascadia Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace',
  headings: {
    fontWeight: '600',
    sizes: { h1: { fontSize: '1.35rem' }, h2: { fontSize: '1rem' }, h3: { fontSize: '0.9rem' } },
  },
  respectReducedMotion: true,
  components: {
    Loader: { defaultProps: { role: 'progressbar', 'aria-label': 'Loading' } },
    // A dialog's header would count as a second banner of the page.
    ModalHeader: { defaultProps: { role: 'none' } },
    Button: { defaultProps: { size: 'xs' } },
    Text: { defaultProps: { size: 'sm' } },
    Anchor: { defaultProps: { size: 'sm' } },
    // Mantine's menus otherwise hold an empty focusable element that is no menu item.
    Menu: { defaultProps: { withInitialFocusPlaceholder: false, shadow: 'lg' } },
    Combobox: { defaultProps: { shadow: 'md' } },
    // Its list is always empty here, and while that is open it takes the Escape that is meant for the dialog.
    TagsInput: { defaultProps: { dropdownOpened: false } },
    Paper: { defaultProps: { withBorder: true } },
    Tooltip: { defaultProps: { multiline: true, maw: 320, events: { hover: true, focus: true, touch: true } } },
    CloseButton: { defaultProps: { 'aria-label': 'Close' } },
  },
});

/** Mantine's own dimmed, link and error colours fall short of WCAG AA on these backgrounds. */
export const cssVariablesResolver: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    '--mantine-color-dimmed': '#59626c',
    '--mantine-color-anchor': '#1864ab',
    '--mantine-color-error': '#c92a2a',
    '--mantine-color-placeholder': '#6b747e',
    '--mantine-color-blue-light': '#e7f2fc',
    '--mantine-color-blue-light-hover': '#dbebfa',
    '--mantine-color-blue-light-color': '#14558f',
    '--canvas': '#f4f6f8',
    '--line': '#dde2e7',
    '--good': '#1e7433',
    '--warning': '#935400',
    '--bad': '#c92a2a',
    '--working': '#1864ab',
  },
  dark: {
    '--mantine-color-dimmed': '#a8aeb5',
    '--mantine-color-error': '#ff8787',
    '--mantine-color-placeholder': '#9aa0a7',
    '--canvas': '#1a1b1e',
    '--line': '#3a3d42',
    '--good': '#69db7c',
    '--warning': '#ffc94d',
    '--bad': '#ff8787',
    '--working': '#74c0fc',
  },
});
